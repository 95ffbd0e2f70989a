// How long a master makes each interval.
#pragma once

#include "master/timeline.hpp"

#include <lcdsim/findings.hpp>

#include <algorithm>

namespace lcdsim::detail {

struct Interval {
    Time length{};
    bool exact = false; ///< Otherwise it is a minimum, which may be stretched.
};

using Intervals = std::array<Interval, timing_rule_count>;

/// The two phases of a strobe or a clock, and the set-up and hold of the data that it latches.
struct Cycle {
    Interval whole;
    Interval first;
    Interval second;
    Interval setup;
    Interval hold;

    /// Gives every part its final length. Exact ones keep theirs, and the others stretch to stay
    /// legal; they shrink only where an exact length leaves no room for their limits.
    void settle();
};

/// Pins that must be stable around an edge.
class HeldPins {
public:
    /// `gap` is the shortest pulse that the receiver sees.
    HeldPins(Timeline& timeline, std::uint32_t mask, Pins idle, Time gap = least_gap)
        : timeline_{timeline}, mask_{mask}, level_{idle}, gap_{gap} {}

    void set_timing(Interval setup, Interval hold) {
        setup_ = setup;
        hold_ = hold;
    }

    /// The earliest edge for which the pins can be set up with `value`.
    [[nodiscard]] Time ready(std::uint32_t value) const;

    /// Plans `value` for an edge, changing as near to `preferred` as the limits allow.
    void present(std::uint32_t value, Time edge, Time preferred);

    /// Keeps the pins still for the hold time after an edge.
    void hold_from(Time edge);

    /// Plans to invert the pins, as near to `preferred` as the hold time allows.
    void disturb(Time preferred);

    /// Plans to let go of the pins, and returns when.
    Time release();

    void keep_off_until(Time time) { free_ = std::max(free_, time); }
    [[nodiscard]] Time free() const { return std::max(free_, timeline_.now()); }

private:
    [[nodiscard]] bool has(std::uint32_t value) const {
        return (level_.differing({value, 0}) & mask_) == 0;
    }
    void change(Time time, Pins level);

    Timeline& timeline_;
    std::uint32_t mask_;
    Pins level_;
    Time gap_;
    Interval setup_;
    Interval hold_;
    Time changed_ = long_ago;
    Time free_ = long_ago;
};

} // namespace lcdsim::detail
