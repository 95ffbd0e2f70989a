// Receivers turn pin changes into words and intervals. They know no chip.
#pragma once

#include "bus/checker.hpp"
#include "bus/word_port.hpp"

namespace lcdsim::detail {

/// Everything that happened on the pins at one time stamp.
struct Stamp {
    Time time{};
    Time calm_for{}; ///< Nothing else is going to happen to the chip for at least this long.
    Pins before;
    Pins after;

    // Masks. A pin keeps its last known level through X and Z, so 0, X, 1 is one rising edge and
    // a pin's first known level is no edge at all.
    std::uint32_t changed = 0; ///< Any change, also to or from X and Z.
    std::uint32_t high = 0;
    std::uint32_t edges = 0;

    [[nodiscard]] bool is_high(Pin pin) const { return (high & mask_of(pin)) != 0; }
    [[nodiscard]] bool has_edge(Pin pin) const { return (edges & mask_of(pin)) != 0; }
    [[nodiscard]] bool rose(Pin pin) const { return (edges & high & mask_of(pin)) != 0; }
    [[nodiscard]] bool fell(Pin pin) const { return (edges & ~high & mask_of(pin)) != 0; }

    /// What an edge at this stamp latches; X and Z read as low.
    [[nodiscard]] std::uint32_t latched() const { return before.high & ~before.unknown; }
};

class Receiver {
public:
    Receiver(const Receiver&) = delete;
    Receiver& operator=(const Receiver&) = delete;
    virtual ~Receiver() = default;

    virtual void step(const Stamp& stamp) = 0;

    /// Does what has become due by `now`.
    virtual void advance(Time /*now*/) {}

    /// Forgets a word in progress, at either edge of the reset pulse.
    virtual void reset() {}

    virtual void archive(Archive& archive) = 0;

    [[nodiscard]] Time due() const { return due_; }
    [[nodiscard]] Pins output() const { return output_; }

    /// The pins whose next change may alter output(), and how soon after it.
    [[nodiscard]] std::uint32_t urgent_pins() const { return urgent_pins_; }
    [[nodiscard]] Time reaction_time() const { return reaction_time_; }

protected:
    Receiver(Checker& checker, Time reaction_time)
        : checker_{checker}, reaction_time_{reaction_time} {}

    /// Reports those of `pins` that are X or Z in `levels`.
    void expect_known(Time time, Pins levels, std::uint32_t pins) {
        if (const std::uint32_t unknown = levels.unknown & pins; unknown != 0) {
            report_unknown(time, unknown);
        }
    }

    void report_partial_word(Time time, int bits, int word_bits);
    void report_read_mismatch(Time time, unsigned recorded, unsigned modelled);

    Checker& checker_;
    Time due_ = never;
    Pins output_ = floating;
    std::uint32_t urgent_pins_ = 0;

private:
    void report_unknown(Time time, std::uint32_t pins);

    Time reaction_time_;
};

/// The set-up and hold times of a group of pins around the edges that latch it.
class SetupHold {
public:
    SetupHold(Checker& checker, Rule setup, Rule hold)
        : checker_{checker}, setup_{setup}, hold_{hold} {}

    void check_setup(Time edge) { checker_.interval(setup_, changed_, edge); }
    void begin_hold(Time edge) { held_from_ = edge; }

    void latch(Time edge) {
        check_setup(edge);
        begin_hold(edge);
    }

    void change(Time time) {
        checker_.interval(hold_, held_from_, time);
        held_from_ = long_ago;
        changed_ = time;
    }

    [[nodiscard]] Time last_change() const { return changed_; }

    void archive(Archive& archive);

private:
    Checker& checker_;
    Rule setup_;
    Rule hold_;
    Time changed_ = long_ago;
    Time held_from_ = long_ago;
};

/// The high time, low time and period of a serial clock.
class ClockTimer {
public:
    explicit ClockTimer(Checker& checker) : checker_{checker} {}

    void rise(Time time) {
        checker_.interval(Rule::clock_low, fell_, time);
        checker_.interval(Rule::clock_period, rose_, time);
        rose_ = time;
    }

    void fall(Time time) {
        checker_.interval(Rule::clock_high, rose_, time);
        fell_ = time;
    }

    /// Edges of different selections or transfers are not compared.
    void restart() { rose_ = fell_ = long_ago; }

    [[nodiscard]] Time last_rise() const { return rose_; }
    [[nodiscard]] Time last_fall() const { return fell_; }

    void archive(Archive& archive);

private:
    Checker& checker_;
    Time rose_ = long_ago;
    Time fell_ = long_ago;
};

} // namespace lcdsim::detail
