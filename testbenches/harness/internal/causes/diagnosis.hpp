// The mistakes behind a run's findings. docs/causes.md defines each.
#pragma once

#include "inspection/inputs.hpp"

#include <lcdsim/report.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim::detail {

class Expectation;

/// The others are on the wire.
constexpr bool is_in_the_picture(Mistake mistake) {
    return mistake >= Mistake::shifted && mistake <= Mistake::all_on;
}

/// The first transfer that shows the first mistake on the wire.
struct FirstTransfer {
    Time from{};
    Time to{};
    Time struck{}; ///< The first input that the repair changes.

    std::vector<PinSample> edges; ///< Around `struck`; empty if the caller gave words.

    // The first few words that differ.
    std::vector<WordCall> arrived;
    std::vector<WordCall> repaired;
};

/// An expectation that the glass did not meet.
struct FailedCheck {
    Time time{};
    std::uint64_t words = 0; ///< That the chip had taken by then.
    std::shared_ptr<const Expectation> expected;
    std::optional<std::size_t> finding; ///< Its place in Chip::findings(), unless the rule is off.

    /// A settled twin of that moment, after any repairs on the wire; null if none could be made.
    std::shared_ptr<const Chip> shown;
};

struct Diagnosis {
    /// The chip's findings of that rule go away with the causes.
    void add_symptoms(const Chip& chip, Rule rule);

    std::vector<Cause> causes; ///< The one to mend first is at the front.
    std::optional<FirstTransfer> first_transfer;
    std::vector<std::string> hints; ///< Sentences for the head of a report. They fail nothing.

    // What goes away with the causes.
    std::vector<std::size_t> symptoms; ///< Places in Chip::findings().
    std::vector<BlankCause> blanks;
    bool garbles_words = false; ///< The chip's state then says nothing of what was meant.

    /// A twin at the end of the run, after the repairs on the wire; null if none could be made.
    std::shared_ptr<const Chip> repaired;

    std::vector<FailedCheck> failed_checks;

    // Of the first picture that differed.
    std::optional<Picture> expected;
    std::optional<Picture> differences; ///< What the glass showed then, with the wrong dots in red.
};

} // namespace lcdsim::detail
