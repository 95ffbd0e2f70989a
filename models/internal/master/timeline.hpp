// The pin changes that a master has planned, played in order of time.
#pragma once

#include "figures/numbers.hpp"

#include <vector>

namespace lcdsim::detail {

/// The least that a master leaves between two changes that must be seen apart.
inline constexpr Time least_gap = std::chrono::nanoseconds{1};

/// What a master's pins are connected to.
class Wires {
public:
    [[nodiscard]] virtual Time now() const = 0;
    virtual void wait_until(Time time) = 0;

    /// Sets the pins of `mask` to their `levels`.
    virtual void drive(std::uint32_t mask, Pins levels) = 0;

    /// The data bus and SDA.
    [[nodiscard]] virtual Pins sense() const = 0;

protected:
    ~Wires() = default;
};

class Timeline {
public:
    Timeline(Wires& wires, Pins idle) : wires_{wires}, levels_{idle} {}

    /// The earliest time for a new change. Nothing moves at the very start, where a change could
    /// not be told from a first level.
    [[nodiscard]] Time now() const { return now_; }

    /// Takes note of the time that has passed since the master last played.
    void resume() { now_ = std::max(now_, wires_.now()); }

    /// Of two changes at one time, the one planned later counts.
    void plan(Time time, std::uint32_t mask, Pins levels) {
        auto place = changes_.end();
        while (place != changes_.begin() && (place - 1)->time > time) {
            --place;
        }
        changes_.insert(place, {time, mask, levels});
    }

    void plan(Time time, Pin pin, bool high) { plan(time, mask_of(pin), {high ? ~0U : 0U, 0}); }

    /// Plays the changes up to and including `time`, and waits for that time.
    void play_until(Time time);

    void play_all() { play_until(changes_.empty() ? now_ : changes_.back().time); }

    /// The levels that the time stamp `time` begins with.
    Pins sense_at(Time time);

private:
    struct Change {
        Time time;
        std::uint32_t mask;
        Pins levels;
    };

    void play_before(Time end);
    void wait_until(Time time);

    Wires& wires_;
    Pins levels_;
    Time now_ = std::chrono::nanoseconds{100};
    std::vector<Change> changes_;
};

} // namespace lcdsim::detail
