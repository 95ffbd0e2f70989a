// The grids that are compared, and the twins on which advice is tried.
#include "causes/pictures/picture_causes.hpp"

#include "figures/spec_figures.hpp"
#include "inspection/settling.hpp"

namespace lcdsim::detail::causes {
namespace {

Chip twin_after(const Chip& chip, const Mending& mending) {
    Chip twin = settled_twin(chip);
    for (const Mending::Word word : mending.words) {
        twin.write(twin.now() + write_time(twin.bus_spec()), word.reg, word.value);
    }
    twin.advance(end_of_run(twin));
    return twin;
}

} // namespace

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

std::optional<std::string> tried_advice(const Comparison& pictures, Adjustment adjustment, int rows,
                                        const std::function<bool(const Comparison&)>& has_worked) {
    for (const Mending& mending : Mending::all(pictures.chip, adjustment, rows)) {
        if (mending.words.empty()) {
            return mending.phrase; // It takes effect only when the picture is drawn again.
        }
        const Chip twin = twin_after(pictures.chip, mending);
        const GlassMap& glass = pictures.glass;
        if (has_worked({twin, glass, without_icon(on_glass(twin.dots(), glass), twin, glass),
                        pictures.meant})) {
            return mending.phrase;
        }
    }
    return std::nullopt;
}

std::optional<Uncovered> without_all_on(const Chip& chip) {
    const std::optional<Mending> mending = Mending::end_of_all_on(chip);
    if (!mending) {
        return std::nullopt;
    }
    Chip twin = twin_after(chip, *mending);
    if (Mending::end_of_all_on(twin)) {
        return std::nullopt; // The chip takes no words now.
    }
    return Uncovered{std::move(twin),
                     {Mistake::all_on, "the picture is in DDRAM, but all points are forced on",
                      mending->phrase}};
}

} // namespace lcdsim::detail::causes
