#include "word_time.hpp"

namespace lcdsim::detail {

void lengthen(sc_core::sc_time& delay, const sc_core::sc_time& step, std::uint64_t count) {
    const sc_dt::uint64 room = sc_core::sc_max_time().value() - delay.value();
    const bool fits = count == 0 || step.value() <= room / count;
    delay += sc_core::sc_time::from_value(fits ? step.value() * count : room);
}

} // namespace lcdsim::detail
