// The page's command listing, with each finding at the place where it first happened.
#include "report/escape.hpp"
#include "report/page.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

std::string_view style_of(ListingEntry::Kind kind) {
    switch (kind) {
    case ListingEntry::Kind::command: return "command";
    case ListingEntry::Kind::power:
    case ListingEntry::Kind::upset:
    case ListingEntry::Kind::reset: return "reset";
    case ListingEntry::Kind::ignored: return "ignored";
    default: return "note";
    }
}

std::string entry_row(const Review& review, const ListingEntry& entry) {
    return fmt::format("<tr class=\"{}\"><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                       style_of(entry.kind), to_string(review.viewed(entry.time)), entry.bytes(),
                       markup(entry.description()));
}

std::string finding_row(const Review& review, const Finding& finding, std::size_t index) {
    return fmt::format("<tr id=\"at-{0}\" class=\"flag {1}\"><td>{2}</td><td><a "
                       "href=\"#finding-{0}\">{3}</a></td><td>{4}</td></tr>\n",
                       index, to_string(finding.severity), to_string(review.viewed(finding.first)),
                       to_string(finding.rule), markup(finding.message));
}

std::string table(const std::string& rows) {
    return "<div class=\"wide\"><table "
           "class=\"listing\"><tr><th>Time</th><th>Bytes</th><th>Meaning</th></tr>\n" +
           rows + "</table></div>\n";
}

} // namespace

std::string command_table(const Review& review, const std::vector<CommandLog::Line>& lines) {
    std::string rows;
    for (const CommandLog::Line& line : lines) {
        rows += entry_row(review, line.entry);
    }
    return table(rows);
}

std::string listing_section(const Review& review, const CommandLog& commands) {
    const std::vector<Finding>& findings = review.chip.findings();
    std::string rows;
    std::size_t next_finding = 0;
    const auto add_findings_before = [&](Time time) {
        for (; next_finding < findings.size() && findings[next_finding].first < time;
             ++next_finding) {
            rows += finding_row(review, findings[next_finding], next_finding);
        }
    };

    const std::vector<CommandLog::Line> lines = commands.lines();
    std::uint64_t expected = 0;
    for (const CommandLog::Line& line : lines) {
        if (line.number != expected) {
            rows += fmt::format("<tr class=\"gap\"><td colspan=\"3\">{} left out</td></tr>\n",
                                counted(line.number - expected, "line"));
        }
        expected = line.number + 1;
        add_findings_before(line.entry.time);
        rows += entry_row(review, line.entry);
    }
    add_findings_before(never);

    std::string html;
    if (lines.size() < commands.count()) {
        html += fmt::format(
            "<p class=\"note\">Of {}, these are the first, the last and those around "
            "each finding.</p>\n"
            "<details><summary>The last use of each command</summary>\n{}</details>\n",
            counted(commands.count(), "line"), command_table(review, commands.last_uses()));
    }
    return section("commands", "Commands", rows.empty() ? "<p>None.</p>\n" : html + table(rows));
}

} // namespace lcdsim::detail
