// The page's table of upsets.
#include "report/escape.hpp"
#include "report/page.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {

std::string upsets_section(const Review& review) {
    if (!review.run.upsets) {
        return {};
    }
    const UpsetOutcomes& upsets = *review.run.upsets;
    if (!upsets.struck_at) {
        return section("upsets", "Upsets", fmt::format("<p>{}</p>\n", sentence(upsets.summary())));
    }
    std::string html = fmt::format(
        "<p>The firmware {}. Each struck a twin of the chip at {}, which then got the rest of the "
        "traffic. "
        "That assumes firmware that does not read the chip; for one that does, use --inject.</p>\n"
        "<div class=\"wide\"><table><tr><th>Upset</th><th></th><th>The picture is "
        "back</th><th>What would undo it</th></tr>\n",
        upsets.summary(), roughly(review.viewed(*upsets.struck_at)));
    for (const UpsetOutcomes::Outcome& outcome : upsets.outcomes) {
        html += fmt::format(
            R"(<tr class="{}"><td>{}</td><td class="note">{}</td><td class="slack">{}</td><td style="white-space:normal">{}</td></tr>)"
            "\n",
            outcome.after ? "good" : "warning", to_string(outcome.upset), markup(outcome.command),
            outcome.after ? "after " + roughly(*outcome.after) : "never",
            markup(sentence(outcome.advice)));
    }
    return section("upsets", "Upsets", html + "</table></div>\n");
}

} // namespace lcdsim::detail
