// Receivers turn pin changes into words and intervals. They know no chip.
#pragma once

#include "bus/checker.hpp"
#include "bus/hidden_edges.hpp"
#include "bus/word_port.hpp"

namespace lcdsim::detail {

/// When an edge happened. The two differ if the pin went through X. The worst case of an interval
/// runs from the latest moment of its first edge to the earliest of its second.
struct Edge {
    Time earliest;
    Time latest;
};

class Receiver {
public:
    Receiver(const Receiver&) = delete;
    Receiver& operator=(const Receiver&) = delete;
    virtual ~Receiver() = default;

    void step(const Stamp& stamp) {
        receive(stamp);
        if (((stamp.before.unknown | stamp.after.unknown) & control_pins_) != 0) {
            follow_unknown_levels(stamp);
        }
    }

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

    /// For how long words have been on the pins, in all. It is not part of a saved state.
    [[nodiscard]] Time busy() const { return busy_; }

    /// The first moment at which the pin may have had the edge that shows at the latest stamp.
    [[nodiscard]] Time earliest(const Stamp& stamp, Pin pin) const {
        return hidden_.earliest(stamp, mask_of(pin));
    }

    /// The shortest time from the end of a read until the other side drove the data bus, or
    /// max_time.
    [[nodiscard]] virtual Time shortest_turnaround() const { return max_time; }

protected:
    /// `control_pins` are those whose edges matter. The receiver ignores pulses of up to
    /// `longest_spike` on them.
    Receiver(Checker& checker, std::uint32_t control_pins, Time longest_spike = {})
        : checker_{checker}, hidden_{checker, longest_spike},
          control_pins_{control_pins | mask_of(Pin::rst)}, reaction_time_{longest_spike + tick} {}

    virtual void receive(const Stamp& stamp) = 0;

    /// Follows receive() if a control pin is X or Z, or was until this stamp.
    virtual void follow_unknown_levels(const Stamp& stamp) = 0;

    [[nodiscard]] Edge edge(const Stamp& stamp, std::uint32_t pins) const {
        return {hidden_.earliest(stamp, pins), stamp.time};
    }

    /// Reports those of `pins` that are X or Z in `levels`.
    void expect_known(Time time, Pins levels, std::uint32_t pins) {
        if (const std::uint32_t unknown = levels.unknown & pins; unknown != 0) {
            report_unknown(time, unknown);
        }
    }

    void report_partial_word(Time time, int bits, int word_bits);
    void report_read_mismatch(Time time, unsigned recorded, unsigned modelled);

    Checker& checker_;
    HiddenEdges hidden_;
    Time due_ = never;
    Time busy_{};
    Pins output_ = floating;
    std::uint32_t urgent_pins_ = 0;

private:
    void report_unknown(Time time, std::uint32_t pins);

    std::uint32_t control_pins_;
    Time reaction_time_;
};

/// The set-up and hold times of a group of pins around the edges that latch it.
class SetupHold {
public:
    SetupHold(Checker& checker, Rule setup, Rule hold)
        : checker_{checker}, setup_{setup}, hold_{hold} {}

    void check_setup(Edge edge) { checker_.interval(setup_, changed_, edge.earliest); }
    void begin_hold(Edge edge) { held_from_ = edge.latest; }
    void cancel_hold() { held_from_ = long_ago; }

    void latch(Edge edge) {
        check_setup(edge);
        begin_hold(edge);
    }

    void change(Edge edge) {
        checker_.interval(hold_, held_from_, edge.earliest);
        held_from_ = long_ago;
        changed_ = edge.latest;
    }

    /// For pins on which going to X is a change like any other.
    void change(Time time) { change({time, time}); }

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

    void rise(Edge edge) {
        checker_.interval(Rule::clock_low, fell_, edge.earliest);
        checker_.interval(Rule::clock_period, rose_, edge.earliest);
        rose_ = edge.latest;
    }

    void fall(Edge edge) {
        checker_.interval(Rule::clock_high, rose_, edge.earliest);
        fell_ = edge.latest;
    }

    void rise_unchecked(Time time) { rose_ = time; }

    /// Edges of different selections or transfers are not compared.
    void restart() { rose_ = fell_ = long_ago; }

    /// How long `clocks` periods take at the pace of a rising edge that is yet to be passed to
    /// rise().
    [[nodiscard]] Time length_of(int clocks, Edge next_rise) const {
        return rose_ == long_ago ? Time{} : clocks * (next_rise.latest - rose_);
    }

    [[nodiscard]] Time last_rise() const { return rose_; }
    [[nodiscard]] Time last_fall() const { return fell_; }

    void archive(Archive& archive);

private:
    Checker& checker_;
    Time rose_ = long_ago;
    Time fell_ = long_ago;
};

} // namespace lcdsim::detail
