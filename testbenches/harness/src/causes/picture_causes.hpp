// How a picture that was shown relates to the one that was meant.
#pragma once

#include "causes/diagnosis.hpp"
#include "causes/grid.hpp"
#include "inspection/glass_map.hpp"

namespace lcdsim::detail::causes {

/// The grids differ, have one size, and leave out the icon line, which neither moves nor mirrors.
struct Comparison {
    const Chip& chip;
    const GlassMap& glass;
    Grid shown;
    Grid meant;

    [[nodiscard]] int dots_per_pixel() const {
        return glass.filter == ColourFilter::stripe ? 3 : 1;
    }
};

/// The picture is whole but turned, moved or inverted. `may_shift` allows the search for a shift.
std::vector<Cause> explain_placement(const Comparison& pictures, bool may_shift);

// Its pixels are not where they belong within their words or rows.
std::optional<Cause> explain_pixel_order(const Comparison& pictures);
std::optional<Cause> explain_pixel_packing(const Comparison& pictures);
std::optional<Cause> explain_short_rows(const Comparison& pictures);

} // namespace lcdsim::detail::causes
