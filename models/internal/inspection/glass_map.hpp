// Which pads a chip's picture shows, and in which colours.
#pragma once

#include <lcdsim/chip.hpp>

#include <array>

namespace lcdsim::detail {

enum class ColourFilter : std::uint8_t { none, stripe, sprd };

/// A reflective STN panel darkens when driven; one behind a colour filter lets the light through.
struct Tint {
    std::array<double, 3> undriven;
    std::array<double, 3> driven;
};
inline constexpr Tint reflective{{200, 214, 184}, {24, 34, 44}};
inline constexpr Tint backlit{{0, 0, 0}, {255, 255, 255}};

struct GlassMap {
    static GlassMap of(const Chip& chip);

    std::vector<std::uint16_t> segs; ///< The column of Dots for each dot, from left to right.
    std::vector<std::uint16_t> coms; ///< The row of Dots, from top to bottom.
    ColourFilter filter = ColourFilter::none;
};

} // namespace lcdsim::detail
