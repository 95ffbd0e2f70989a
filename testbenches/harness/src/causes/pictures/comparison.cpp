// The grids that are compared.
#include "causes/pictures/picture_causes.hpp"

namespace lcdsim::detail::causes {

Grid on_glass(const Dots& dots, const GlassMap& glass) {
    const std::size_t width =
        glass.segs.size() - (glass.filter == ColourFilter::stripe ? glass.segs.size() % 3 : 0);
    return Grid::of(static_cast<int>(width), static_cast<int>(glass.coms.size()),
                    [&](int x, int y) { return dots.at(glass.segs[at(x)], glass.coms[at(y)]); });
}

Grid without_icon(const Grid& grid, const Chip& chip, const GlassMap& glass) {
    const int top = glass.coms.front() == chip.geometry().coms ? 1 : 0;
    const int rows = grid.height - (top > 0 || glass.coms.back() == chip.geometry().coms ? 1 : 0);
    return Grid::of(grid.width, rows, [&](int x, int y) { return grid(x, y + top); });
}

Comparison Comparison::with(const Chip& twin, const GlassMap& view) const {
    return {twin, view, trials, without_icon(on_glass(twin.dots(), view), twin, view), meant};
}

} // namespace lcdsim::detail::causes
