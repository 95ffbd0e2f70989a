#include "word_time.hpp"

#include <algorithm>

namespace lcdsim::detail {

int word_clocks(const BusSpec& spec) {
    return spec.bus == Bus::i2c ? i2c_byte_clocks : spi_word_bits(spec);
}

Time write_time(const BusSpec& spec) {
    if (!is_parallel(spec.bus)) {
        return word_clocks(spec) *
               std::max(minimum(spec, Rule::clock_period),
                        minimum(spec, Rule::clock_high) + minimum(spec, Rule::clock_low));
    }
    return std::max(minimum(spec, Rule::write_cycle),
                    minimum(spec, Rule::write_active) + minimum(spec, Rule::write_idle));
}

Time read_time(const BusSpec& spec) {
    if (!is_parallel(spec.bus)) {
        return write_time(spec);
    }
    const Time active = std::max(minimum(spec, Rule::read_active), spec.access_time);
    return std::max(minimum(spec, Rule::read_cycle), active + minimum(spec, Rule::read_idle));
}

void lengthen(sc_core::sc_time& delay, const sc_core::sc_time& step, std::uint64_t count) {
    const sc_dt::uint64 room = sc_core::sc_max_time().value() - delay.value();
    const bool fits = count == 0 || step.value() <= room / count;
    delay += sc_core::sc_time::from_value(fits ? step.value() * count : room);
}

} // namespace lcdsim::detail
