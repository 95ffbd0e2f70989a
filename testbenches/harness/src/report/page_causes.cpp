// The page's causes: the pictures before and after, and the symptoms folded away.
#include "report/escape.hpp"
#include "report/page.hpp"
#include "report/timing_diagram.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

std::string gallery(const Review& review) {
    constexpr int room_across = 300;
    const Diagnosis& diagnosis = review.diagnosis;
    std::string html;
    const auto add = [&](const std::optional<Picture>& picture, std::string_view caption) {
        html += picture ? figure(*picture, room_across, caption, caption) : "";
    };
    add(diagnosis.repaired ? std::optional{diagnosis.repaired->picture()} : std::nullopt,
        "After the repair");
    add(diagnosis.expected, "Expected");
    add(diagnosis.differences, "The dots that differ, in red");
    return html.empty() ? ""
                        : fmt::format("<div class=\"overview\">\n{}{}</div>\n",
                                      figure(review.chip.picture(), room_across, "The glass",
                                             "As it is at the end"),
                                      html);
}

std::string words_row(std::string_view heading, const std::vector<WordCall>& words) {
    std::string cells;
    for (const WordCall& word : words) {
        cells += fmt::format("<td><span class=\"note\">{}</span> <code>{:02X}</code></td>",
                             word.reg == Register::data ? "data" : "cmd", word.value);
    }
    return fmt::format("<tr><th>{}</th>{}</tr>\n", heading,
                       words.empty() ? "<td class=\"note\">nothing</td>" : cells);
}

/// Its edges around the place where it goes wrong, and its words from there.
std::string first_transfer(const Review& review, const FirstTransfer& transfer) {
    std::string html = fmt::format("<p class=\"note\">The first such transfer, at {}:</p>\n",
                                   to_string(review.viewed(transfer.from)));
    if (transfer.edges.size() > 1) {
        Finding finding;
        finding.rule = Rule::misdriven;
        finding.message = review.diagnosis.causes.front().message;
        // The diagram adds a margin on each side. The first sample may be long before the rest.
        const Time begin = transfer.edges[1].time;
        const Time end = transfer.edges.back().time;
        const Time margin = (end - begin) / 7;
        html += fmt::format(
            "<div class=\"wide\">{}</div>\n",
            timing_diagram(
                finding,
                {{transfer.struck, begin + margin, end - margin}, transfer.edges, end + margin},
                review.chip.used_pins(), review.run.origin));
    }
    if (!transfer.arrived.empty() || !transfer.repaired.empty()) {
        html += fmt::format("<div class=\"wide\"><table>\n{}{}</table></div>\n",
                            words_row("Arrived", transfer.arrived),
                            words_row("After the repair", transfer.repaired));
    }
    return html;
}

} // namespace

std::string causes_section(const Review& review, const Evidence& evidence) {
    std::string html;
    const Diagnosis& diagnosis = review.diagnosis;
    for (const Cause& cause : diagnosis.causes) {
        const bool has_transfer = diagnosis.first_transfer && &cause == diagnosis.causes.data();
        html += fmt::format("<article class=\"error\"><h3>{} <span class=\"note\">{}</span></h3>\n"
                            "<p>{}</p>\n{}<p class=\"advice\">{}</p></article>\n",
                            to_string(cause.mistake), markup(review.occurrences(cause)),
                            markup(sentence(cause.message)),
                            has_transfer ? first_transfer(review, *diagnosis.first_transfer) : "",
                            markup(sentence(cause.advice)));
    }
    html += gallery(review);
    std::string cards;
    for (const std::size_t index : review.ranking) {
        cards += review.is_symptom(review.chip.findings()[index])
                     ? finding_card(review, evidence, index)
                     : "";
    }
    if (!cards.empty()) {
        html += fmt::format("<details><summary>{}</summary>\n{}</details>\n",
                            markup(sentence(review.symptoms())), cards);
    }
    return section("causes", review.diagnosis.causes.empty() ? "The expected picture" : "Cause",
                   html);
}

} // namespace lcdsim::detail
