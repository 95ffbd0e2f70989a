// Everything that the reports say about a run, worked out once for all their formats.
#pragma once

#include "report/headroom.hpp"

#include <lcdsim/report.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace lcdsim::detail {

struct Review {
    Review(const Chip& reviewed, const RunInfo& info);

    const Chip& chip;
    const RunInfo& run;
    Verdict verdict;
    DisplayState display; ///< With the causes of a blank screen in the order to mend them.
    std::vector<Margin> margins;
    Headroom headroom;

    /// Places in Chip::findings(): the most severe first, and then by time.
    std::vector<std::size_t> ranking;

    [[nodiscard]] bool fails(const Finding& finding) const;
    [[nodiscard]] bool is_blank() const { return !display.blank_because.empty(); }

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

    /// "NT7538, spi4 bus, 3.3 V, 75.5 ms simulated".
    [[nodiscard]] std::string subject() const;
};

/// "61,440 times, first at 1.2 ms, at worst 50 ns", or "once, at 1.2 ms".
std::string occurrences(const Finding& finding);

/// "1/65 duty, 1/9 bias, V0 = 9.00 V, 80.5 Hz".
std::string describe(const DisplayState& display);

} // namespace lcdsim::detail
