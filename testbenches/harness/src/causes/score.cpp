#include "causes/score.hpp"

#include "figures/numbers.hpp"

#include <cmath>

namespace lcdsim::detail::causes {
namespace {

enum class Discount : std::uint8_t { none, for_repeats };

/// Counts how often each thing has been paid for.
class Ledger {
public:
    explicit Ledger(Discount discount, std::size_t keys = 1)
        : discount_{discount}, repeats_(keys) {}

    double charge(double bits, std::size_t key = 0) {
        return discount_ == Discount::none ? bits : bits / ++repeats_[key];
    }

private:
    Discount discount_;
    std::vector<std::uint32_t> repeats_;
};

constexpr std::size_t symptom_keys = nonsense_kinds << 8;
constexpr std::size_t word_keys = 257; ///< The values, and a run of pixels.

std::size_t key_of(Symptom symptom) { return at(symptom.kind) << 8 | symptom.code; }
std::size_t key_of(Step step) { return step.to == Step::pixels ? word_keys - 1 : step.value; }

double bits_of(Nonsense kind) {
    return kind == Nonsense::cut_word ? cost::cut_word
           : is_fault(kind)           ? cost::senseless_word
                                      : cost::wasted_command;
}

/// Where no word arrived there was no garbage to tidy, so a picture vouches for the words, and what
/// the driver repeats is its own slip.
bool is_vouched_for(const Experiment& experiment) {
    return experiment.before.words == 0 && experiment.after.shows();
}

/// The bits of each transfer. Symptoms that are left where the repair acts count twice, since among
/// enough garbage some repair always removes a part.
std::vector<double> costs_of(const Outcome& outcome, const Experiment& experiment,
                             Discount discount) {
    const std::optional<Habits>& habits = experiment.habits;
    const std::vector<Tally>& before = experiment.before.tallies;
    const bool codes_are_harmless =
        !habits && experiment.before.shows() && discount == Discount::for_repeats;
    const bool is_repaired = &outcome == &experiment.after;
    const bool is_excused = is_repaired && is_vouched_for(experiment);
    const auto is_changed = [&](std::size_t n) {
        return outcome.tallies[n].meant != before[n].meant;
    };
    std::vector<double> costs(before.size());
    Ledger symptoms{discount, symptom_keys};
    for (const Symptom symptom : outcome.symptoms) {
        const std::size_t n = symptom.transfer;
        const bool is_harmless = symptom.kind == Nonsense::ignored_code && codes_are_harmless;
        const double share = symptoms.charge(1, key_of(symptom));
        if (share == 1 || !(is_harmless || is_excused)) {
            costs[n] += share * (is_harmless ? cost::harmless_code : bits_of(symptom.kind));
        }
        if (is_repaired && !is_excused && (is_changed(n) || covers(experiment.scope, n))) {
            costs[n] += share * bits_of(symptom.kind);
        }
    }
    Ledger steps{discount, word_keys};
    for (const Step step : outcome.steps) {
        // Words that did not arrive before were no less strange then. A driver may give a setting
        // any value, but a repair that does so has explained nothing.
        const std::size_t n = step.transfer;
        if (habits && before[n].words > 0 &&
            (!habits->has(step) || (is_changed(n) && !habits->has_value_of(step)))) {
            costs[n] += steps.charge(cost::senseless_word, key_of(step));
        }
    }
    return costs;
}

/// The share of a transfer's words that did not arrive with the repair. A word may have moved next
/// door.
double vanished(const Experiment& experiment, std::size_t n) {
    const std::vector<Tally>& before = experiment.before.tallies;
    const std::vector<Tally>& after = experiment.after.tallies;
    const bool had_only_a_cut_word = before[n].words == 0 && before[n].has_cut_word;
    if (experiment.least_kept == 0 || (before[n].words == 0 && !had_only_a_cut_word) ||
        (had_only_a_cut_word && experiment.after.words > experiment.before.words)) {
        return 0;
    }
    const auto has_more = [&](std::size_t k) {
        return k < after.size() && after[k].words > before[k].words;
    };
    const double arrived = after[n].words + (has_more(n - 1) || has_more(n + 1) ? 1 : 0);
    return std::max(
        0.0, 1 - arrived / std::max(1.0, std::floor(before[n].words * experiment.least_kept)));
}

/// The share of its commands that became pixels.
double dissolved(Tally before, Tally after) {
    const double commands = before.commands();
    return after.pixels > before.pixels && commands > 0
               ? std::min(1.0, (after.pixels - before.pixels) / commands)
               : 0;
}

/// Commands of the driver's habits that the chip took for pixels were lost, though it could not
/// tell.
void add_buried_commands(const Experiment& experiment, Discount discount,
                         std::vector<double>& gains) {
    Ledger buried{discount, word_keys};
    for (const Step step : experiment.after.steps) {
        if (step.is_command() && experiment.habits->has(step) &&
            experiment.habits->has_value_of(step) &&
            experiment.before.tallies[step.transfer].pixels >
                experiment.after.tallies[step.transfer].pixels) {
            gains[step.transfer] += buried.charge(cost::senseless_word, key_of(step));
        }
    }
}

// What a repair hides, it does not explain: words that vanish keep their cost, and so do words that
// become pixels to which no address leads.
std::vector<double> gains_of(const Experiment& experiment, Discount discount) {
    const std::vector<double> before = costs_of(experiment.before, experiment, discount);
    const std::vector<double> after = costs_of(experiment.after, experiment, discount);
    std::vector<double> gains(before.size());
    Ledger losses{discount};
    Ledger shapes{discount};
    bool is_addressed = false;
    for (std::size_t n = 0; n < gains.size(); ++n) {
        const Tally was = experiment.before.tallies[n];
        const Tally is = experiment.after.tallies[n];
        is_addressed =
            was.sent != is.sent &&
            (is.run == Tally::Run::none ? is_addressed : is.run == Tally::Run::addressed);
        const double gone = vanished(experiment, n);
        const double as_pixels = dissolved(was, is);
        const double hidden = std::min(1.0, gone + (is_addressed ? 0 : as_pixels));
        const double still_owed =
            std::min(1.0, hidden + as_pixels * cost::pixel / cost::senseless_word);
        gains[n] = before[n] * (1 - still_owed) - after[n];
        gains[n] -= hidden > 0 ? losses.charge(cost::lost_transfer * hidden) : 0;
        gains[n] += covers(experiment.odd, n) ? shapes.charge(cost::odd_shape) : 0;
    }
    if (experiment.habits) {
        add_buried_commands(experiment, discount, gains);
    }
    return gains;
}

/// A chance in 256 mends a word, however much follows from that. So a repair proves no more than
/// the words that it changes and the shapes that it fits. A run of pixels counts as one word.
double most_that_it_proves(const Experiment& experiment) {
    double bits = 0;
    for (std::size_t n = 0; n < experiment.before.tallies.size(); ++n) {
        const Tally was = experiment.before.tallies[n];
        const Tally is = experiment.after.tallies[n];
        if (was.sent != is.sent) {
            const bool begins_run = was.run != Tally::Run::none || is.run != Tally::Run::none;
            bits += cost::senseless_word *
                    (std::max(was.commands(), is.commands()) + (begins_run ? 1 : 0));
        }
        bits += covers(experiment.odd, n) ? cost::odd_shape : 0;
    }
    return bits;
}

template <typename IsSound>
std::optional<Habits> habits_where(const Outcome& outcome, IsSound is_sound) {
    std::vector<bool> has_symptom(outcome.tallies.size());
    for (const Symptom symptom : outcome.symptoms) {
        has_symptom[symptom.transfer] = true;
    }
    Habits habits;
    bool draws = false;
    for (const Step step : outcome.steps) {
        if (is_sound(step.transfer) && !has_symptom[step.transfer]) {
            habits.add(step);
            if (step.to == Step::pixels) {
                // The command that began one run of pixels may well begin the next.
                habits.add({step.transfer, Step::pixels, step.from});
                draws = true;
            }
        }
    }
    return draws ? std::optional{habits} : std::nullopt;
}

/// The sum of a `count` of repeats, each for its share of 1.
double with_repeats(std::uint64_t count) {
    return count == 0 ? 0 : 1 + std::log(static_cast<double>(count));
}

} // namespace

std::optional<Habits> habits_before(const Outcome& outcome, std::size_t transfer) {
    return habits_where(outcome, [&](std::size_t n) { return n < transfer; });
}

std::optional<Habits> shared_habits(const Outcome& before, const Outcome& after) {
    return habits_where(
        after, [&](std::size_t n) { return before.tallies[n].meant == after.tallies[n].meant; });
}

std::vector<double> gains_by_transfer(const Experiment& experiment) {
    return gains_of(experiment, Discount::none);
}

double gain_on_the_glass(const Outcome& before, const Outcome& after) {
    const auto real = [](auto count) { return static_cast<double>(count); };
    double bits = cost::blank_reason * (real(before.blank_reasons) - real(after.blank_reasons));
    if (!before.shows() && after.words > before.words) {
        bits += cost::lost_drawing *
                std::log2(real(after.addressed_pixels + 1) / real(before.addressed_pixels + 1));
    }
    if (after.addressed_pixels > before.addressed_pixels) {
        bits += cost::lost_data * std::log2(real(before.lost_data + 1) / real(after.lost_data + 1));
    }
    for (std::size_t n = 0; n < after.wrong_dots.size(); ++n) {
        const double fewer = with_repeats(before.wrong_dots[n]) - with_repeats(after.wrong_dots[n]);
        bits += cost::wrong_dot * (after.wrong_dots[n] == 0 ? fewer : std::min(fewer, 0.0));
    }
    return bits;
}

double gain(const Experiment& experiment) {
    const std::vector<double> gains = gains_of(experiment, Discount::for_repeats);
    double direct = 0;
    double knock_on = 0;
    for (std::size_t n = 0; n < gains.size(); ++n) {
        const Tally was = experiment.before.tallies[n];
        const Tally is = experiment.after.tallies[n];
        const bool is_direct = experiment.acts_on_every_word || was.codes != is.codes ||
                               was.words != is.words || was.has_cut_word ||
                               covers(experiment.odd, n);
        (is_direct ? direct : knock_on) += gains[n];
    }
    // One slip can make nonsense of all that follows, and many repairs undo that by chance. So what
    // follows from a repair counts no more than what it mends itself.
    const double saved = direct + std::min(knock_on, std::max(direct, 0.0) + cost::senseless_word) +
                         gain_on_the_glass(experiment.before, experiment.after);
    return experiment.scope_is_chosen ? std::min(saved, most_that_it_proves(experiment)) : saved;
}

} // namespace lcdsim::detail::causes
