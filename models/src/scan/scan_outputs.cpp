// The levels of the pads and the timing outputs within a line, worked out only while observed.
#include "scan/scan.hpp"

#include "figures/numbers.hpp"

#include <cmath>

namespace lcdsim::detail {
namespace {

/// A line cut into equal steps.
struct Steps {
    Time start;
    Time period;
    int count;

    [[nodiscard]] int index_at(Time time) const {
        const Time elapsed = std::min(time - start, period);
        return static_cast<int>(std::min<std::int64_t>(elapsed * count / period, count - 1));
    }

    /// Rounded up, so that index_at() agrees. The end of the line is not a step.
    [[nodiscard]] Time time_of(int index) const {
        return index >= count ? never : start + (period * index + tick * (count - 1)) / count;
    }
};

} // namespace

void Scan::drive_outputs(Time time) {
    next_pad_step_ = next_sync_step_ = never;
    if (!observers_.pads.empty()) {
        drive_pads(time);
    }
    if (!observers_.sync.empty()) {
        drive_sync(time);
    }
    plan();
}

void Scan::drive_pads(Time time) {
    if (driving()) {
        // Without a clock the pads stay where the last line left them.
        const Steps steps{line_start_, period_, setup_.gray.steps};
        const int com = layout_.lines[at(counter_.position().line)].com;
        const ScanPosition position = counter_.position();
        const std::size_t phase = frc_phase(position.frame, setup_.gray.frames,
                                            polarity_period(layout_.duty, setup_.inversion));
        drivers_.select(com, row_of(com), setup_.gray.widths[phase], position.polarity);
        const int next =
            drivers_.step(steps.index_at(running_ ? time : std::max(stopped_at_, line_start_)));
        next_pad_step_ = running_ ? steps.time_of(next) : never;
    } else {
        drivers_.ground();
    }
    notify(observers_.pads, &Observer::on_pads, time, drivers_.levels());
}

void Scan::drive_sync(Time time) {
    SyncLevels levels = facts_.idle_sync;
    if (running_) {
        const Steps halves{line_start_, period_,
                           2 * static_cast<int>(std::ceil(setup_.clocks_per_line))};
        const int half = halves.index_at(time);
        levels.cl = half % 2 == 0;
        levels.fr = counter_.position().polarity;
        levels.dof_n = shows_ram();
        levels.frs = levels.fr != indicator_lit();
        next_sync_step_ = halves.time_of(half + 1);
    }
    notify(observers_.sync, &Observer::on_sync, time, levels);
}

bool Scan::indicator_lit() const {
    using Indicator = ScanSetup::Indicator;
    if (setup_.indicator == Indicator::off || setup_.indicator == Indicator::on) {
        return setup_.indicator == Indicator::on;
    }
    const double seconds_lit = setup_.indicator == Indicator::slow_blink ? 0.5 : 0.25;
    const auto frames_lit = at(std::max(1L, std::lround(seconds_lit * setup_.frame_hz)));
    return counter_.position().frame / frames_lit % 2 == 0;
}

} // namespace lcdsim::detail
