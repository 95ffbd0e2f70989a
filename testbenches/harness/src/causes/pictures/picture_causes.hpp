// How a picture that was shown relates to the one that was meant.
#pragma once

#include "causes/diagnosis.hpp"
#include "causes/pictures/grid.hpp"
#include "inspection/adjustment.hpp"
#include "inspection/glass_map.hpp"

#include <functional>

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

/// The dots that the glass is wired to, upright.
Grid on_glass(const Dots& dots, const GlassMap& glass);
Grid without_icon(const Grid& grid, const Chip& chip, const GlassMap& glass);

/// The first of the chip's ways to make the adjustment that `has_worked` on a twin.
std::optional<std::string> tried_advice(const Comparison& pictures, Adjustment adjustment, int rows,
                                        const std::function<bool(const Comparison&)>& has_worked);

/// The picture is whole but turned, moved or inverted. `may_shift` allows the search for a shift.
std::vector<Cause> explain_placement(const Comparison& pictures, bool may_shift);

// Its pixels are not where they belong within their words or rows.
std::optional<Cause> explain_pixel_order(const Comparison& pictures);
std::optional<Cause> explain_pixel_packing(const Comparison& pictures);
std::optional<Cause> explain_short_rows(const Comparison& pictures);

/// A twin that has left all-points-on and has settled, and the cause that says so.
struct Uncovered {
    Chip twin;
    Cause cause;
};

/// Empty unless all-points-on is in force.
std::optional<Uncovered> without_all_on(const Chip& chip);

} // namespace lcdsim::detail::causes
