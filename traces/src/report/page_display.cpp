// The page's picture, and why it is blank.
#include "report/advice.hpp"
#include "report/escape.hpp"
#include "report/page.hpp"
#include "report/wording.hpp"
#include "util/text.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// The words by which the listing's commands are known to bear on a cause.
std::vector<std::string_view> topics(BlankCause cause) {
    switch (cause) {
    case BlankCause::in_reset: return {};
    case BlankCause::display_off: return {"display on", "display off", "display control"};
    case BlankCause::asleep: return {"sleep", "power save", "power down", "power-down", "standby"};
    case BlankCause::oscillator_off: return {"oscillator"};
    case BlankCause::power_off:
        return {"power control", "booster", "regulator", "follower", "analog"};
    case BlankCause::nothing_drawn: return {"start line", "duty", "all pixel", "partial"};
    case BlankCause::too_faint:
    case BlankCause::too_dark: return {"v0", "bias", "duty"};
    }
    return {};
}

std::string related_commands(BlankCause cause, const CommandLog& commands) {
    const std::vector<std::string_view> words = topics(cause);
    std::vector<CommandLog::Line> related;
    for (const CommandLog::Line& line : commands.last_uses()) {
        const std::string text = lower_case(line.entry.description());
        if (std::any_of(words.begin(), words.end(), [&](std::string_view word) {
                return text.find(word) != std::string::npos;
            })) {
            related.push_back(line);
        }
    }
    return related.empty() ? ""
                           : "<p class=\"note\">Related commands, each as it was last sent:</p>\n" +
                                 command_table(related);
}

/// The voltages across a dot, against those at which the glass begins to show and is fully on.
std::string contrast_gauge(const Review& review) {
    constexpr double width = 900;
    const DisplayState& display = review.display;
    const RmsRange visible = visible_range(review.chip.config().glass);
    const double lowest = 0.6 * std::min(display.rms_off, visible.low);
    const double highest = 1.2 * std::max(display.rms_on, visible.high);
    const auto x = [&](double volts) { return width * (volts - lowest) / (highest - lowest); };
    return fmt::format(
        R"(<svg class="diagram" viewBox="0 0 {width} 68" role="img" aria-label="RMS voltages">
<rect class="faint" y="24" width="{low:.1f}" height="22"/><rect class="bar needed" x="{low:.1f}" y="24" width="{range:.1f}" height="22"/>
<rect class="dark" x="{high:.1f}" y="24" width="{rest:.1f}" height="22"/>
<text class="on-faint" x="6" y="39">too faint</text><text class="before on-dark" x="{end}" y="39">too dark</text>
<text class="middle needed" x="{centre:.1f}" y="62">the glass switches between {low_volts:.2f} V and {high_volts:.2f} V RMS</text>
<path class="guide measured" d="M{off:.1f} 4V50M{on:.1f} 4V50"/>
<text class="before measured" x="{off:.1f}" dx="-5" y="16">undriven {off_volts:.2f} V</text><text class="measured" x="{on:.1f}" dx="5" y="16">driven {on_volts:.2f} V</text></svg>
)",
        fmt::arg("width", width), fmt::arg("end", width - 6), fmt::arg("low", x(visible.low)),
        fmt::arg("high", x(visible.high)), fmt::arg("range", x(visible.high) - x(visible.low)),
        fmt::arg("rest", width - x(visible.high)),
        fmt::arg("centre",
                 std::clamp(x((visible.low + visible.high) / 2), width / 5, width * 4 / 5)),
        fmt::arg("low_volts", visible.low), fmt::arg("high_volts", visible.high),
        fmt::arg("off", x(display.rms_off)), fmt::arg("on", x(display.rms_on)),
        fmt::arg("off_volts", display.rms_off), fmt::arg("on_volts", display.rms_on));
}

} // namespace

std::string picture_panel(const Review& review) {
    constexpr int room = 420;
    const Picture picture = review.chip.picture();
    const int scale = std::max(room / std::max(picture.width, picture.height), 1);
    return fmt::format(
        R"(<figure><img alt="The glass at the end of the run" width="{}" src="data:image/png;base64,{}">
<figcaption>{} &times; {}, {}<br>{:.2f} V RMS across a driven dot, {:.2f} V across an undriven one</figcaption></figure>
)",
        picture.width * scale, base64(to_png(picture)), picture.width, picture.height,
        describe(review.display), review.display.rms_on, review.display.rms_off);
}

std::string blank_section(const Review& review, const CommandLog& commands) {
    std::string html;
    for (const Blank& blank : review.display.blank_because) {
        html += fmt::format("<article class=\"warning\"><h3>{}</h3>\n<p>{}</p>\n",
                            to_string(blank.cause), markup(sentence(blank.advice)));
        if ((blank.cause == BlankCause::too_faint || blank.cause == BlankCause::too_dark) &&
            review.contrast_is_wrong()) {
            html += fmt::format("<div class=\"wide\">{}</div><p class=\"advice\">{}</p>\n",
                                contrast_gauge(review),
                                markup(sentence(contrast_advice(review.chip, review.display))));
        }
        html += related_commands(blank.cause, commands) + "</article>\n";
    }
    return section("blank", "Why the screen is blank", html);
}

} // namespace lcdsim::detail
