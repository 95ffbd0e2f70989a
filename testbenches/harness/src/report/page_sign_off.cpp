// The page's coverage, and the terms of the run.
#include "report/coverage.hpp"
#include "report/escape.hpp"
#include "report/page.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

/// Counts what came up, and lists all.
class CoverageTable {
public:
    void add(std::string_view key, std::string_view name, std::uint64_t count) {
        ++total_;
        covered_ += count > 0 ? 1 : 0;
        rows_ += fmt::format(R"(<tr><td>{}</td><td>{}</td><td class="number{}">{}</td></tr>)"
                             "\n",
                             key, markup(name), count > 0 ? "" : " short",
                             count > 0 ? grouped(count) : "never");
    }

    [[nodiscard]] std::string html(std::string_view what) const {
        return fmt::format("<details><summary>{} of {} {} came up</summary>\n<div "
                           "class=\"wide\"><table>\n<tr><th></th><th></th><th "
                           "class=\"number\">Times</th></tr>\n{}</table></div></details>\n",
                           covered_, total_, what, rows_);
    }

private:
    int total_ = 0;
    int covered_ = 0;
    std::string rows_;
};

} // namespace

std::string coverage_section(const Review& review) {
    const Coverage coverage{review.chip};
    CoverageTable commands;
    for (const auto& [row, count] : coverage.commands) {
        // A reserved code is no gap in a test.
        if (row.kind != CommandInfo::Kind::reserved || count > 0) {
            commands.add(code_range(row.first_code, row.last_code),
                         fmt::format("{}{}", row.name, row.page == 1 ? " (extended)" : ""), count);
        }
    }
    CoverageTable rules;
    for (const auto& [rule, count] : coverage.intervals) {
        rules.add(to_string(rule), describe(rule), count);
    }
    return section("coverage", "Coverage", commands.html("commands") + rules.html("timing rules"));
}

std::string setup_section(const Review& review) {
    std::string rows;
    const auto add = [&](std::string_view name, std::string_view value) {
        if (!value.empty()) {
            rows += fmt::format("<dt>{}</dt><dd>{}</dd>\n", markup(name), markup(value));
        }
    };
    add("options", review.terms.options);
    add("from LCDSIM_OPTIONS", review.terms.from_environment);
    for (const std::string& line : describe(review.changes)) {
        add("changed", line);
    }
    for (const Setting& detail : review.run.details) {
        add(detail.name, detail.value);
    }
    return section("details", "Set-up", rows.empty() ? "" : "<dl>\n" + rows + "</dl>\n");
}

} // namespace lcdsim::detail
