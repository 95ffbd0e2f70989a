// A regression as text, JSON and JUnit.
#include "merge/regression.hpp"
#include "report/escape.hpp"
#include "text/text.hpp"
#include "text/wording.hpp"

#include <lcdsim/report.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace lcdsim::detail::merge {
namespace {

using Json = nlohmann::ordered_json;

std::string first_failure(const Run& run) {
    return run.failures.empty() ? "its report gives no reason" : run.failures.front();
}

std::string failed_runs_text(const Regression& regression) {
    constexpr std::size_t most_shown = 20;
    std::string text;
    std::size_t failed = 0;
    for (const Run& run : regression.runs) {
        if (!run.passed && ++failed <= most_shown) {
            text += fmt::format("  {} ({})\n    {}\n", printable(run.label), printable(run.file),
                                printable(first_failure(run)));
        }
    }
    if (failed > most_shown) {
        text += fmt::format("  and {} more, which --html lists\n", grouped(failed - most_shown));
    }
    return text.empty() ? "" : "Failed runs\n" + text + '\n';
}

std::string chip_text(const Regression& regression, const std::string& name,
                      const ChipResults& chip) {
    std::string text = fmt::format("{}, {}\n", printable(name), counted(chip.runs, "run"));
    if (chip.runs_without_coverage < chip.runs) {
        const std::vector<CoverPoint> gaps = chip.gaps();
        const auto rules = static_cast<std::size_t>(
            std::count_if(gaps.begin(), gaps.end(), std::mem_fn(&CoverPoint::is_rule)));
        text += fmt::format("  Never exercised: {} and {}\n",
                            counted(gaps.size() - rules, "command"), counted(rules, "timing rule"));
    }
    if (chip.runs_without_coverage > 0) {
        text += fmt::format("  No coverage in {} of an earlier release\n",
                            counted(chip.runs_without_coverage, "report"));
    }
    const auto tightest = std::min_element(
        chip.margins.begin(), chip.margins.end(), [](const RunMargin& a, const RunMargin& b) {
            return std::tie(a.is_expected, a.slack) < std::tie(b.is_expected, b.slack);
        });
    if (tightest != chip.margins.end()) {
        text +=
            fmt::format("  Tightest margin: {} on {}, in {}\n", with_sign(tightest->slack),
                        printable(tightest->rule), printable(regression.runs[tightest->run].label));
    }
    return text + '\n';
}

Json from_run(const Run& run) {
    return {{"label", run.label},      {"passed", run.passed}, {"file", run.file},
            {"chip", run.chip},        {"bus", run.bus},       {"vdd", run.vdd},
            {"failures", run.failures}};
}

Json from_point(const CoverPoint& point) {
    if (point.is_rule()) {
        return {{"rule", point.name}, {"count", point.count}};
    }
    return {{"command", point.command},
            {"name", point.name},
            {"page", point.page ? Json(*point.page) : Json()},
            {"reserved", point.is_reserved},
            {"count", point.count}};
}

Json from_margin(const Regression& regression, const RunMargin& margin) {
    const auto in_ns = [](Time time) {
        const auto whole = std::chrono::duration_cast<std::chrono::nanoseconds>(time);
        return whole == time ? Json(whole.count())
                             : Json(std::chrono::duration<double, std::nano>{time}.count());
    };
    const Run& run = regression.runs[margin.run];
    return {{"rule", margin.rule},
            {"symbol", margin.symbol},
            {"limit_ns", in_ns(margin.limit)},
            {"tightest_ns", in_ns(margin.tightest)},
            {"slack_ns", in_ns(margin.slack)},
            {"label", run.label},
            {"file", run.file},
            {"expected", margin.is_expected}};
}

/// One for each rule. That of a negative test holds the tightest of the other runs.
Json from_margins(const Regression& regression, const ChipResults& chip) {
    Json margins = Json::array();
    for (const RunMargin& margin : chip.margins) {
        const RunMargin* const rival = chip.margin(margin.rule, !margin.is_expected);
        if (rival != nullptr && std::tie(rival->slack, rival->is_expected) <
                                    std::tie(margin.slack, margin.is_expected)) {
            continue;
        }
        margins.push_back(from_margin(regression, margin));
        if (margin.is_expected) {
            margins.back()["otherwise"] =
                rival != nullptr ? from_margin(regression, *rival) : Json();
        }
    }
    return margins;
}

} // namespace

std::string to_text(const Regression& regression) {
    std::string text;
    for (const auto& [name, chip] : regression.chips) {
        text += chip_text(regression, name, chip);
    }
    return fmt::format("{}{}{}: {}\n", text, failed_runs_text(regression),
                       regression.passed() ? "Passed" : "Failed", regression.tally());
}

std::string to_json(const Regression& regression) {
    Json json{{"format", 1}, {"passed", regression.passed()}, {"runs", Json::array()}};
    for (const Run& run : regression.runs) {
        json["runs"].push_back(from_run(run));
    }
    for (const auto& [name, chip] : regression.chips) {
        Json coverage = Json::array();
        std::transform(chip.coverage.begin(), chip.coverage.end(), std::back_inserter(coverage),
                       from_point);
        json["chips"][name] = {{"runs", chip.runs},
                               {"runs_without_coverage", chip.runs_without_coverage},
                               {"coverage", std::move(coverage)},
                               {"margins", from_margins(regression, chip)}};
    }
    json["changed_rules"] = Json::array();
    for (const auto& [changed, runs] : regression.changed_rules) {
        json["changed_rules"].push_back(
            {{"rule", changed.rule},
             {"change", changed.change},
             {"reason", changed.reason.empty() ? Json() : Json(changed.reason)},
             {"runs", runs.size()}});
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string to_junit(const Regression& regression) {
    std::map<std::string, int> uses;
    for (const Run& run : regression.runs) {
        ++uses[run.label];
    }
    std::vector<TestCase> cases;
    for (const Run& run : regression.runs) {
        // CI servers take cases of one name for one, and so could hide a failure.
        cases.push_back(
            {run.chip + '.' + run.bus,
             uses[run.label] > 1 ? fmt::format("{} ({})", run.label, run.file) : run.label,
             run.passed ? TestCase::Outcome::passed : TestCase::Outcome::failed,
             run.passed ? "" : first_failure(run),
             run.passed ? "" : fmt::format("{}\nSee {}.", joined(run.failures, "\n"), run.file)});
    }
    return junit_report("regression", cases);
}

} // namespace lcdsim::detail::merge
