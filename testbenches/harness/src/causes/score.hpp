// The one principle: name the explanation that describes the run in the fewest bits.
#pragma once

#include "causes/scope.hpp"
#include "causes/trial.hpp"

#include <bitset>

namespace lcdsim::detail::causes {

/// In bits. The k-th repeat of anything costs a k-th, since a driver repeats its slips too.
namespace cost {

/// What an explanation must save. A run has countless chances for a lucky fit.
inline constexpr double margin = 22;

/// A word that the chip ignores or complains of, or that breaks the driver's habits, could have
/// been any byte. So a repair gains nothing by turning a senseless word into just any command.
inline constexpr double senseless_word = 8;

/// A code that the chip ignores while it shows its picture is most often one for a sibling chip.
/// With no habits to hold it against, it costs only this, and its repeats nothing.
inline constexpr double harmless_code = 4;

/// Working masters slip in what they send far more often than in where they stop.
inline constexpr double cut_word = 12;

/// Real drivers waste a few, so it says half as much as a senseless word.
inline constexpr double wasted_command = 4;

/// Any byte will do for a pixel, so a senseless word that becomes one still has to be spelled out.
/// Only a long run of them tells.
inline constexpr double pixel = 4;

/// A transfer whose words a repair makes vanish is no better explained than a senseless word.
inline constexpr double lost_transfer = 8;

/// A shape that no working master has. One is not enough; one with a cut word is.
inline constexpr double odd_shape = 16;

/// Each reason is one command of a start-up that was not sent, and drivers do forget one.
inline constexpr double blank_reason = 10;

/// For each doubling of the pixels that reach their address, if no picture was ever shown and words
/// failed to arrive.
inline constexpr double lost_drawing = 4;

/// For each doubling of the data that no command waited for: a whole frame is more than a slip.
inline constexpr double lost_data = 1;

/// The first dot that differs from an expected picture. Only the very picture saves these bits,
/// since any garbling brings a negative nearer to it.
inline constexpr double wrong_dot = 8;

} // namespace cost

/// The steps that a driver takes while it is sound, and the values that it gives its settings.
class Habits {
public:
    void add(Step step) {
        steps_.set(step.key());
        values_.set(value_key(step));
    }

    [[nodiscard]] bool has(Step step) const { return steps_[step.key()]; }
    [[nodiscard]] bool has_value_of(Step step) const {
        return !step.is_setting || values_[value_key(step)];
    }

private:
    static std::size_t value_key(Step step) { return std::size_t{step.to} << 8 | step.value; }

    std::bitset<1U << 16> steps_;
    std::bitset<1U << 16> values_;
};

// Transfers with a symptom are left out. Each is empty unless there is drawing among the steps,
// since a start-up alone shows no habits.

/// The steps that were taken before a transfer.
std::optional<Habits> habits_before(const Outcome& outcome, std::size_t transfer);

/// The steps in the transfers that two outcomes agree on.
std::optional<Habits> shared_habits(const Outcome& before, const Outcome& after);

/// A run without a repair, and with it.
struct Experiment {
    const Outcome& before;
    const Outcome& after;
    Scope odd{};                     ///< The transfers whose odd shape the repair has mended.
    double least_kept = 1;           ///< The share of the words that the repair means to keep.
    std::optional<Habits> habits{};  ///< Empty if no step counts as strange.
    bool scope_is_chosen = false;    ///< By the search, which can thus aim at a single command.
    bool acts_on_every_word = false; ///< Though it changes none, as another chip does.
    Scope scope{}; ///< The repair answers for these transfers, whether or not it changes them.
};

/// What the repair gains in each transfer, with repeats at their full cost: a guide to its scope.
std::vector<double> gains_by_transfer(const Experiment& experiment);

/// What it gains on the glass.
double gain_on_the_glass(const Outcome& before, const Outcome& after);

/// All that it gains, before the cost of naming it.
double gain(const Experiment& experiment);

} // namespace lcdsim::detail::causes
