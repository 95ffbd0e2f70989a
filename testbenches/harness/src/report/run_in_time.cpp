#include "report/run_in_time.hpp"

#include "report/json_values.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

nlohmann::ordered_json by_state(const StateTimes& time_in) {
    nlohmann::ordered_json json;
    for (const RunState state : run_states) {
        json[std::string{name_of(state)}] = nanoseconds(time_in[state]);
    }
    return json;
}

/// Three significant digits, or all that come before the point, and never an exponent.
std::string figure_of(double value) {
    constexpr double least = 0.001;
    if (value < least) {
        return value > 0 ? fmt::format("under {}", least) : "0";
    }
    return value < 100 ? fmt::format("{:.3g}", value) : fmt::format("{:.0f}", value);
}

} // namespace

std::vector<std::string> names_of(const BlankCauses& causes) {
    std::vector<std::string> names;
    for (std::size_t cause = 0; cause < causes.size(); ++cause) {
        if (causes[cause]) {
            names.emplace_back(to_string(static_cast<BlankCause>(cause)));
        }
    }
    return names;
}

void add_run_in_time(nlohmann::ordered_json& report, const Review& review) {
    using nlohmann::ordered_json;
    const RunHistory run = RunHistory::of(review.chip);
    report["timeline"] = ordered_json::array();
    for (const TimelineEntry& stretch : run.timeline) {
        ordered_json& entry = report["timeline"].emplace_back();
        entry["from_ns"] = nanoseconds(review.viewed(stretch.from));
        entry["state"] = name_of(stretch.state);
        if (stretch.state == RunState::on) {
            entry["blank_because"] = names_of(stretch.blank_because);
        }
        if (stretch.merged > 1) {
            entry["merged"] = stretch.merged;
            entry["time_in_ns"] = by_state(stretch.time_in);
        }
    }
    report["injections"] = ordered_json::array();
    for (const InjectedUpset& injection : run.injections) {
        report["injections"].push_back(
            {{"at_ns", nanoseconds(review.viewed(injection.time))}, {"upset", injection.what}});
    }
    report["time_in_ns"] = by_state(run.time_in);
    report["mean_ua"] = rounded(run.current.typical);
    report["mean_ua_max"] =
        run.current.maximum ? ordered_json(rounded(*run.current.maximum)) : ordered_json();
    report["bus_load"] = rounded(run.bus_load);
}

std::string describe(const StateTimes& time_in) {
    auto states = run_states;
    std::stable_sort(states.begin(), states.end(),
                     [&](RunState a, RunState b) { return time_in[a] > time_in[b]; });
    std::vector<std::string> parts;
    for (const RunState state : states) {
        if (time_in[state] > Time{}) {
            parts.push_back(fmt::format("{} {}", name_of(state), roughly(time_in[state])));
        }
    }
    return parts.empty() ? "no time passed" : all_of(parts);
}

std::string describe_load(const RunHistory& run) {
    const std::optional<double> maximum = run.current.maximum;
    return fmt::format("mean current {} µA{}; words on the bus for {}% of the time",
                       figure_of(run.current.typical),
                       maximum ? fmt::format(", {} µA at most", figure_of(*maximum)) : "",
                       figure_of(100 * run.bus_load));
}

std::string summarise_run(const Review& review) {
    constexpr std::size_t most_injections = 4;
    const RunHistory run = RunHistory::of(review.chip);
    std::string text =
        fmt::format("{}\n  {}\n", describe(run.time_in), sentence(describe_load(run)));
    std::vector<std::string> injected;
    for (const InjectedUpset& injection : run.injections) {
        injected.push_back(
            fmt::format("{} at {}", injection.what, roughly(review.viewed(injection.time))));
    }
    if (injected.size() > most_injections) {
        injected.resize(most_injections);
        injected.emplace_back("others");
    }
    return injected.empty() ? text : text + fmt::format("  Injected: {}.\n", all_of(injected));
}

} // namespace lcdsim::detail
