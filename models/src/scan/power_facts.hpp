// What a datasheet says of a chip's currents, its booster's strength and the way to cut its power.
#pragma once

#include <lcdsim/types.hpp>

#include <optional>

namespace lcdsim::detail {

/// In µA, for the bare die with an idle bus.
struct Current {
    double typical = 0;
    std::optional<double> maximum{};
};

struct PowerFacts {
    Current on;
    std::optional<Current> off;     ///< Awake with the display off; empty if it is that of `on`.
    Current asleep;                 ///< In reset too.
    std::optional<Current> standby; ///< Asleep, with the static indicator at work.

    /// Empty if the datasheet states none.
    std::optional<double> booster_efficiency;

    // How long the LCD supply needs to discharge before the power may go. Zero if it is not known.
    Time discharge_in_sleep{};
    Time discharge_in_reset{};
};

inline constexpr PowerFacts no_power_facts{};

} // namespace lcdsim::detail
