// The playback clock, which says how far a simulation may go.
#pragma once

#include <lcdsim/types.hpp>

#include <chrono>
#include <limits>
#include <optional>

namespace lcdsim::detail {

using WallClock = std::chrono::steady_clock;

/// Speeds are simulated seconds in a second.
inline constexpr double unlimited_speed = std::numeric_limits<double>::infinity();

/// It is told the wall clock's time, and never waits by itself.
class Pace {
public:
    using Wall = WallClock::time_point;

    Pace() = default;
    Pace(Time start, double speed, bool paused, Wall wall)
        : position_{start}, since_{wall}, reached_{start}, speed_{speed}, paused_{paused} {}

    [[nodiscard]] double speed() const { return speed_; }
    [[nodiscard]] bool paused() const { return paused_; }

    /// Whether a simulation may have to wait.
    [[nodiscard]] bool throttles() const { return paused_ || speed_ != unlimited_speed; }

    /// How far a simulation may go.
    [[nodiscard]] Time position(Wall wall) const;

    /// Notes how far the simulation has come. If it fell behind, it will not race to catch up.
    void reach(Time time, Wall wall);

    /// How long it is until position() gets to `time`, but at most `longest`.
    [[nodiscard]] WallClock::duration wait_for(Time time, Wall wall,
                                               WallClock::duration longest) const;

    void set_paused(bool paused, Wall wall);
    void set_speed(double speed, Wall wall);
    void speed_up(Wall wall);
    void slow_down(Wall wall);

    /// Pauses, or if it is paused, lets so much time pass.
    void step(Time length, Wall wall);

private:
    void stop_at_present(Wall wall);

    /// At `since_`. After a time without a limit it is not known until the next reach().
    std::optional<Time> position_;
    Wall since_;
    Time reached_{};
    double speed_ = unlimited_speed;
    bool paused_ = false;
};

} // namespace lcdsim::detail
