#include "options/harness_options.hpp"

#include "input/time_text.hpp"
#include "options/assignments.hpp"
#include "output/console.hpp"
#include "output/output_file.hpp"
#include "posix/process.hpp"
#include "text/text.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

namespace lcdsim::detail {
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
    const std::string name = lower_case(text);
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

/// Turns each --allow into a --severity, so that the later of the two wins.
void fold_allowed(CheckOptions& checks) {
    to_checks(checks); // It refuses a bad rule under the name of its own option.
    for (const std::string& rule : std::exchange(checks.allowed, {})) {
        checks.severities.push_back(rule + "=waived");
    }
}

std::optional<Given> given(const std::string& option, const std::optional<std::string>& text) {
    return text ? std::optional{Given{*text, option}} : std::nullopt;
}

/// CLI11 would take all the options after such a quote for one value.
void refuse_open_quote(std::string_view text) {
    constexpr std::string_view quotes = "'\"`";
    constexpr std::string_view before_a_value = " \t\n=";
    for (std::size_t n = 0; n < text.size(); ++n) {
        if (quotes.find(text[n]) == std::string_view::npos ||
            (n > 0 && before_a_value.find(text[n - 1]) == std::string_view::npos)) {
            continue;
        }
        const std::size_t open = n;
        do {
            n = text.find(text[open], n + 1);
        } while (n != std::string_view::npos && text[n - 1] == '\\');
        if (n == std::string_view::npos) {
            throw Error{
                fmt::format("the quote before {} is never closed", cite(text.substr(open + 1)))};
        }
    }
}

} // namespace

HarnessOptions with_environment(HarnessOptions options) {
    const std::string_view added = posix::environment("LCDSIM_OPTIONS");
    if (trim(added).empty()) {
        return options;
    }
    fold_allowed(options.checks);
    OptionTable table;
    add_options(table, options);
    table.transcribe_to(options.from_environment);
    blaming("LCDSIM_OPTIONS", [&] {
        refuse_open_quote(added);
        table.parse(added, true);
        fold_allowed(options.checks);
    });
    options.text += (options.text.empty() ? "" : " ") + options.from_environment;
    return options;
}

HarnessOptions parse_harness_options(std::string_view text) {
    HarnessOptions options;
    OptionTable table;
    add_options(table, options);
    table.parse(text);
    options = with_environment(options);
    options.settings = to_board(options).plain_settings();
    return options;
}

std::vector<std::string> paths_of(const OutputOptions& files) {
    const bool has_layout = !files.vcd.empty() && !files.no_layout;
    return {files.report,    files.junit,
            files.html,      files.png,
            files.animation, files.dots,
            files.record,    files.listing,
            files.vcd,       has_layout ? Waveform::layout_path(files.vcd) : ""};
}

void check_outputs(const HarnessOptions& options) {
    const std::vector<std::string> paths = paths_of(options.outputs);
    std::vector<std::string> inputs = options.sign_off.waivers;
    inputs.insert(inputs.end(), {options.input, options.expect});
    check_outputs(paths, inputs);
    check_standard_output(paths);
}

OutputOptions with_anchored_paths(OutputOptions files) {
    for (std::string* path :
         {&files.report, &files.junit, &files.html, &files.png, &files.animation, &files.dots,
          &files.record, &files.listing, &files.vcd}) {
        *path = anchored(*path);
    }
    return files;
}

void check_standard_output(const std::vector<std::string>& paths) {
    if (std::count_if(paths.begin(), paths.end(), is_standard_output) > 1) {
        throw Error{"only one output can go to standard output; give the others a file's name"};
    }
}

Settings to_settings(const std::string& option, const std::vector<std::string>& texts,
                     std::string_view form) {
    Settings settings;
    for_each_assignment(option, texts, form,
                        [&](const Setting& setting) { settings.push_back(setting); });
    return settings;
}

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
        if (limit.value.find_first_of("+-") == 0) {
            throw Error{
                fmt::format("{} has a sign, but a limit is the whole time, as in 40ns; to add "
                            "to the datasheet's limits, use --margin",
                            cite(limit.value))};
        }
        checks.rules[rule].limit = parse_time(limit.value);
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

GivenBoard to_board(const HarnessOptions& options) {
    GivenBoard board;
    board.chip = given("--chip", options.board.chip);
    board.bus = given("--bus", options.board.bus);
    board.vdd = given("--vdd", options.board.vdd);
    for_each_assignment("--set", options.board.settings, "NAME=VALUE", [&](const Setting& setting) {
        board.set({setting, "--set"});
    });
    board.checks = to_checks(options.checks);
    board.checks.margin = to_time("--margin", options.sign_off.margin).value_or(Time{});
    if (board.checks.margin > std::chrono::seconds{1}) {
        throw Error{"--margin: give at most 1 s; skew and slow edges take a few ns"};
    }
    if (options.sign_off.clock) {
        const std::optional<std::int64_t> hz = parse_rate(*options.sign_off.clock);
        if (!hz || *hz < 1 || *hz > 1'000'000'000'000) {
            throw Error{fmt::format("--clock: {} is no rate; write it like 8MHz or 400kHz",
                                    cite(*options.sign_off.clock))};
        }
        board.checks.serial_hz = static_cast<double>(*hz);
    }
    return board;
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
    const int scale = to_integer(*options.scale).value_or(0);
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
    return blaming(option, [&] { return parse_time(*text); });
}

} // namespace lcdsim::detail
