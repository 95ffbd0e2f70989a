// A regression on one page.
#include "merge/regression.hpp"
#include "report/escape.hpp"
#include "report/page.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail::merge {
namespace {

std::string table(std::string_view heads, const std::string& rows) {
    return rows.empty() ? ""
                        : fmt::format("<div class=\"wide\"><table><tr>{}</tr>\n{}</table></div>\n",
                                      heads, rows);
}

std::string folded(const std::string& summary, const std::string& body) {
    return body.empty()
               ? ""
               : fmt::format("<details><summary>{}</summary>\n{}</details>\n", summary, body);
}

std::string link_to_run(const Regression& regression, std::size_t index) {
    return fmt::format(R"(<a href="#run-{}">{}</a>)", index, markup(regression.runs[index].label));
}

std::string setup_of(const Run& run) {
    return markup(fmt::format("{}, {}, {:g} V", run.chip, run.bus, run.vdd));
}

std::string failed_section(const Regression& regression) {
    constexpr std::size_t most_reasons = 5;
    std::string cards;
    for (std::size_t index = 0; index < regression.runs.size(); ++index) {
        const Run& run = regression.runs[index];
        if (run.passed) {
            continue;
        }
        cards += fmt::format(
            R"(<article id="run-{}" class="error"><h3>{} <span class="note">{} &middot; {}</span></h3>)",
            index, markup(run.label), setup_of(run), markup(run.file));
        for (std::size_t n = 0; n < std::min(run.failures.size(), most_reasons); ++n) {
            cards += fmt::format("<p>{}</p>", markup(run.failures[n]));
        }
        if (run.failures.size() > most_reasons) {
            cards += fmt::format("<p class=\"note\">Its report has {} more.</p>",
                                 run.failures.size() - most_reasons);
        }
        cards += "</article>\n";
    }
    return section("failed", "Failed runs", cards);
}

std::string passed_section(const Regression& regression) {
    std::string rows;
    for (std::size_t index = 0; index < regression.runs.size(); ++index) {
        if (const Run& run = regression.runs[index]; run.passed) {
            rows += fmt::format("<tr id=\"run-{}\" class=\"good\"><td>{}</td><td>{}</td><td "
                                "class=\"note\">{}</td></tr>\n",
                                index, markup(run.label), setup_of(run), markup(run.file));
        }
    }
    return section("passed", "Passed runs",
                   table("<th>Run</th><th>Set-up</th><th>Report</th>", rows));
}

std::string margins_table(const Regression& regression, const ChipResults& chip) {
    std::vector<RunMargin> margins = chip.margins;
    std::stable_sort(margins.begin(), margins.end(), [](const RunMargin& a, const RunMargin& b) {
        return std::tie(a.is_expected, a.slack) < std::tie(b.is_expected, b.slack);
    });
    std::string rows;
    for (const RunMargin& margin : margins) {
        const Run& run = regression.runs[margin.run];
        const std::string_view tone = margin.is_expected       ? "waived"
                                      : margin.slack >= Time{} ? "good"
                                      : run.passed             ? "warning"
                                                               : "error";
        rows += fmt::format(
            R"(<tr class="{}"><td>{}</td><td class="note">{}</td><td class="number">{}</td><td class="number">{}</td>)"
            R"(<td class="number slack">{}</td><td>{} <span class="note">{}, {:g} V{}</span></td></tr>)"
            "\n",
            tone, markup(margin.rule), markup(margin.symbol), to_string(margin.limit),
            to_string(margin.tightest), with_sign(margin.slack),
            link_to_run(regression, margin.run), markup(run.bus), run.vdd,
            margin.is_expected ? ", broken on purpose" : "");
    }
    return table(
        R"(<th>Rule</th><th>Symbol</th><th class="number">Limit</th><th class="number">Tightest</th><th class="number">Slack</th><th>Run</th>)",
        rows);
}

std::string name_of(const CoverPoint& point) {
    if (point.is_rule()) {
        return markup(point.name);
    }
    return fmt::format("<code>{}</code> {}{}", markup(point.command), markup(point.name),
                       point.page > 0 ? fmt::format(" (page {})", *point.page) : "");
}

std::string coverage_of(const ChipResults& chip) {
    std::string html;
    if (chip.runs_without_coverage > 0) {
        html +=
            fmt::format("<p class=\"note\">There is no coverage in {} of an earlier release.</p>\n",
                        counted(chip.runs_without_coverage, "report"));
    }
    if (chip.coverage.empty()) {
        return html;
    }
    const std::vector<CoverPoint> gaps = chip.gaps();
    for (const bool of_rules : {true, false}) {
        std::string names;
        for (const CoverPoint& gap : gaps) {
            names += gap.is_rule() == of_rules ? name_of(gap) + "<br>" : "";
        }
        const std::string_view kind = of_rules ? "timing rule" : "command";
        html +=
            names.empty()
                ? fmt::format("<p class=\"advice good\">Every {} was exercised.</p>\n", kind)
                : fmt::format("<p><b>These {}s were never exercised:</b></p>\n<p class=\"advice "
                              "warning\" style=\"columns: 17em\">{}</p>\n",
                              kind, names);
    }
    std::string rows;
    for (const CoverPoint& point : chip.coverage) {
        rows += fmt::format("<tr><td>{}</td><td class=\"number\">{}</td></tr>\n", name_of(point),
                            grouped(point.count));
    }
    return html + folded("How often each came up",
                         table(R"(<th>Command or rule</th><th class="number">Count</th>)", rows));
}

std::string changes_section(const Regression& regression) {
    std::string rows;
    for (const auto& [changed, runs] : regression.changed_rules) {
        rows += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td><td>{}{}</td></tr>\n",
                            markup(changed.rule), markup(changed.change), markup(changed.reason),
                            link_to_run(regression, runs.front()),
                            runs.size() > 1 ? " and " + counted(runs.size() - 1, "other") : "");
    }
    return section("changes", "Changed rules",
                   table("<th>Rule</th><th>Change</th><th>Reason</th><th>Runs</th>", rows));
}

} // namespace

std::string to_html(const Regression& regression) {
    std::string body = failed_section(regression);
    std::vector<std::string> names;
    for (const auto& [name, chip] : regression.chips) {
        names.push_back(markup(name));
        body += section(fmt::format("coverage-{}", names.size()), "Coverage of " + names.back(),
                        coverage_of(chip));
        body += section(fmt::format("margins-{}", names.size()),
                        "Tightest margins of " + names.back(), margins_table(regression, chip));
    }
    return framed_page({regression.passed() ? "Passed" : "Failed",
                        regression.passed() ? "good" : "error", regression.tally(), "Regression",
                        all_of(names)},
                       body + changes_section(regression) + passed_section(regression));
}

} // namespace lcdsim::detail::merge
