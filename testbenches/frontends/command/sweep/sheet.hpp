// The sheet on which a stimulus is drawn. It hands out the length of every interval, and so knows
// which rules the edges break without measuring them.
#pragma once

#include "sweep/stimulus.hpp"

namespace lcdsim::cli {

/// The rules for the two halves of a strobe or clock, and for their sum.
struct PulseRules {
    Rule active;
    Rule idle;
    Rule cycle;
};

struct Pulse {
    Time active;
    Time idle;

    [[nodiscard]] Time cycle() const { return active + idle; }
};

/// Traffic begins at time 0. Edges may be drawn in any order.
class Sheet {
public:
    Sheet(const BusSpec& spec, Rule rule, Time length, std::uint16_t command);

    [[nodiscard]] const BusSpec& spec() const { return spec_; }
    [[nodiscard]] std::uint16_t command() const { return stimulus_.command; }
    [[nodiscard]] bool tests(Rule rule) const { return rule == rule_; }

    /// Longer than any interval on the bus, so that edges this far apart do not interact.
    [[nodiscard]] Time gap() const { return gap_; }

    [[nodiscard]] Time limit(Rule rule) const;

    // Legal lengths, whichever rule is under test.
    [[nodiscard]] Time easy(Rule rule) const { return limit(rule) + slack_; }
    [[nodiscard]] Pulse easy_pulse(const PulseRules& rules) const;

    // The chosen length for the rule under test, else an easy one. Draw each result exactly once.
    Time take(Rule rule);
    Pulse take_pulse(const PulseRules& rules);

    /// Data that changes before its edge is not held too briefly: it is the next thing on the
    /// line, and breaks `rule_of_early_data`.
    Time take_data_hold(Rule rule_of_early_data);

    /// Accounts for an interval whose length was not taken from here, and returns that.
    Time note(Rule rule, Time length);

    void set(Time time, Pin pin, Level level);
    void set(Time time, Pin pin, bool high) { set(time, pin, high ? Level::high : Level::low); }
    void set_data(Time time, Pins levels);

    void note_command(Time transfer_start, Time latch);

    /// With Rule::bus_contention under test, also drives the bus after the read.
    void note_read(Time start, Time end);

    /// Puts the reset pulse in front.
    Stimulus finish();

private:
    const BusSpec& spec_;
    Rule rule_;
    Time length_;
    Time gap_;
    Time slack_; ///< What the intervals that are not under test have to spare.
    Time first_latch_{};
    Stimulus stimulus_;
};

} // namespace lcdsim::cli
