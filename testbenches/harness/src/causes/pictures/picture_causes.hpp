// How a picture that was shown relates to the one that was meant.
#pragma once

#include "causes/pictures/advice_trials.hpp"
#include "causes/pictures/grid.hpp"
#include "inspection/glass_map.hpp"

namespace lcdsim::detail::causes {

/// The grids differ, have one size, and leave out the icon line, which neither moves nor mirrors.
struct Comparison {
    const Chip& chip;
    const GlassMap& glass;
    AdviceTrials& trials;
    Grid shown;
    Grid meant;

    /// The same picture was meant, but another is shown.
    [[nodiscard]] Comparison with(const Chip& twin, const GlassMap& view) const;
    [[nodiscard]] Comparison with(const Chip& twin) const { return with(twin, glass); }

    [[nodiscard]] std::optional<std::string>
    tried_advice(Adjustment adjustment, int rows, const AdviceTrials::HasWorked& has_worked) const {
        return trials.advice(chip, adjustment, rows, has_worked);
    }

    [[nodiscard]] int dots_per_pixel() const {
        return glass.filter == ColourFilter::stripe ? 3 : 1;
    }
};

/// The dots that the glass is wired to, upright.
Grid on_glass(const Dots& dots, const GlassMap& glass);
Grid without_icon(const Grid& grid, const Chip& chip, const GlassMap& glass);

/// The picture is whole but turned, moved or inverted. `may_shift` allows the search for a shift.
std::vector<Cause> explain_placement(const Comparison& pictures, bool may_shift);

// Its pixels are not where they belong within their words or rows.
std::optional<Cause> explain_pixel_order(const Comparison& pictures);
std::optional<Cause> explain_pixel_packing(const Comparison& pictures);
std::optional<Cause> explain_short_rows(const Comparison& pictures);

} // namespace lcdsim::detail::causes
