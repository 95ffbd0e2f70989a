// The page's picture, and why it is blank.
#include "figures/voltage_range.hpp"
#include "report/advice.hpp"
#include "report/escape.hpp"
#include "report/page.hpp"
#include "text/wording.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// What the run did with each command that would mend the cause.
std::string related_commands(const Review& review, const Blank& blank, const CommandLog& commands) {
    std::vector<std::string_view> unsent = blank.commands;
    std::vector<CommandLog::Line> sent;
    for (const CommandLog::Line& line : commands.last_uses()) {
        if (const auto name = std::find(unsent.begin(), unsent.end(), line.entry.name);
            name != unsent.end()) {
            sent.push_back(line);
            unsent.erase(name);
        }
    }
    std::string html;
    for (const std::string_view name : unsent) {
        html += fmt::format(
            "<p class=\"note\">No <b>{}</b> command has come since the last reset.</p>\n",
            markup(name));
    }
    return sent.empty()
               ? html
               : html + "<p class=\"note\">Last received:</p>\n" + command_table(review, sent);
}

/// The voltages across a dot, against those at which the glass begins to show and is fully on.
std::string contrast_gauge(const Review& review) {
    constexpr double width = 900;
    const DisplayState& display = review.display;
    const VoltageRange visible = visible_range(review.chip.config().glass.threshold);
    const double least = std::min(display.rms_off, visible.low);
    const double most = std::max(display.rms_on, visible.high);
    const double room_for_labels = (most - least) / 4;
    const auto x = [&](double volts) {
        return width * (volts - least + room_for_labels) / (most - least + 2 * room_for_labels);
    };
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

std::string figure(const Picture& picture, int room_across, std::string_view what,
                   std::string_view caption) {
    constexpr int room_down = 330;
    const int scale =
        std::max(std::min(room_across / picture.width, room_down / picture.height), 1);
    return fmt::format(
        R"(<figure><img alt="{}" width="{}" src="data:image/png;base64,{}">
<figcaption>{}</figcaption></figure>
)",
        what, picture.width * scale, base64(to_png(picture)), caption);
}

std::string picture_panel(const Review& review) {
    constexpr int room_across = 480;
    const Picture picture = review.chip.picture();
    return figure(picture, room_across, "The glass at the end of the run",
                  fmt::format("{} &times; {}, {}<br>{:.2f} V RMS across a driven dot, {:.2f} V "
                              "across an undriven one",
                              picture.width, picture.height, describe(review.display),
                              review.display.rms_on, review.display.rms_off));
}

std::string blank_section(const Review& review, const CommandLog& commands) {
    std::string html;
    for (const Blank& blank : review.display.blank_because) {
        if (review.is_symptom(blank)) {
            continue;
        }
        html += fmt::format("<article class=\"warning\"><h3>{}</h3>\n<p>{}</p>\n",
                            to_string(blank.cause), markup(sentence(blank.advice)));
        if (review.comes_from_voltage(blank)) {
            html += fmt::format("<div class=\"wide\">{}</div><p class=\"advice\">{}</p>\n",
                                contrast_gauge(review),
                                markup(sentence(contrast_advice(review.chip, review.display))));
        }
        html += related_commands(review, blank, commands) + "</article>\n";
    }
    return section("blank", "Why the screen is blank", html);
}

} // namespace lcdsim::detail
