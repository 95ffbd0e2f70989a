#include "sweep/sheet.hpp"

#include "figures/spec_figures.hpp"

#include <algorithm>

namespace lcdsim::cli {

Sheet::Sheet(const BusSpec& spec, Rule rule, Time length, std::uint16_t command)
    : spec_(spec), rule_(rule), length_(length) {
    Time longest = std::max(spec.access_time, spec.output_disable);
    for (const Rule other : detail::timing_rules(spec)) {
        longest = std::max(longest, detail::is_reset_rule(other) ? Time{} : limit(other));
    }
    gap_ = 3 * longest;
    // Only a bus at full speed can latch a word as soon as the recovery allows.
    slack_ = tests(Rule::reset_recovery) ? Time{} : longest;
    stimulus_.command = command;
}

Time Sheet::limit(Rule rule) const { return detail::minimum(spec_, rule); }

Pulse Sheet::easy_pulse(const PulseRules& rules) const {
    const Time active = easy(rules.active);
    return {active, std::max(easy(rules.idle), limit(rules.cycle) - active)};
}

Time Sheet::take(Rule rule) { return note(rule, tests(rule) ? length_ : easy(rule)); }

Pulse Sheet::take_pulse(const PulseRules& rules) {
    Pulse pulse = easy_pulse(rules);
    if (tests(rules.active)) {
        pulse.active = length_;
    } else if (tests(rules.idle)) {
        pulse.idle = length_;
    } else if (tests(rules.cycle)) {
        // Where the limits of the halves fill the cycle, it is short only if a half is short too.
        pulse.idle = limit(rules.idle) < length_ ? limit(rules.idle) : length_ / 2;
        pulse.active = length_ - pulse.idle;
    }
    note(rules.active, pulse.active);
    note(rules.idle, pulse.idle);
    note(rules.cycle, pulse.cycle());
    return pulse;
}

Time Sheet::take_data_hold(Rule rule_of_early_data) {
    if (tests(Rule::data_hold) && length_ < Time{}) {
        return -note(rule_of_early_data, -length_);
    }
    return take(Rule::data_hold);
}

Time Sheet::note(Rule rule, Time length) {
    if (length < limit(rule)) {
        stimulus_.broken[rule].add(length);
    }
    return length;
}

void Sheet::set(Time time, Pin pin, Level level) {
    Pins levels;
    levels.set(pin, level);
    stimulus_.changes.push_back({time, Pins::mask(pin), levels});
}

void Sheet::set_data(Time time, Pins levels) {
    stimulus_.changes.push_back({time, Pins::data_mask, levels});
}

void Sheet::note_command(Time transfer_start, Time latch) {
    if (stimulus_.commands++ == 0) {
        first_latch_ = latch;
        stimulus_.lead_in = latch - transfer_start;
    }
}

void Sheet::note_read(Time start, Time end) {
    stimulus_.read_start = start;
    stimulus_.read_end = end;
    if (tests(Rule::bus_contention)) {
        set_data(end + length_, {});
        if (length_ < spec_.output_disable) {
            stimulus_.broken[Rule::bus_contention].add({});
        }
    }
}

Stimulus Sheet::finish() {
    const Time recovery = take(Rule::reset_recovery);
    const Time released = (tests(Rule::reset_recovery) ? first_latch_ : Time{}) - recovery;
    set(released - take(Rule::reset_width), Pin::rst, false);
    set(released, Pin::rst, true);

    std::vector<PinChange>& changes = stimulus_.changes;
    std::stable_sort(changes.begin(), changes.end(),
                     [](const PinChange& a, const PinChange& b) { return a.time < b.time; });
    const Time shift = gap_ - changes.front().time;
    for (PinChange& change : changes) {
        change.time += shift;
    }
    stimulus_.read_start += shift;
    stimulus_.read_end += shift;
    stimulus_.duration = changes.back().time + gap_;
    return std::move(stimulus_);
}

} // namespace lcdsim::cli
