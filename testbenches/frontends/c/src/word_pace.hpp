// The time that words take when the caller does not move the pins.
#pragma once

#include "figures/serial_clock.hpp"
#include "mpu_port.hpp"

#include <optional>

namespace lcdsim::c {

/// The shortest legal time, or that of a serial clock, which is then judged at every word.
class WordPace {
public:
    WordPace(Chip& chip, MpuPort& port);

    [[nodiscard]] bool has_clock() const { return clock_.has_value(); }
    [[nodiscard]] Time write_time() const { return write_time_; }

    /// Throws Error if so many writes would pass max_time.
    void require_time_for(std::size_t words) const;

    // Each lets the time of a word pass, and returns its end.
    Time write() { return take(write_time_); }
    Time read() { return take(read_time_); }

private:
    Time take(Time length) {
        const Time end = port_.take(length);
        if (clock_) {
            clock_->check(chip_, end);
        }
        return end;
    }

    Chip& chip_;
    MpuPort& port_;
    std::optional<detail::SerialClock> clock_;
    Time write_time_;
    Time read_time_;
};

} // namespace lcdsim::c
