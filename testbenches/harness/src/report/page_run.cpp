#include "report/page_run.hpp"

#include "report/escape.hpp"
#include "report/page.hpp"
#include "report/run_in_time.hpp"
#include "text/wording.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// Lanes over one axis of time, each added below the last.
class RunStrip {
public:
    explicit RunStrip(const Review& review)
        : review_{review}, end_{std::max(review.chip.now(), Time{1})} {}

    /// Each is tied by a line to its place on the axis, which must come next.
    void add_pictures(const std::vector<RunRecorder::Shot>& shots) {
        constexpr double most_down = 96;
        constexpr double room = (right - left) / 6;
        constexpr double tie = 26;
        if (shots.empty()) {
            return;
        }
        const Picture& first = shots.front().picture;
        const double scale = std::min((room - 10) / first.width, most_down / first.height);
        const double down = first.height * scale;
        double next_free = left;
        for (std::size_t n = 0; n < shots.size(); ++n) {
            const double latest = right - room * static_cast<double>(shots.size() - n);
            const double place = std::max(next_free, std::min(x(shots[n].from) - room / 2, latest));
            const double middle = place + room / 2;
            next_free = place + room;
            svg_ += fmt::format(
                R"svg(<text class="middle note" x="{:.1f}" y="{:.1f}">{}</text><image x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" href="data:image/png;base64,{}"/><path stroke="var(--soft)" d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>
)svg",
                middle, y_ + 11, when(shots[n].from), middle - first.width * scale / 2, y_ + 16,
                first.width * scale, down, base64(to_png(shots[n].picture)), middle, y_ + 16 + down,
                x(shots[n].from), y_ + 16 + down + tie);
        }
        y_ += 16 + down + tie;
    }

    void add_states(const std::vector<TimelineEntry>& timeline) {
        constexpr double height = 24;
        std::string resets;
        for (const TimelineEntry& stretch : timeline) {
            const Time length = stretch.time_in.total();
            const double width = x(stretch.from + length) - x(stretch.from);
            const std::string name = name_with_causes(stretch);
            // A thinned stretch is shared out among its states, from top to bottom.
            double top = y_;
            for (const RunState state : run_states) {
                if (stretch.time_in[state] == Time{}) {
                    continue;
                }
                const double down = height * share(stretch.time_in[state], length);
                svg_ += bar(x(stretch.from), top, width, down,
                            colour_of(state, stretch.blank_because.any()),
                            fmt::format("{}: {}", when(stretch.from),
                                        stretch.merged > 1 ? describe(stretch.time_in)
                                                           : name + ", " + roughly(length)));
                top += down;
            }
            if (stretch.merged == 1 && width > letter * static_cast<double>(name.size() + 1)) {
                svg_ += fmt::format(
                    R"svg(<text class="middle inside" x="{:.1f}" y="{:.1f}">{}</text>)svg",
                    x(stretch.from) + width / 2, y_ + 16, name);
            }
            if (stretch.time_in[RunState::reset] > Time{}) {
                resets += bar(x(stretch.from) - 1, y_ - 4, 2, height + 8, "var(--ink)",
                              "reset at " + when(stretch.from));
            }
        }
        svg_ += resets;
        end_lane("state", height);
    }

    void add_v0(const std::vector<RunRecorder::Level>& levels) {
        constexpr double height = 44;
        double most = 0;
        for (const RunRecorder::Level& level : levels) {
            most = std::max(most, level.high);
        }
        if (most == 0) {
            return;
        }
        const auto y = [&](double volts) { return y_ + height * (1 - volts / most); };
        std::string path =
            fmt::format("M{:.1f} {:.1f}", x(levels.front().from), y(levels.front().last));
        for (const RunRecorder::Level& level : levels) {
            path += fmt::format("H{:.1f}V{:.1f}V{:.1f}V{:.1f}", x(level.from), y(level.low),
                                y(level.high), y(level.last));
        }
        svg_ += fmt::format(
            R"svg(<path class="wave" d="{}H{}"/><text class="note" x="{}" y="{:.1f}">{:.2f} V</text><text class="note" x="{}" y="{:.1f}">0 V</text>)svg",
            path, right, right + 6, y_ + 5, most, right + 6, y_ + height + 2);
        end_lane("V0", height);
    }

    void add_injections(const std::vector<InjectedUpset>& injections) {
        for (const InjectedUpset& injection : injections) {
            svg_ += bar(x(injection.time) - 1.5, y_, 3, thin_lane, "var(--link)",
                        fmt::format("{} at {}", injection.what, when(injection.time)));
        }
        if (!injections.empty()) {
            end_lane(injections.size() == 1 ? injections.front().what + " injected" : "injected",
                     thin_lane);
        }
    }

    /// From its first time to its last.
    void add_finding(const Finding& finding, const std::string& target) {
        const std::string_view colour = finding.severity == Severity::error     ? "var(--red)"
                                        : finding.severity == Severity::warning ? "var(--amber)"
                                        : finding.severity == Severity::note    ? "var(--link)"
                                                                                : "var(--soft)";
        svg_ += fmt::format(R"svg(<a href="#{}">{}</a>)svg", target,
                            bar(x(finding.first) - 1.5, y_, x(finding.last) - x(finding.first) + 3,
                                thin_lane, colour, markup(finding.message)));
        end_lane(to_string(finding.rule), thin_lane);
    }

    void add_axis() {
        svg_ +=
            fmt::format(R"svg(<path stroke="var(--soft)" d="M{} {:.1f}H{}"/>)svg", left, y_, right);
        const Time step = round_step(end_);
        for (Time time{}; time <= end_; time += step) {
            svg_ += fmt::format(
                R"svg(<path stroke="var(--soft)" d="M{0:.1f} {1:.1f}v4"/><text class="middle note" x="{0:.1f}" y="{2:.1f}">{3}</text>)svg",
                x(time), y_, y_ + 17, when(time));
        }
        y_ += 22;
    }

    void add_legend(const StateTimes& time_in) {
        double place = left;
        const auto add = [&](std::string_view colour, std::string_view name) {
            svg_ += bar(place, y_ + 4, thin_lane, thin_lane, colour, name) +
                    fmt::format(R"svg(<text class="note" x="{:.1f}" y="{:.1f}">{}</text>)svg",
                                place + 15, y_ + 13, name);
            place += 35 + letter * static_cast<double>(name.size());
        };
        for (const RunState state : run_states) {
            if (time_in[state] > Time{}) {
                add(colour_of(state, false), name_of(state));
            }
        }
        add(colour_of(RunState::on, true), "on, but blank");
        y_ += 20;
    }

    [[nodiscard]] std::string html() const {
        return fmt::format(
            R"svg(<div class="wide"><svg class="diagram" viewBox="0 0 {} {:.0f}" role="img" aria-label="The run in time">
{}</svg></div>
)svg",
            right + 60, y_, svg_);
    }

private:
    static constexpr double left = 150;
    static constexpr double right = 900;
    static constexpr double thin_lane = 10;
    static constexpr double letter = 7.3;

    static double share(Time part, Time whole) {
        return static_cast<double>(part.count()) / static_cast<double>(whole.count());
    }

    /// 1, 2 or 5 times a power of ten.
    static Time round_step(Time length) {
        constexpr int most_steps = 8;
        for (Time decade{1};; decade *= 10) {
            for (const int factor : {1, 2, 5}) {
                if (length / (decade * factor) < most_steps) {
                    return decade * factor;
                }
            }
        }
    }

    static std::string_view colour_of(RunState state, bool blank) {
        switch (state) {
        case RunState::unpowered: return "#8a5fb8";
        case RunState::reset: return "var(--ink)";
        case RunState::asleep: return "var(--link)";
        case RunState::off: return "var(--soft)";
        case RunState::on: break;
        }
        return blank ? "var(--amber)" : "var(--green)";
    }

    static std::string name_with_causes(const TimelineEntry& stretch) {
        return stretch.blank_because.any() ? "on, but " + all_of(names_of(stretch.blank_because))
                                           : std::string{name_of(stretch.state)};
    }

    static std::string bar(double x, double y, double width, double height, std::string_view colour,
                           std::string_view title) {
        return fmt::format(
            R"svg(<rect x="{:.1f}" y="{:.1f}" width="{:.2f}" height="{:.1f}" fill="{}"><title>{}</title></rect>
)svg",
            x, y, width, height, colour, title);
    }

    [[nodiscard]] double x(Time time) const {
        return left + (right - left) * std::clamp(share(time, end_), 0.0, 1.0);
    }

    [[nodiscard]] std::string when(Time time) const { return roughly(review_.viewed(time)); }

    void end_lane(std::string_view label, double height) {
        svg_ += fmt::format("<text class=\"before pin\" x=\"{}\" y=\"{:.1f}\">{}</text>\n",
                            left - 8, y_ + height / 2 + 4, label);
        y_ += height + 10;
    }

    const Review& review_;
    Time end_;
    std::string svg_;
    double y_ = 4;
};

} // namespace

std::string run_section(const Review& review, const RunRecorder& recorder) {
    constexpr std::size_t most_lanes = 6;
    const RunHistory run = RunHistory::of(review.chip);
    RunStrip strip{review};
    strip.add_pictures(recorder.shots());
    strip.add_states(run.timeline);
    strip.add_v0(recorder.v0());
    strip.add_injections(run.injections);
    for (std::size_t n = 0; n < std::min(review.ranking.size(), most_lanes); ++n) {
        const std::size_t index = review.ranking[n];
        strip.add_finding(review.chip.findings()[index], fmt::format("finding-{}", index));
    }
    const std::vector<Finding>& notes = review.chip.notes();
    for (std::size_t n = 0; n < std::min(notes.size(), most_lanes); ++n) {
        strip.add_finding(notes[n], "notes");
    }
    strip.add_axis();
    strip.add_legend(run.time_in);
    return section("run", "The run in time",
                   fmt::format("{}<p>{} {}</p>\n", strip.html(), sentence(describe(run.time_in)),
                               sentence(describe_load(run))));
}

} // namespace lcdsim::detail
