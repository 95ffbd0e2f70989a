// What a person sees of a display at one moment, in figures that are cheap to take and compare.
#pragma once

#include "figures/numbers.hpp"
#include "inspection/history.hpp"
#include "scan/drawing.hpp"

#include <tuple>

namespace lcdsim::detail {

struct Sight {
    RunState state = RunState::off;
    bool standby = false;
    BlankCauses blank_because; ///< Only in the state `on`.
    ScanSetup::Content content = ScanSetup::Content::ram;
    SupplyLevels supply; ///< With a V0 of 0 in sleep.
    int duty = 1;
    bool scans_slowly = false; ///< So that the eye follows the frames.
    bool overloads_booster = false;

    [[nodiscard]] bool has_picture() const { return state == RunState::on && blank_because.none(); }

    [[nodiscard]] bool follows_ram() const {
        return content == ScanSetup::Content::ram || content == ScanSetup::Content::inverse;
    }

    /// Whether a person would see what DDRAM holds, if it held anything.
    [[nodiscard]] bool shows_ram() const {
        return state == RunState::on && follows_ram() &&
               BlankCauses{blank_because}.reset(at(BlankCause::nothing_drawn)).none();
    }

    friend bool operator==(const Sight& a, const Sight& b) {
        const auto members = [](const Sight& s) {
            return std::tie(s.state, s.standby, s.blank_because, s.content, s.supply.v0,
                            s.supply.bias, s.duty, s.scans_slowly, s.overloads_booster);
        };
        return members(a) == members(b);
    }
    friend bool operator!=(const Sight& a, const Sight& b) { return !(a == b); }
};

} // namespace lcdsim::detail
