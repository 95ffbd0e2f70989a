#include "report/timing_diagram.hpp"

#include "report/escape.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail {
namespace {

// The layout, in SVG units.
constexpr double plot_left = 48;
constexpr double plot_right = 900;
constexpr int plot_top = 22;
constexpr int row_pitch = 26;
constexpr int swing = 16;
constexpr double digit_width = 7.5;

/// Keeps a window of many gaps inside the range of Time.
constexpr Time longest_gap = max_time / 32;

struct Span {
    Time begin;
    Time end;

    [[nodiscard]] Time length() const { return end - begin; }
};

Span measured_span(const Violation& violation) {
    return {std::min(violation.from, violation.to), std::max(violation.from, violation.to)};
}

/// A set-up time is counted back from the edge that latches, and the others on from their start.
Span needed_span(const Finding& finding, const Violation& violation) {
    const bool is_setup = finding.rule == Rule::address_setup || finding.rule == Rule::data_setup ||
                          finding.rule == Rule::select_setup;
    return is_setup ? Span{violation.to - finding.limit, violation.to}
                    : Span{violation.from, violation.from + finding.limit};
}

/// The median time from one change to the next; zero if there are none.
Time usual_gap(const std::vector<PinSample>& samples) {
    std::vector<Time> gaps;
    for (std::size_t n = 1; n < samples.size(); ++n) {
        gaps.push_back(samples[n].time - samples[n - 1].time);
    }
    std::sort(gaps.begin(), gaps.end());
    return gaps.empty() ? Time{} : std::min(gaps[gaps.size() / 2], longest_gap);
}

/// Shows the interval with the edges next to it. A limit so long that it would squeeze them
/// together is left to run off the side.
Span choose_window(const Finding& finding, const Excerpt& excerpt) {
    constexpr int greatest_ratio = 8;
    const Span measured = measured_span(excerpt.violation);
    const Span needed = needed_span(finding, excerpt.violation);
    const Span both{std::min(measured.begin, needed.begin), std::max(measured.end, needed.end)};
    const Time gap = usual_gap(excerpt.samples);
    if (both.length() == Time{}) {
        const Time step = std::max<Time>(gap, std::chrono::nanoseconds{1});
        return {both.begin - 16 * step, both.end + 6 * step};
    }
    const Time detail = std::max(measured.length(), 2 * gap);
    if (detail > Time{} && both.length() / greatest_ratio > detail) {
        return {measured.begin - detail / 4, measured.end + detail / 2};
    }
    const Time length = std::min(both.length(), longest_gap);
    const Time side = std::clamp(3 * gap, length / 4, 2 * length);
    return {both.begin - side, both.end + side};
}

class Diagram {
public:
    Diagram(const Finding& finding, const Excerpt& excerpt, Time origin)
        : finding_{finding}, excerpt_{excerpt}, origin_{origin}, window_{choose_window(finding,
                                                                                       excerpt)} {}

    std::string draw(std::uint32_t pins) {
        for (const Pin pin :
             {Pin::rst, Pin::cs, Pin::a0, Pin::rw, Pin::e, Pin::wr, Pin::rd, Pin::scl, Pin::sda}) {
            if ((pins & Pins::mask(pin)) != 0) {
                add_line(pin);
            }
        }
        if ((pins & Pins::data_mask) != 0) {
            add_bus(pins & Pins::data_mask);
        }
        if (y_ > plot_top) {
            add_blind_spot({window_.begin, excerpt_.samples.front().time});
            add_blind_spot({excerpt_.end, window_.end});
        }
        add_marks();
        return fmt::format(
            R"(<svg class="diagram" viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>)",
            plot_right + 4, y_, markup(finding_.message), guides_ + svg_);
    }

private:
    /// A time in which some pins keep their levels.
    struct Stretch {
        double begin;
        double end;
        Pins pins;
    };

    [[nodiscard]] double x(Time time) const {
        const Time offset = std::clamp(time, window_.begin, window_.end) - window_.begin;
        return plot_left + (plot_right - plot_left) * static_cast<double>(offset.count()) /
                               static_cast<double>(window_.length().count());
    }

    [[nodiscard]] std::vector<Stretch> stretches(std::uint32_t mask) const {
        std::vector<Stretch> result;
        const std::vector<PinSample>& samples = excerpt_.samples;
        for (std::size_t n = 0; n < samples.size(); ++n) {
            const Time end = n + 1 < samples.size() ? samples[n + 1].time : excerpt_.end;
            if (end <= window_.begin || samples[n].time >= window_.end) {
                continue;
            }
            if (!result.empty() && (result.back().pins.differing(samples[n].pins) & mask) == 0) {
                result.back().end = x(end);
            } else {
                result.push_back({x(samples[n].time), x(end), samples[n].pins});
            }
        }
        return result;
    }

    void add_text(std::string_view style, double at, int y, std::string_view text) {
        svg_ += fmt::format(R"(<text class="{}" x="{:.1f}" y="{}">{}</text>)", style, at, y,
                            markup(text));
    }

    void add_box(std::string_view style, double begin, double end, int y, int height) {
        svg_ += fmt::format(R"(<rect class="{}" x="{:.1f}" y="{}" width="{:.1f}" height="{}"/>)",
                            style, begin, y, end - begin, height);
    }

    void add_line(Pin pin) {
        add_text("pin", 0, y_ + swing - 3, upper_case(to_string(pin)));
        std::string path;
        for (const Stretch& stretch : stretches(Pins::mask(pin))) {
            const Level level = stretch.pins[pin];
            const int y = y_ + (level == Level::high ? 0 : level == Level::low ? swing : swing / 2);
            path +=
                path.empty() ? fmt::format("M{:.1f} {}", stretch.begin, y) : fmt::format("V{}", y);
            path += fmt::format("H{:.1f}", stretch.end);
            if (level == Level::x || level == Level::high) {
                add_box(level == Level::x ? "unknown" : "high", stretch.begin, stretch.end, y_,
                        swing);
            }
        }
        svg_ += fmt::format(R"(<path class="wave" data-pin="{}" d="{}"/>)", to_string(pin), path);
        y_ += row_pitch;
    }

    void add_bus(std::uint32_t mask) {
        add_text("pin", 0, y_ + swing - 3, "D");
        for (const Stretch& stretch : stretches(mask)) {
            const std::uint32_t value = stretch.pins.high & mask;
            const std::uint32_t unknown = stretch.pins.unknown & mask;
            if (unknown == mask && value == 0) {
                svg_ += fmt::format(R"(<path class="wave" d="M{:.1f} {}H{:.1f}"/>)", stretch.begin,
                                    y_ + swing / 2, stretch.end);
                continue;
            }
            add_box(unknown != 0 ? "unknown" : "word", stretch.begin, stretch.end, y_, swing);
            const std::string label =
                unknown != 0 ? "X" : fmt::format("{:0{}X}", value, mask > 0xFF ? 4 : 2);
            if (stretch.end - stretch.begin > digit_width * static_cast<double>(label.size() + 1)) {
                add_text("middle", (stretch.begin + stretch.end) / 2, y_ + swing - 4, label);
            }
        }
        y_ += row_pitch;
    }

    /// Shades a time whose edges were not kept, so that it is not taken for a quiet one.
    void add_blind_spot(Span span) {
        constexpr std::string_view label = "not recorded";
        const double width = x(span.end) - x(span.begin);
        if (width > 0) {
            add_box("blind", x(span.begin), x(span.end), plot_top - 3, y_ - plot_top - 4);
        }
        if (width > digit_width * label.size()) {
            add_text("middle note", x(span.begin) + width / 2, (plot_top + y_) / 2, label);
        }
    }

    void add_marks() {
        const Span measured = measured_span(excerpt_.violation);
        add_text("middle note", x(excerpt_.violation.time), plot_top - 10,
                 (finding_.rule == Rule::reset_recovery ? "a word is latched at " : "") +
                     to_string(origin_ + excerpt_.violation.time));
        if (!is_timing(finding_.rule)) {
            add_guide("measured", excerpt_.violation.time, y_);
            return;
        }
        const Span needed = needed_span(finding_, excerpt_.violation);
        const bool cut_short = needed.begin < window_.begin || needed.end > window_.end;
        const Time length = excerpt_.violation.to - excerpt_.violation.from;
        add_box("band", x(measured.begin), x(measured.end), plot_top - 6, y_ - plot_top + 6);
        const int measured_y = std::exchange(y_, y_ + row_pitch - 4);
        add_interval("needed", needed, y_,
                     fmt::format("{} needs {}{}", finding_.symbol, to_string(finding_.limit),
                                 cut_short ? ", far more than is shown" : ""));
        add_interval("measured", measured, measured_y,
                     fmt::format("measured {}{}", to_string(length),
                                 length < Time{} ? " (wrong order)" : ""));
        y_ += row_pitch - 4;
    }

    void add_guide(std::string_view style, Time time, int bottom) {
        if (time > window_.begin && time < window_.end) {
            guides_ += fmt::format(R"(<path class="guide {}" d="M{:.1f} {}V{}"/>)", style, x(time),
                                   plot_top - 6, bottom);
        }
    }

    /// A bar between two guides, with its label inside it or else on the side with more room.
    void add_interval(std::string_view style, Span span, int y, const std::string& label) {
        constexpr int height = swing + 2;
        constexpr double space = 6;
        const double begin = x(span.begin);
        const double end = x(span.end);
        add_guide(style, span.begin, y + height);
        add_guide(style, span.end, y + height);
        add_box(fmt::format("bar {}", style), begin, end, y, height);
        if (end - begin > digit_width * static_cast<double>(label.size())) {
            add_text("middle inside", (begin + end) / 2, y + height - 5, label);
        } else if (begin - plot_left > plot_right - end) {
            add_text(fmt::format("before {}", style), begin - space, y + height - 5, label);
        } else {
            add_text(style, end + space, y + height - 5, label);
        }
    }

    const Finding& finding_;
    const Excerpt& excerpt_;
    Time origin_;
    Span window_;
    int y_ = plot_top;   ///< Of the next row.
    std::string guides_; ///< Drawn first, so that they hide no edge.
    std::string svg_;
};

} // namespace

std::string timing_diagram(const Finding& finding, const Excerpt& excerpt, std::uint32_t pins,
                           Time origin) {
    return Diagram{finding, excerpt, origin}.draw(excerpt.samples.empty() ? 0 : pins);
}

} // namespace lcdsim::detail
