#include "word_pace.hpp"

#include <fmt/core.h>

namespace lcdsim::c {

WordPace::WordPace(Chip& chip, MpuPort& port)
    : chip_{chip}, port_{port}, write_time_{detail::write_time(chip.bus_spec())},
      read_time_{detail::read_time(chip.bus_spec())} {
    const BusSpec& spec = chip.bus_spec();
    const std::optional<double> clock_hz = chip.config().checks.serial_hz;
    if (clock_hz && !is_parallel(spec.bus)) {
        clock_.emplace(spec,
                       std::chrono::round<Time>(std::chrono::duration<double>{1 / *clock_hz}));
        write_time_ = read_time_ = detail::word_clocks(spec) * clock_->period;
    }
}

void WordPace::require_time_for(std::size_t words) const {
    if (static_cast<double>(words) * write_time_ > max_time - port_.now()) {
        throw Error{fmt::format("{} words of {} would pass the last time, which is 30 days", words,
                                to_string(write_time_))};
    }
}

} // namespace lcdsim::c
