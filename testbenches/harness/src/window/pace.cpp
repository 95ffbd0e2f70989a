#include "window/pace.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

using PaceSeconds = std::chrono::duration<double>;

/// So much lag is made up for, since every sleep ends a little late.
constexpr PaceSeconds max_catch_up{0.05};

// The keys halve and double the speed between these.
constexpr double slowest_step = 1.0 / 64;
constexpr double fastest_step = 16;

Time later_by(Time time, PaceSeconds length) {
    return std::chrono::round<Time>(std::min<PaceSeconds>(length, max_time)) + time;
}

} // namespace

Time Pace::position(Wall wall) const {
    if (!throttles() || !position_) {
        return never;
    }
    return paused_ ? *position_ : later_by(*position_, (wall - since_) * speed_);
}

void Pace::reach(Time time, Wall wall) {
    reached_ = std::max(reached_, time);
    if (throttles() && !position_) {
        position_ = reached_;
    } else if (throttles() && !paused_) {
        position_ = std::min(position(wall), later_by(reached_, max_catch_up * speed_));
    }
    since_ = wall;
}

WallClock::duration Pace::wait_for(Time time, Wall wall, WallClock::duration longest) const {
    const Time present = position(wall);
    if (time <= present) {
        return {};
    }
    return paused_ ? longest
                   : std::chrono::ceil<WallClock::duration>(
                         std::min<PaceSeconds>(PaceSeconds{time - present} / speed_, longest));
}

void Pace::set_paused(bool paused, Wall wall) {
    stop_at_present(wall);
    paused_ = paused;
}

void Pace::set_speed(double speed, Wall wall) {
    stop_at_present(wall);
    speed_ = speed;
}

void Pace::speed_up(Wall wall) {
    set_speed(speed_ >= fastest_step ? unlimited_speed : 2 * speed_, wall);
}

void Pace::slow_down(Wall wall) {
    set_speed(speed_ <= slowest_step ? speed_ : std::min(speed_ / 2, fastest_step), wall);
}

void Pace::step(Time length, Wall wall) {
    if (!paused_) {
        set_paused(true, wall);
    } else if (position_) {
        *position_ += length;
    }
}

void Pace::stop_at_present(Wall wall) {
    if (!throttles()) {
        position_.reset();
    } else if (position_ && !paused_) {
        position_ = std::min(position(wall), reached_);
    }
    since_ = wall;
}

} // namespace lcdsim::detail
