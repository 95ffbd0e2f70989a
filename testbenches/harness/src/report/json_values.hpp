// How the JSON report writes its numbers.
#pragma once

#include <lcdsim/types.hpp>

#include <nlohmann/json.hpp>

#include <cmath>

namespace lcdsim::detail {

/// Whole nanoseconds are written as integers, which stay exact at any size.
inline nlohmann::ordered_json nanoseconds(Time time) {
    const auto whole = std::chrono::duration_cast<std::chrono::nanoseconds>(time);
    if (whole == time) {
        return whole.count();
    }
    return std::chrono::duration<double, std::nano>{time}.count();
}

/// Drops the noise of binary fractions, so that reports compare equal across machines.
inline double rounded(double value) {
    constexpr double steps = 1e6;
    return std::round(value * steps) / steps;
}

} // namespace lcdsim::detail
