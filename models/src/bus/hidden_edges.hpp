// The edges that an X on reset, a select, a strobe or a clock may hide.
#pragma once

#include "bus/checker.hpp"
#include "bus/stamp.hpp"

namespace lcdsim::detail {

/// The pins that the chip heeds at one moment. Reset is always among them.
struct Sensitivity {
    std::uint32_t to_edges = 0;  ///< An edge may end an interval that has a limit.
    std::uint32_t to_pulses = 0; ///< A pulse would change what the chip receives.
};

/// A pin that goes through X to its other level has one edge, at some moment of that stretch. One
/// that comes back may have had a pulse, which is an error. Z hides nothing: the pin is taken to
/// keep its level, and FloatingPins watches for how long.
class HiddenEdges {
public:
    /// X for up to `longest_spike` hides nothing, except on reset.
    HiddenEdges(Checker& checker, Time longest_spike)
        : checker_{checker}, longest_spike_{longest_spike} {}

    /// The first moment at which one of `pins` may have had the edge that shows at this stamp.
    [[nodiscard]] Time earliest(const Stamp& stamp, std::uint32_t pins) const {
        const std::uint32_t uncertain = stamp.before.unknown & timed_ & pins;
        return uncertain == 0 ? stamp.time : first_x(uncertain);
    }

    /// Call it after each stamp before or after which one of the pins is X or Z.
    void follow(const Stamp& stamp, Sensitivity sensitivity);

    /// Overlooks the present X of these pins, which has been accounted for.
    void overlook(std::uint32_t pins) {
        unknown_ &= ~pins;
        timed_ &= ~pins;
    }

    void archive(Archive& archive);

private:
    [[nodiscard]] Time first_x(std::uint32_t pins) const;
    void judge_return(const Stamp& stamp, Pin pin, Sensitivity sensitivity);

    Checker& checker_;
    Time longest_spike_;

    // Masks.
    std::uint32_t unknown_ = 0; ///< X or Z, after a known level.
    std::uint32_t timed_ = 0;   ///< Of those, X while the chip was sensitive to their edges.
    std::uint32_t exposed_ = 0; ///< Of those, X while it was sensitive to their pulses.

    std::array<Time, pin_count> timed_since_{};
};

} // namespace lcdsim::detail
