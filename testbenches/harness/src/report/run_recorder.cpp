#include "report/run_recorder.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace lcdsim::detail {
namespace {

constexpr std::size_t most_levels = 900;
constexpr std::size_t most_shots = 6;

/// A picture that is replaced sooner is probably torn.
constexpr Time steady_picture = std::chrono::milliseconds{30};

/// Of a picture that never stands still, one is taken so often.
constexpr Time shot_interval = std::chrono::milliseconds{250};

double difference(const Picture& a, const Picture& b) {
    return std::inner_product(a.rgb.begin(), a.rgb.end(), b.rgb.begin(), 0, std::plus{},
                              [](int x, int y) { return std::abs(x - y); });
}

} // namespace

RunRecorder::RunRecorder(Chip& chip)
    : Tap{chip}, latest_{chip.now(), chip.picture()}, reference_{latest_.picture}, moving_since_{
                                                                                       chip.now()} {
    attach();
}

Interests RunRecorder::interests() const {
    Interests wanted;
    wanted.frames = true;
    return wanted;
}

void RunRecorder::on_v0(Time time, double volts) {
    // A saved state may have taken the chip back.
    while (!v0_.empty() && v0_.back().from > time) {
        v0_.pop_back();
    }
    add_level({time, volts, volts, volts});
    while (v0_.size() > most_levels) {
        slot_ *= 2;
        for (const Level& level : std::exchange(v0_, {})) {
            add_level(level);
        }
    }
}

void RunRecorder::add_level(const Level& level) {
    if (v0_.empty() || level.from / slot_ != v0_.back().from / slot_) {
        v0_.push_back(level);
        return;
    }
    Level& last = v0_.back();
    last = {last.from, std::min(last.low, level.low), std::max(last.high, level.high), level.last};
}

void RunRecorder::on_frame(Time time) {
    Picture picture = chip()->picture();
    if (picture.rgb == latest_.picture.rgb) {
        return;
    }
    const bool stood = time - latest_.from >= steady_picture;
    if (stood || time - moving_since_ >= shot_interval) {
        moving_since_ = time;
        offer_latest(shots_);
        reference_ = std::move(latest_.picture);
    }
    latest_ = {time, std::move(picture)};
}

void RunRecorder::offer_latest(std::vector<Shot>& shots) const {
    const double change = difference(latest_.picture, reference_);
    const auto is_same = [&](const Shot& shot) { return shot.picture.rgb == latest_.picture.rgb; };
    if (change == 0 || std::any_of(shots.begin(), shots.end(), is_same)) {
        return;
    }
    shots.push_back({latest_.from, latest_.picture, change});
    if (shots.size() > most_shots) {
        shots.erase(std::min_element(shots.begin(), shots.end(), [](const Shot& a, const Shot& b) {
            return a.change < b.change;
        }));
    }
}

std::vector<RunRecorder::Shot> RunRecorder::shots() const {
    std::vector<Shot> shots = shots_;
    offer_latest(shots);
    return shots;
}

} // namespace lcdsim::detail
