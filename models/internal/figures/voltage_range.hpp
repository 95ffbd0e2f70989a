// Ranges of voltages, and the one in which a glass switches.
#pragma once

#include <optional>

namespace lcdsim::detail {

struct VoltageRange {
    double low = 0;
    double high = 0;
};

/// The RMS volts at which a dot begins to show and is fully on. If the threshold is not known,
/// they are the bounds within which any glass lies.
constexpr VoltageRange visible_range(std::optional<double> threshold) {
    constexpr VoltageRange any_glass{1.0, 2.5};
    constexpr double saturation = 1.1;
    return threshold ? VoltageRange{*threshold, *threshold * saturation} : any_glass;
}

} // namespace lcdsim::detail
