// The page's causes: the pictures before and after, and the symptoms folded away.
#include "report/escape.hpp"
#include "report/page.hpp"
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
    add(diagnosis.repaired, "After the repair");
    add(diagnosis.expected, "Expected");
    add(diagnosis.differences, "The dots that differ, in red");
    return html.empty() ? ""
                        : fmt::format("<div class=\"overview\">\n{}{}</div>\n",
                                      figure(review.chip.picture(), room_across, "The glass",
                                             "As it is at the end"),
                                      html);
}

} // namespace

std::string causes_section(const Review& review, const Evidence& evidence) {
    std::string html;
    for (const Cause& cause : review.diagnosis.causes) {
        html += fmt::format("<article class=\"error\"><h3>{}</h3>\n<p>{}</p>\n<p "
                            "class=\"advice\">{}</p></article>\n",
                            name_of(cause.mistake), markup(sentence(cause.message)),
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
