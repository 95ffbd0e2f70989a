#include "options.hpp"

#include "input/time_text.hpp"
#include "script/syntax.hpp"
#include "util/text.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

namespace lcdsim::cli {
namespace {

/// Calls `take` for each NAME=VALUE of a repeated option.
template <typename Take>
void for_each_assignment(const std::string& option, const std::vector<std::string>& texts,
                         std::string_view form, Take take) {
    for (const std::string& text : texts) {
        blaming(option, [&] {
            for (const Setting& setting : parse_assignments(text, form)) {
                take(setting);
            }
        });
    }
}

void set_severity(RuleSetting& setting, std::string_view text) {
    const std::string name = detail::lower_case(text);
    setting.enabled = name != "off";
    for (const Severity severity : {Severity::error, Severity::warning, Severity::waived}) {
        if (name == to_string(severity)) {
            setting.severity = severity;
            return;
        }
    }
    if (setting.enabled) {
        throw Error{
            fmt::format("unknown severity {}; use error, warning, waived or off", cite(text))};
    }
}

std::optional<Given> given(const std::string& option, const std::optional<std::string>& text) {
    return text ? std::optional{Given{*text, option}} : std::nullopt;
}

} // namespace

Checks to_checks(const CheckOptions& options) {
    Checks checks;
    checks.corrupt_words = options.corrupt_words;
    for_each_assignment("--limit", options.limits, "RULE=TIME", [&](const Setting& limit) {
        const Rule rule = parse_rule(limit.name);
        if (!is_timing(rule)) {
            throw Error{fmt::format("{} is no timing rule, so it has no limit; use --severity or "
                                    "--allow for it",
                                    limit.name)};
        }
        checks.rules[rule].limit = detail::parse_time(limit.value);
    });
    for_each_assignment("--severity", options.severities, "RULE=LEVEL", [&](const Setting& level) {
        set_severity(checks.rules[parse_rule(level.name)], level.value);
    });
    for (const std::string& name : options.allowed) {
        checks.rules[blaming("--allow", [&] { return parse_rule(name); })].severity =
            Severity::waived;
    }
    return checks;
}

Board to_board(const SessionOptions& options) {
    Board board;
    board.chip = given("--chip", options.board.chip);
    board.bus = given("--bus", options.board.bus);
    board.vdd = given("--vdd", options.board.vdd);
    for_each_assignment("--set", options.board.settings, "NAME=VALUE", [&](const Setting& setting) {
        board.set({setting, "--set"});
    });
    board.checks = to_checks(options.checks);
    return board;
}

PinMap to_pin_map(const ReplayOptions& options) {
    PinMap map;
    map.scope = options.scope;
    for_each_assignment("--map", options.maps, "PIN=SIGNAL",
                        [&](const Setting& signal) { map.signals.push_back(signal); });
    for_each_assignment("--tie", options.ties, "PIN=LEVEL",
                        [&](const Setting& level) { map.ties.push_back(level); });
    return map;
}

WaveformOptions to_waveform_options(const OutputOptions& options, const Geometry& geometry) {
    WaveformOptions waveform;
    for (const std::string& list : options.pads) {
        const auto pads = blaming("--trace-pads", [&] { return parse_pads(list, geometry); });
        waveform.pads.insert(waveform.pads.end(), pads.begin(), pads.end());
    }
    waveform.from = to_time("--vcd-from", options.vcd_from).value_or(waveform.from);
    waveform.to = to_time("--vcd-to", options.vcd_to).value_or(waveform.to);
    waveform.around_findings = to_time("--vcd-around", options.vcd_around);
    waveform.layout = !options.no_layout;
    if (waveform.to <= waveform.from) {
        throw Error{fmt::format("--vcd-to: the window is empty; give a time after {}",
                                to_string(waveform.from))};
    }
    return waveform;
}

std::optional<int> to_scale(const OutputOptions& options) {
    if (!options.scale) {
        return std::nullopt;
    }
    const int scale = detail::to_integer(*options.scale).value_or(0);
    if (scale < 1 || scale > max_picture_scale) {
        throw Error{fmt::format("--scale: {} is not a whole number from 1 to {}",
                                cite(*options.scale), max_picture_scale)};
    }
    return scale;
}

std::optional<Time> to_time(const std::string& option, const std::optional<std::string>& text) {
    if (!text) {
        return std::nullopt;
    }
    return blaming(option, [&] { return detail::parse_time(*text); });
}

} // namespace lcdsim::cli
