// The voltages at which a board's glass switches, at the board's temperature.
#pragma once

#include "figures/voltage_range.hpp"

#include <lcdsim/config.hpp>

#include <fmt/core.h>

namespace lcdsim::detail {

/// Datasheets give V0, and users give a glass's threshold, for this temperature.
inline constexpr double room_temperature = 25;

/// The factor by which a gradient in percent per degree scales a voltage.
constexpr double thermal_factor(double percent_per_degree, double celsius) {
    return 1 + percent_per_degree / 100 * (celsius - room_temperature);
}

/// The RMS volts at which a dot now begins to show; empty if the board does not say.
inline std::optional<double> threshold_of(const Config& config) {
    const Glass& glass = config.glass;
    if (!glass.threshold) {
        return std::nullopt;
    }
    return *glass.threshold * thermal_factor(glass.slope.value_or(0), config.temperature);
}

inline VoltageRange visible_range(const Config& config) {
    return visible_range(threshold_of(config));
}

/// Real glass needs another V0 at another temperature. Without its slope, advice from the threshold
/// would undo a compensation that is right.
inline bool threshold_is_in_doubt(const Config& config) {
    return config.glass.threshold && !config.glass.slope && config.temperature != room_temperature;
}

inline std::string doubt_about_threshold(const Config& config) {
    return fmt::format(
        "glass-vth is for {:g} °C, so set glass-slope to learn which V0 suits {:g} °C",
        room_temperature, config.temperature);
}

} // namespace lcdsim::detail
