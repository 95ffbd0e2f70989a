// Turns a count of ticks or samples into a time.
#pragma once

#include <lcdsim/capture.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace lcdsim::detail::capture {

using Period = CaptureTimes::Period;

inline Period period_of_rate(std::int64_t hertz) {
    return Period{1e12 / static_cast<double>(hertz)};
}

class TimeBase {
public:
    /// A tick, which is positive, is not rounded to picoseconds, so that no error builds up.
    explicit TimeBase(Period length = Period{1})
        : whole_{static_cast<std::uint64_t>(length.count())},
          fraction_{length.count() - std::floor(length.count())}, is_whole_{fraction_ == 0} {
        const long double last = static_cast<long double>(max_time.count()) / length.count();
        last_tick_ = last < most_ticks ? static_cast<std::uint64_t>(last) : most_ticks;
    }

    /// The last one that is not after max_time.
    [[nodiscard]] std::uint64_t last_tick() const { return last_tick_; }

    /// To the nearest picosecond; only up to last_tick().
    [[nodiscard]] Time at(std::uint64_t tick) const {
        const Time time{static_cast<std::int64_t>(tick * whole_)};
        return is_whole_ ? time : time + Time{std::llround(fraction_ * tick)};
    }

    /// The same for a tick that may be negative, or as far out as it likes.
    [[nodiscard]] Time signed_at(std::int64_t tick) const {
        const auto size = static_cast<std::uint64_t>(tick);
        const Time time = at(std::min(tick < 0 ? 0 - size : size, last_tick_));
        return tick < 0 ? -time : time;
    }

private:
    static constexpr std::uint64_t most_ticks = 9'000'000'000'000'000'000;

    std::uint64_t whole_;
    long double fraction_;
    bool is_whole_;
    std::uint64_t last_tick_ = 0;
};

} // namespace lcdsim::detail::capture
