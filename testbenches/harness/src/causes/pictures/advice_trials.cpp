#include "causes/pictures/advice_trials.hpp"

#include "causes/pictures/redrawing.hpp"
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

std::optional<std::string> AdviceTrials::advice(const Chip& shown, Adjustment adjustment, int rows,
                                                const HasWorked& has_worked) {
    const std::vector<Mending> ways = Mending::all(shown, adjustment, rows);
    const Mending* untried = nullptr;
    for (const Mending& way : ways) {
        const bool redraws = way.use != Mending::Use::once;
        const Chip twin = redraws ? redrawn(shown, way) : twin_after(shown, way);
        if (has_worked(twin)) {
            has_covered_the_glass_ |= !ChipAccess::shows_unwritten_ram(twin);
            return way.phrase;
        }
        untried = redraws && untried == nullptr ? &way : untried;
    }
    // A failure proves nothing unless the same words, unchanged, give the picture that was shown.
    if (untried != nullptr && redrawn(shown, {}).dots().codes != shown.dots().codes) {
        return untried->phrase + " (not tried, since the record lacks some of the drawing)";
    }
    return std::nullopt;
}

Chip AdviceTrials::redrawn(const Chip& shown, const Mending& mending) const {
    Chip twin = draw_again(shown, traffic_, time_, mending);
    std::optional<Uncovered> uncovered = without_all_on(twin);
    return std::move(uncovered ? uncovered->twin : twin);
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
