// Where a picture that looks right in the model would not on real glass, or lacks a gray.
#include "scan/diagnosis.hpp"
#include "text/wording.hpp"

namespace lcdsim::detail {
namespace {

void check_unwritten(const PanelView& view, const Drawing& drawing, Checker& checker, Time time) {
    const Glass& glass = view.config.glass;
    if (drawing.dots_unwritten == 0 || (glass.segs.empty() && glass.coms.empty())) {
        return;
    }
    const Pad com = drawing.unwritten_com < view.facts.geometry.coms
                        ? Pad{Pad::Kind::com, drawing.unwritten_com}
                        : Pad{Pad::Kind::icon, 0};
    checker.report({time, Rule::unwritten_ram},
                   {"the glass shows DDRAM that nothing wrote in {}, the first at seg{} and {}; a "
                    "real chip shows noise there",
                    "clear DDRAM at start-up, and check that the drawing covers the glass's pads"},
                   counted(at(drawing.dots_unwritten), "dot"), drawing.unwritten_seg,
                   to_string(com));
}

void check_levels(const PanelView& view, const Drawing& drawing, Checker& checker, Time time) {
    const int max_code = view.facts.geometry.max_code;
    const CodeVolts volts =
        code_volts(view.setup.gray, max_code, view.setup.layout.duty, view.supply);
    std::vector<std::string> invisible;
    bool lower_is_driven = false;
    for (std::size_t code = 1; code <= at(max_code); ++code) {
        if (volts[code] > volts[0]) {
            lower_is_driven = true;
        } else if (lower_is_driven && drawing.written_codes[code]) {
            invisible.push_back(std::to_string(code));
        }
    }
    if (!invisible.empty()) {
        checker.report({time, Rule::invisible_level},
                       {"the palette gives gray level{} {} on the glass no more drive than level "
                        "0, though a lower level gets more",
                        "{2}"},
                       invisible.size() == 1 ? "" : "s", all_of(invisible),
                       view.source.remedies().palette.text);
    }
}

} // namespace

void check_picture(const PanelView& view, Checker& checker, Time time) {
    const Drawing drawing = drawing_on_glass(view);
    check_unwritten(view, drawing, checker, time);
    check_levels(view, drawing, checker, time);
}

} // namespace lcdsim::detail
