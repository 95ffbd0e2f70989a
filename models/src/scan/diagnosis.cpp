#include "scan/diagnosis.hpp"

#include "figures/numbers.hpp"
#include "scan/v0_advice.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

/// For one of blank_besides_contrast().
Blank explain_switch(BlankCause cause, const PanelView& view, const Remedies& remedies) {
    const auto blank = [&](std::string_view problem, const Remedy& remedy) {
        return Blank{cause, fmt::format("{}; {}", problem, remedy.text), remedy.commands};
    };
    switch (cause) {
    case BlankCause::in_reset:
        return view.reset_unknown
                   ? blank("the reset pin went to X or Z instead of rising", {"drive it high"})
                   : blank("the reset pin is low", {"raise it"});
    case BlankCause::display_off: return blank("the display is off", remedies.display_off);
    case BlankCause::asleep: return blank("the chip is asleep", remedies.asleep);
    case BlankCause::oscillator_off:
        return view.config.clock.source == Clock::Source::internal
                   ? blank("the oscillator is off", remedies.oscillator_off)
                   : blank("the external clock is not running", {"drive the clock pad"});
    default: return blank("there is no LCD supply", remedies.power_off);
    }
}

std::string why_nothing_is_drawn(const PanelView& view, const Drawing& drawing) {
    if (view.setup.content == ScanSetup::Content::all_off) {
        return "every pixel is forced off; leave that mode";
    }
    return drawing.dots_outside > 0
               ? "all that was drawn lies outside the glass; check the addresses and the mirroring"
               : "every scanned dot is 0; write display data, or check the start line and the duty";
}

void judge_contrast(const PanelView& view, const Drawing& drawing, const Remedies& remedies,
                    std::vector<Blank>& causes) {
    const VoltageRange bounds = visible_range(view.config);
    const int duty = view.setup.layout.duty;
    const SupplyLevels supply = view.supply;
    const std::string drive =
        fmt::format("V0 = {:.2f} V, 1/{} bias and 1/{} duty", supply.v0, supply.bias, duty);
    const SupplySetup& stages = view.setup.supply;
    const auto or_the_bias = [&](const Remedy& for_v0) {
        if (threshold_is_in_doubt(view.config)) {
            return Remedy{doubt_about_threshold(view.config)};
        }
        Remedy remedy = either(for_v0, change_bias(remedies, stages));
        for (const std::string& suspect : remedies.v0_suspects) {
            remedy.text += stages.regulator ? "; " + suspect : "";
        }
        return remedy;
    };

    const CodeVolts volts = code_volts(view.setup.gray, view.facts.geometry.max_code, duty, supply);
    bool driven = false;
    for (std::size_t code = 0; code < volts.size(); ++code) {
        driven |= drawing.codes[code] && volts[code] > supply.rms(duty, 0);
    }
    if (supply.rms(duty, 1) < bounds.low) {
        const Remedy remedy = or_the_bias(raise_v0(view.config, view.setup, remedies));
        causes.push_back({BlankCause::too_faint,
                          fmt::format("{} give a driven dot {:.2f} V RMS, and the glass needs "
                                      "{:.2f} V; {}",
                                      drive, supply.rms(duty, 1), bounds.low, remedy.text),
                          remedy.commands});
    } else if (!drawing.empty() && !driven) {
        causes.push_back(
            {BlankCause::too_faint,
             "every gray level that was drawn has a pulse width of 0; " + remedies.palette.text,
             remedies.palette.commands});
    }
    if (supply.rms(duty, 0) > bounds.high) {
        const Remedy remedy = or_the_bias(lower_v0(view.config, view.setup, remedies));
        causes.push_back({BlankCause::too_dark,
                          fmt::format("{} give an undriven dot {:.2f} V RMS, and the glass is "
                                      "fully on at {:.2f} V; {}",
                                      drive, supply.rms(duty, 0), bounds.high, remedy.text),
                          remedy.commands});
    }
}

} // namespace

BlankCauses blank_causes(const PanelView& view, GlassContent content) {
    const VoltageRange bounds = visible_range(view.config);
    const int duty = view.setup.layout.duty;
    const bool powered = view.supply.powered();
    BlankCauses causes;
    causes[at(BlankCause::oscillator_off)] = !view.scan.running();
    causes[at(BlankCause::power_off)] = !powered;
    causes[at(BlankCause::nothing_drawn)] = content == GlassContent::nothing;
    causes[at(BlankCause::too_faint)] = powered && (view.supply.rms(duty, 1) < bounds.low ||
                                                    content == GlassContent::undriven_dots);
    causes[at(BlankCause::too_dark)] = powered && view.supply.rms(duty, 0) > bounds.high;
    return causes;
}

std::vector<BlankCause> blank_besides_contrast(const PanelView& view) {
    std::vector<BlankCause> causes;
    const auto add_if = [&](bool holds, BlankCause cause) {
        if (holds) {
            causes.push_back(cause);
        }
    };
    const Clock::Source clock = view.config.clock.source;
    add_if(view.in_reset, BlankCause::in_reset);
    add_if(!view.setup.display_on, BlankCause::display_off);
    add_if(view.setup.asleep, BlankCause::asleep);
    add_if(clock == Clock::Source::internal
               ? !view.setup.oscillator_on
               : clock == Clock::Source::pin && !view.in_reset && !view.scan.running(),
           BlankCause::oscillator_off);
    add_if(!view.supply.powered(), BlankCause::power_off);
    return causes;
}

void diagnose(const PanelView& view, DisplayState& state) {
    const Drawing drawing = drawing_on_glass(view);
    state.dots_outside_glass = drawing.dots_outside;
    const Remedies remedies = view.source.remedies();
    for (const BlankCause cause : blank_besides_contrast(view)) {
        state.blank_because.push_back(explain_switch(cause, view, remedies));
    }
    if (drawing.empty()) {
        state.blank_because.push_back(
            {BlankCause::nothing_drawn, why_nothing_is_drawn(view, drawing)});
    }
    if (view.supply.powered()) {
        judge_contrast(view, drawing, remedies, state.blank_because);
    }
    add_notes(view, remedies, state);
}

} // namespace lcdsim::detail
