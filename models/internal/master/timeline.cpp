#include "master/timeline.hpp"

namespace lcdsim::detail {

void Timeline::play_until(Time time) {
    play_before(time + tick);
    wait_until(time);
}

Pins Timeline::sense_at(Time time) {
    play_before(time);
    wait_until(time);
    return wires_.sense();
}

void Timeline::play_before(Time end) {
    auto change = changes_.begin();
    while (change != changes_.end() && change->time < end) {
        const Time time = change->time;
        const Pins before = levels_;
        for (; change != changes_.end() && change->time == time; ++change) {
            levels_.assign(change->mask, change->levels);
        }
        if (levels_ != before) {
            wait_until(time);
            wires_.drive(levels_.differing(before), levels_);
        }
    }
    changes_.erase(changes_.begin(), change);
}

void Timeline::wait_until(Time time) {
    now_ = std::max(now_, time);
    wires_.wait_until(now_);
}

} // namespace lcdsim::detail
