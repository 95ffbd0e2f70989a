// What is worth knowing about a display, though it breaks no rule.
#include "scan/diagnosis.hpp"
#include "scan/v0_advice.hpp"
#include "text/wording.hpp"

namespace lcdsim::detail {
namespace {

/// "row 3", or "rows 0 to 7 and 32 to 63".
std::string name_rows(const RowUse::Rows& rows) {
    constexpr std::size_t most_spans = 3;
    std::vector<std::string> spans;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const std::size_t first = row;
        while (row < rows.size() && rows[row]) {
            ++row;
        }
        if (row > first) {
            spans.push_back(row > first + 1 ? fmt::format("{} to {}", first, row - 1)
                                            : std::to_string(first));
        }
    }
    if (spans.size() > most_spans) {
        spans.resize(most_spans);
        spans.emplace_back("others");
    }
    return (rows.count() == 1 ? "row " : "rows ") + all_of(spans);
}

// Rows off the glass alone may be a second buffer or a cleared memory. They are a mistake only if
// the glass has rows to spare.
void note_rows(const PanelView& view, std::vector<std::string>& notes) {
    const RowUse rows = row_use(view);
    const RowUse::Rows hidden = rows.drawn & ~rows.shown;
    const bool misses_written =
        (rows.written & ~rows.shown).any() && (rows.shown & ~rows.written).any();
    const bool misses_drawn = hidden.any() && (rows.shown & ~rows.drawn).count() >= hidden.count();
    if (rows.shown.any() && (misses_written || misses_drawn)) {
        notes.push_back(fmt::format(
            "the data went to {} of DDRAM, but the glass shows {}; check the start line, the duty "
            "and the mirroring",
            name_rows(misses_written ? rows.written : rows.drawn), name_rows(rows.shown)));
    }
}

void note_contrast(const PanelView& view, const Remedies& remedies,
                   std::vector<std::string>& notes) {
    const int duty = view.setup.layout.duty;
    const double on = view.supply.rms(duty, 1);
    const double off = view.supply.rms(duty, 0);
    const VoltageRange range = visible_range(view.config);
    if (on < range.low || off > range.high) {
        return; // That is a blank screen.
    }
    const auto contrast = [&](double scale) {
        return (std::min(on * scale, range.high) - std::max(off * scale, range.low)) /
               (range.high - range.low);
    };
    const double best_scale = range.low / off;
    if (contrast(1) < contrast(best_scale) / 2) {
        notes.push_back(fmt::format(
            "with glass-vth={:g} the picture has little contrast, {:.0f}% of the glass's range; a "
            "V0 of {:.2f} V in place of {:.2f} V would give {:.0f}%",
            view.config.glass.threshold.value_or(0), 100 * contrast(1), view.supply.v0 * best_scale,
            view.supply.v0, 100 * contrast(best_scale)));
        if (const auto best = best_v0_setting(view.config, view.setup, remedies)) {
            notes.back() += fmt::format(" ({})", best->phrase());
        }
    }
}

} // namespace

void add_notes(const PanelView& view, const Remedies& remedies, DisplayState& state) {
    note_rows(view, state.notes);
    if (view.config.glass.threshold && !threshold_is_in_doubt(view.config) &&
        view.supply.powered()) {
        note_contrast(view, remedies, state.notes);
    }
    if (!view.setup.display_on && state.v0 > 0) {
        state.notes.push_back(
            fmt::format("the display is off, but its supply still runs at {:.2f} V; to save "
                        "current, or before the power is cut, {}",
                        state.v0, remedies.supply_left_on.text));
    }
}

} // namespace lcdsim::detail
