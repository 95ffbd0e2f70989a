// The JSON reports of many runs, joined. Chips and rules are kept by name, so that the reports may
// come from any release.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace lcdsim::detail::merge {

struct Run {
    std::string file;
    std::string label;
    std::string chip;
    std::string bus;
    double vdd = 0;
    bool passed = false;
    std::vector<std::string> failures; ///< Why it failed, the first to mend at the front.
};

/// A row of a chip's commands, or a timing rule.
struct CoverPoint {
    std::string command; ///< Its codes; empty for a rule.
    std::optional<int> page;
    std::string name;
    bool is_reserved = false;
    std::uint64_t count = 0;

    [[nodiscard]] bool is_rule() const { return command.empty(); }
};

struct RunMargin {
    std::string rule;
    std::string symbol;
    Time limit{};
    Time tightest{};
    Time slack{};
    bool is_expected = false; ///< A negative test broke the rule on purpose.
    std::size_t run = 0;      ///< Its place in Regression::runs.
};

struct ChangedRule {
    std::string rule;
    std::string change;
    std::string reason;

    bool operator<(const ChangedRule& other) const {
        return std::tie(rule, change, reason) < std::tie(other.rule, other.change, other.reason);
    }
};

/// What a merge needs of one report.
struct RunReport {
    Run run;
    std::optional<std::vector<CoverPoint>> coverage; ///< Early releases wrote none.
    std::vector<RunMargin> margins;
    std::vector<ChangedRule> changed_rules;
};

/// Throws Error, naming the file, if it is no report of a run.
RunReport read_report(const std::string& path);

/// The runs of one chip.
struct ChipResults {
    std::size_t runs = 0;
    std::size_t runs_without_coverage = 0;
    std::vector<CoverPoint> coverage;

    /// The least slack of each rule. That of negative tests is kept apart, or it would hide the
    /// rest.
    std::vector<RunMargin> margins;

    /// Those that no run exercised. A reserved code is no gap in a test.
    [[nodiscard]] std::vector<CoverPoint> gaps() const;

    /// Null if no run had one.
    [[nodiscard]] const RunMargin* margin(const std::string& rule, bool is_expected) const;
};

struct Regression {
    std::vector<Run> runs;
    std::map<std::string, ChipResults> chips;
    std::map<ChangedRule, std::vector<std::size_t>> changed_rules; ///< With the runs that did so.

    void add(RunReport report);

    [[nodiscard]] std::size_t failed_runs() const;
    [[nodiscard]] bool passed() const { return failed_runs() == 0; }

    /// "1 of 4 runs failed" or "4 of 4 runs passed".
    [[nodiscard]] std::string tally() const;
};

std::string to_text(const Regression& regression);
std::string to_json(const Regression& regression);
std::string to_junit(const Regression& regression);
std::string to_html(const Regression& regression);

} // namespace lcdsim::detail::merge
