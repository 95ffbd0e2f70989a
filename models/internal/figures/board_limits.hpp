// The bounds beyond which a figure describes no board at all, and is refused.
#pragma once

#include <lcdsim/types.hpp>

#include <fmt/core.h>

namespace lcdsim::detail {

struct Limits {
    double low = 0;
    double high = 0;
    std::string_view unit;

    /// Throws Error unless the value lies inside.
    void require(std::string_view name, double value) const {
        if (!(value >= low && value <= high)) {
            throw Error{fmt::format("{} is {}; it must lie between {} and {}{}", name, value, low,
                                    high, unit)};
        }
    }
};

inline constexpr Limits temperature_limits{-65, 150, " °C"};
inline constexpr Limits voltage_limits{0, 100, " V"};

} // namespace lcdsim::detail
