// Turns a count of ticks or samples into a time.
#pragma once

#include <lcdsim/types.hpp>

#include <cmath>
#include <cstdint>

namespace lcdsim::detail::capture {

class TimeBase {
public:
    /// A tick lasts `picoseconds` divided by `divisor`; both are positive. A tick that is no whole
    /// number of picoseconds is not rounded, so that no error builds up.
    explicit TimeBase(std::int64_t picoseconds = 1, std::int64_t divisor = 1)
        : whole_{static_cast<std::uint64_t>(picoseconds / divisor)},
          fraction_{static_cast<long double>(picoseconds % divisor) / divisor},
          is_whole_{picoseconds % divisor == 0} {
        const long double last = static_cast<long double>(max_time.count()) * divisor / picoseconds;
        last_tick_ = last < most_ticks ? static_cast<std::uint64_t>(last) : most_ticks;
    }

    /// The last one that is not after max_time.
    [[nodiscard]] std::uint64_t last_tick() const { return last_tick_; }

    /// To the nearest picosecond; only up to last_tick().
    [[nodiscard]] Time at(std::uint64_t tick) const {
        const Time time{static_cast<std::int64_t>(tick * whole_)};
        return is_whole_ ? time : time + Time{std::llround(fraction_ * tick)};
    }

private:
    static constexpr std::uint64_t most_ticks = 9'000'000'000'000'000'000;

    std::uint64_t whole_;
    long double fraction_;
    bool is_whole_;
    std::uint64_t last_tick_ = 0;
};

} // namespace lcdsim::detail::capture
