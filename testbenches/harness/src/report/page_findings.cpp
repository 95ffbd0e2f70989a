// The page's findings and margins.
#include "report/escape.hpp"
#include "report/page.hpp"
#include "report/timing_diagram.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// Whether the edges tell more about the rule than its message does.
bool has_diagram(Rule rule) {
    return is_timing(rule) || rule == Rule::unknown_level || rule == Rule::bus_contention ||
           rule == Rule::partial_word;
}

std::string diagram(const Review& review, const Evidence& evidence, std::size_t index) {
    const Finding& finding = review.chip.findings()[index];
    const std::optional<Excerpt> excerpt = evidence.pins.excerpt(index, review.chip.now());
    if (!excerpt || !has_diagram(finding.rule) ||
        (!evidence.saw_pins && !is_timing(finding.rule))) {
        return {};
    }
    const bool about_reset =
        finding.rule == Rule::reset_width || finding.rule == Rule::reset_recovery;
    const std::uint32_t bus =
        evidence.saw_pins ? review.chip.used_pins() & ~Pins::mask(Pin::rst) : 0;
    return fmt::format("<div class=\"wide\">{}</div>\n",
                       timing_diagram(finding, *excerpt,
                                      bus | (about_reset ? Pins::mask(Pin::rst) : 0),
                                      review.run.origin));
}

std::string standing_badge(const Review& review, const Finding& finding) {
    return fmt::format(R"(<span class="badge {}">{}</span>)",
                       finding.severity == Severity::note ? "info" : to_string(finding.severity),
                       review.standing(finding));
}

/// A bar for the interval, with the limit at a third of its room.
std::string margin_bar(const Margin& margin) {
    constexpr double limit_percent = 100.0 / 3;
    if (margin.limit == Time{}) {
        return {};
    }
    const double ratio =
        static_cast<double>(margin.tightest.count()) / static_cast<double>(margin.limit.count());
    return fmt::format(R"(<span class="meter"><i style="width:{:.1f}%"></i></span>)",
                       std::clamp(ratio * limit_percent, 0.0, 100.0));
}

std::string cell_at(const SupplyOutlook& supply, Rule rule) {
    for (const Margin& margin : supply.margins) {
        if (margin.rule == rule) {
            const bool broken = std::count(supply.broken.begin(), supply.broken.end(), rule) != 0;
            return fmt::format(R"(<td class="number {}">{}</td>)", broken ? "short" : "note",
                               with_sign(margin.slack()));
        }
    }
    return "<td></td>";
}

std::string margin_row(const Review& review, const Margin& margin) {
    std::string row = fmt::format(
        R"(<tr class="{}"><td title="{}">{}</td><td class="note">{}</td><td class="number">{}</td><td class="number">{}</td>)"
        R"(<td class="number note">{}</td><td>{}</td><td class="number slack">{}</td>)",
        margin.slack() < Time{} ? to_string(review.severity(margin)) : "good",
        markup(describe(margin.rule)), to_string(margin.rule), markup(margin.symbol),
        to_string(margin.limit), to_string(margin.tightest), to_string(review.viewed(margin.when)),
        margin_bar(margin), with_sign(margin.slack()));
    for (const SupplyOutlook& supply : review.headroom.lower_supplies) {
        row += cell_at(supply, margin.rule);
    }
    return row + "</tr>\n";
}

} // namespace

std::string finding_card(const Review& review, const Evidence& evidence, std::size_t index) {
    const Finding& finding = review.chip.findings()[index];
    return fmt::format(
        R"(<article id="finding-{0}" class="{1}"><h3>{2} {3} <span class="note">{4} &middot; <a href="#at-{0}">find it in the commands</a></span></h3>
<p>{5}</p>
{6}<p class="advice">{7}</p></article>
)",
        index, to_string(finding.severity), standing_badge(review, finding),
        to_string(finding.rule), markup(review.occurrences(finding)),
        markup(sentence(finding.message)), diagram(review, evidence, index),
        markup(sentence(review.advice(finding))));
}

std::string findings_section(const Review& review, const Evidence& evidence) {
    std::string html;
    for (const std::size_t index : review.ranking) {
        if (!review.is_symptom(review.chip.findings()[index])) {
            html += finding_card(review, evidence, index);
        }
    }
    return section("findings", "Findings", html);
}

std::string notes_section(const Review& review) {
    std::string html;
    for (const Finding& note : review.chip.notes()) {
        html += fmt::format(R"(<article class="info"><h3>{} {} <span class="note">{}</span></h3>
<p>{}</p>
<p class="advice">{}</p></article>
)",
                            standing_badge(review, note), to_string(note.rule),
                            markup(review.occurrences(note)), markup(sentence(note.message)),
                            markup(sentence(review.advice(note))));
    }
    return section("notes", "Notes", html);
}

std::string margins_section(const Review& review) {
    if (review.margins.empty() || review.diagnosis.garbles_words) {
        return {};
    }
    std::string html = "<p>";
    for (const std::string& phrase : describe(review.headroom)) {
        html += markup(sentence(phrase)) + ' ';
    }
    html += R"(</p>
<div class="wide"><table><tr><th>Rule</th><th>Symbol</th><th class="number">Limit</th><th class="number">Tightest</th><th class="number">When</th><th></th><th class="number">Slack</th>)";
    for (const SupplyOutlook& supply : review.headroom.lower_supplies) {
        html += fmt::format(R"(<th class="number">Slack at {:g} V</th>)", supply.vdd);
    }
    html += "</tr>\n";
    for (const Margin& margin : review.margins) {
        html += margin_row(review, margin);
    }
    return section("margins", "Margins", html + "</table></div>\n");
}

} // namespace lcdsim::detail
