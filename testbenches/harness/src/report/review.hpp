// Everything that the reports say about a run, worked out once for all their formats.
#pragma once

#include "causes/diagnosis.hpp"
#include "report/headroom.hpp"
#include "report/terms.hpp"
#include "upsets/outcome.hpp"

#include <lcdsim/report.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace lcdsim::detail {

/// Whether a finding or a note fails the run.
bool fails(const Finding& finding, const RunInfo& run);

struct Review {
    Review(const Chip& reviewed, const RunInfo& info);

    const Chip& chip;
    const RunInfo& run;
    const Diagnosis& diagnosis;
    const Terms& terms;
    std::vector<RuleChange> changes;
    Verdict verdict;
    DisplayState display; ///< With the causes of a blank screen in the order to mend them.
    std::vector<Margin> margins;
    Headroom headroom;

    /// Places in Chip::findings(): the most severe first, and then by time.
    std::vector<std::size_t> ranking;

    [[nodiscard]] bool fails(const Finding& finding) const { return detail::fails(finding, run); }

    /// The name of its severity, or "expected" for what a negative test asked for.
    [[nodiscard]] std::string_view standing(const Finding& finding) const;

    /// The run's name among others.
    [[nodiscard]] const std::string& label() const {
        return run.label.empty() ? run.source : run.label;
    }
    [[nodiscard]] bool is_blank() const { return !display.blank_because.empty(); }

    /// A cause says better why dots are in the wrong place.
    [[nodiscard]] bool drew_outside_glass() const {
        return display.dots_outside_glass > 0 && diagnosis.causes.empty();
    }

    /// Whether it goes away with the causes, so that its own advice would mislead.
    [[nodiscard]] bool is_symptom(const Finding& finding) const;
    [[nodiscard]] bool is_symptom(const Blank& blank) const;

    /// "it explains misdriven, unknown-command (8 findings) and the blank screen"; may be empty.
    [[nodiscard]] std::string symptoms() const;

    [[nodiscard]] std::string advice(const Finding& finding) const;

    /// A time of the chip, as the user's viewer shows it.
    [[nodiscard]] Time viewed(Time time) const { return time + run.origin; }

    /// "61,440 times, first at 1.2 ms (menu.lcd:7), last at 2 s, at worst 50 ns", or "once, at 1.2
    /// ms".
    [[nodiscard]] std::string occurrences(const Finding& finding) const;

    /// "it shows in 12 transfers, from 1.2 ms to 2 s"; empty if it is about no transfer.
    [[nodiscard]] std::string occurrences(const Cause& cause) const;

    /// Whether the cause is too much or too little voltage across the glass.
    [[nodiscard]] bool comes_from_voltage(const Blank& blank) const;

    /// Whether the finding is one of many that come from a single cause, too fast a clock.
    [[nodiscard]] bool comes_from_speed(const Finding& finding) const;

    /// The severity of a broken margin's findings.
    [[nodiscard]] Severity severity(const Margin& margin) const;

    /// "Passed", "Passed, but the screen is blank", "Failed" or "Interrupted".
    [[nodiscard]] std::string_view outcome() const;

    /// "2 errors and 1 warning", or "no findings".
    [[nodiscard]] std::string tally() const;

    /// "NT7538, spi4 bus, 3.3 V, 75.5 ms simulated, 1,088 words arrived".
    [[nodiscard]] std::string subject() const;
};

/// "1/65 duty, 1/9 bias, V0 = 9.00 V, 80.5 Hz".
std::string describe(const DisplayState& display);

} // namespace lcdsim::detail
