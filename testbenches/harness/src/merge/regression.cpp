#include "merge/regression.hpp"

#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail::merge {
namespace {

void add_coverage(std::vector<CoverPoint>& sums, const std::vector<CoverPoint>& points) {
    for (const CoverPoint& point : points) {
        // A later release may give a command another name.
        const auto sum = std::find_if(sums.begin(), sums.end(), [&](const CoverPoint& known) {
            return known.command == point.command && known.page == point.page &&
                   (!point.is_rule() || known.name == point.name);
        });
        if (sum == sums.end()) {
            sums.push_back(point);
        } else {
            sum->count += point.count;
        }
    }
}

void add_margin(std::vector<RunMargin>& least, const RunMargin& margin) {
    const auto kept = std::find_if(least.begin(), least.end(), [&](const RunMargin& known) {
        return known.rule == margin.rule && known.is_expected == margin.is_expected;
    });
    if (kept == least.end()) {
        least.push_back(margin);
    } else if (margin.slack < kept->slack) {
        *kept = margin;
    }
}

} // namespace

std::vector<CoverPoint> ChipResults::gaps() const {
    std::vector<CoverPoint> found;
    for (const CoverPoint& point : coverage) {
        // A report without coverage still shows by its margins which rules came up.
        if (point.count == 0 && !point.is_reserved &&
            !(point.is_rule() && margin(point.name, false) != nullptr)) {
            found.push_back(point);
        }
    }
    return found;
}

const RunMargin* ChipResults::margin(const std::string& rule, bool is_expected) const {
    const auto found = std::find_if(margins.begin(), margins.end(), [&](const RunMargin& known) {
        return known.rule == rule && known.is_expected == is_expected;
    });
    return found != margins.end() ? &*found : nullptr;
}

void Regression::add(RunReport report) {
    ChipResults& chip = chips[report.run.chip];
    ++chip.runs;
    if (report.coverage) {
        add_coverage(chip.coverage, *report.coverage);
    } else {
        ++chip.runs_without_coverage;
    }
    for (RunMargin& margin : report.margins) {
        margin.run = runs.size();
        add_margin(chip.margins, margin);
    }
    for (const ChangedRule& change : report.changed_rules) {
        std::vector<std::size_t>& changers = changed_rules[change];
        if (changers.empty() || changers.back() != runs.size()) {
            changers.push_back(runs.size());
        }
    }
    runs.push_back(std::move(report.run));
}

std::size_t Regression::failed_runs() const {
    return static_cast<std::size_t>(
        std::count_if(runs.begin(), runs.end(), [](const Run& run) { return !run.passed; }));
}

std::string Regression::tally() const {
    return fmt::format("{} of {} {}", grouped(passed() ? runs.size() : failed_runs()),
                       counted(runs.size(), "run"), passed() ? "passed" : "failed");
}

} // namespace lcdsim::detail::merge
