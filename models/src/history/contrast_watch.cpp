#include "history/contrast_watch.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

void ContrastWatch::look(const Sight& sight, Time since) {
    const Drive drive{sight.supply, sight.duty};
    const std::optional<MarkedTime> step = std::exchange(step_, std::nullopt);
    if (sight.state != RunState::on || !sight.supply.powered()) {
        episode_.end(since);
    } else if (step && drive.rms(0) != seen_.rms(0)) {
        judge_step(*step, drive);
    } else if (drive.duty != seen_.duty) {
        judge_duty(since, drive);
    }
    seen_ = drive;
    if (!std::exchange(has_picture_, sight.has_picture()) && has_picture_) {
        picture_since_ = since;
    }
}

void ContrastWatch::judge_step(const MarkedTime& step, const Drive& drive) {
    const bool rose = drive.rms(0) > seen_.rms(0);
    const bool fades = rose == last_step_rose_ && step.time - last_step_ < settling;
    if (step.time - last_step_ >= settling) {
        stood_ = seen_;
    }
    // A fade may end with one step back to where it began.
    const bool returns = stood_ && drive.shares_a_glass_with(*stood_);
    if (episode_.active()) {
        const bool jumped_up = seen_.rms(0) > before_.rms(0);
        if (drive.shares_a_glass_with(before_) || (fades && rose == jumped_up)) {
            episode_.end(step.time);
        }
    } else if (has_picture_ && step.time - picture_since_ >= settling && !fades && !returns &&
               !drive.shares_a_glass_with(seen_)) {
        before_ = seen_;
        episode_.begin(step);
    }
    last_step_ = step.time;
    last_step_rose_ = rose;
}

// Another duty needs another V0, and either may be sent first.
void ContrastWatch::judge_duty(Time time, const Drive& drive) {
    if (episode_.active() && drive.shares_a_glass_with(before_)) {
        episode_.end(time);
    } else if (!drive.shares_a_glass_with(seen_)) {
        picture_since_ = time;
    }
}

void ContrastWatch::report(Time now, const Remedies& remedies) {
    const auto describe = [](const Drive& drive) {
        return fmt::format("{:.2f} V at 1/{} bias", drive.supply.v0, drive.supply.bias);
    };
    episode_.report(
        now,
        fmt::format("V0 jumped under a standing picture from {} to {}; no glass can show both, so "
                    "the picture turned {}",
                    describe(before_), describe(seen_),
                    seen_.rms(0) > before_.rms(0) ? "dark" : "faint"),
        fmt::format("check what was sent with {}: a contrast setting that wraps round, or a stray "
                    "byte, does this",
                    (seen_.supply.bias == before_.supply.bias ? remedies.v0 : remedies.bias).text));
}

void ContrastWatch::Drive::archive(Archive& archive) {
    constexpr double beyond_any_chip = 1000;
    archive.real(supply.v0, 0, beyond_any_chip);
    archive.field(supply.bias, 1, 20);
    archive.field(duty, 1, max_lines);
}

void ContrastWatch::archive(Archive& archive) {
    episode_.archive(archive);
    bool stepped = step_.has_value();
    archive.fields(stepped, has_picture_, last_step_rose_);
    step_ = stepped ? std::optional{step_.value_or(MarkedTime{})} : std::nullopt;
    if (step_) {
        step_->archive(archive);
    }
    seen_.archive(archive);
    before_.archive(archive);
    archive.moment(picture_since_);
    archive.moment(last_step_);
}

} // namespace lcdsim::detail
