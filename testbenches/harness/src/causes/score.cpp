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

/// The bits of one transfer.
struct Cost {
    double nonsense = 0;
    double strangeness = 0; ///< What is no sign of pixels that were taken for commands.
};

std::vector<Cost> costs_of(const Outcome& outcome, const Experiment& experiment,
                           Discount discount) {
    const std::optional<Habits>& habits = experiment.habits;
    const bool codes_are_harmless =
        !habits && experiment.before.shows() && discount == Discount::for_repeats;
    std::vector<Cost> costs(outcome.tallies.size());
    Ledger symptoms{discount, symptom_keys};
    for (const Symptom symptom : outcome.symptoms) {
        const bool is_code = symptom.kind == Nonsense::ignored_code;
        const double share = symptoms.charge(1, key_of(symptom));
        if (share < 1 && &outcome == &experiment.after && is_vouched_for(experiment)) {
            continue;
        }
        const double bits = is_code && codes_are_harmless ? cost::harmless_code * std::floor(share)
                                                          : bits_of(symptom.kind);
        const double strange = symptom.kind == Nonsense::unused_address ? bits
                               : is_code && habits                      ? cost::strange_step
                                                                        : 0;
        costs[symptom.transfer].nonsense += share * (bits - strange);
        costs[symptom.transfer].strangeness += share * strange;
    }
    Ledger steps{discount, word_keys};
    for (const Step step : outcome.steps) {
        if (habits && !(*habits)[step.key()]) {
            costs[step.transfer].strangeness += steps.charge(cost::strange_step, key_of(step));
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
        if (step.to != Step::pixels && (*experiment.habits)[step.key()] &&
            experiment.before.tallies[step.transfer].pixels >
                experiment.after.tallies[step.transfer].pixels) {
            gains[step.transfer] += buried.charge(cost::strange_step, key_of(step));
        }
    }
}

// What a repair hides, it does not explain: words that vanish keep their cost, and so do words that
// become pixels to which no address leads.
std::vector<double> gains_of(const Experiment& experiment, Discount discount) {
    const std::vector<Cost> before = costs_of(experiment.before, experiment, discount);
    const std::vector<Cost> after = costs_of(experiment.after, experiment, discount);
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
        const double hidden = std::max(gone, is_addressed ? 0 : as_pixels);
        gains[n] = before[n].nonsense * (1 - hidden) +
                   before[n].strangeness *
                       (1 - std::max(hidden, as_pixels * cost::pixel / cost::strange_step)) -
                   after[n].nonsense - after[n].strangeness;
        gains[n] -= hidden > 0 ? losses.charge(cost::lost_transfer * hidden) : 0;
        gains[n] += covers(experiment.odd, n) ? shapes.charge(cost::odd_shape) : 0;
    }
    if (experiment.habits) {
        add_buried_commands(experiment, discount, gains);
    }
    // What is left counts twice. With repeats discounted, left_unexplained() sees to that.
    if (discount == Discount::none && !is_vouched_for(experiment)) {
        for (std::size_t n = 0; n < gains.size(); ++n) {
            if (experiment.before.tallies[n].sent != experiment.after.tallies[n].sent) {
                gains[n] -= after[n].nonsense + after[n].strangeness;
            }
        }
    }
    return gains;
}

/// Nonsense that is left where the repair acts counts twice: among enough garbage, some repair
/// always removes a part. What also occurs elsewhere is the driver's own slip.
double left_unexplained(const Experiment& experiment) {
    const Outcome& before = experiment.before;
    const Outcome& after = experiment.after;
    if (is_vouched_for(experiment)) {
        return 0;
    }
    Range acted{SIZE_MAX, 0};
    for (std::size_t n = 0; n < before.tallies.size(); ++n) {
        if (before.tallies[n].meant != after.tallies[n].meant) {
            acted = {std::min(acted.first, n), n + 1};
        }
    }
    std::bitset<symptom_keys> elsewhere;
    for (const Symptom symptom : after.symptoms) {
        if (symptom.transfer < acted.first || symptom.transfer >= acted.last) {
            elsewhere.set(key_of(symptom));
        }
    }
    Ledger ledger{Discount::for_repeats, symptom_keys};
    double bits = 0;
    for (const Symptom symptom : after.symptoms) {
        if (is_fault(symptom.kind) && !elsewhere[key_of(symptom)]) {
            bits += ledger.charge(bits_of(symptom.kind), key_of(symptom));
        }
    }
    // So does strangeness, unless a shape vouches for the repair.
    Ledger steps{Discount::for_repeats, word_keys};
    for (const Step step : after.steps) {
        if (experiment.habits && experiment.odd.empty() && !(*experiment.habits)[step.key()] &&
            before.tallies[step.transfer].sent != after.tallies[step.transfer].sent) {
            bits += steps.charge(cost::strange_step, key_of(step));
        }
    }
    return bits;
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
            habits.set(step.key());
            if (step.to == Step::pixels) {
                // The command that began one run of pixels may well begin the next.
                habits.set(Step{step.transfer, Step::pixels, step.from}.key());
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
    const double on_the_glass = gain_on_the_glass(experiment.before, experiment.after);
    // One forgotten command can make nonsense of all that follows, and many repairs stand in for it
    // by chance. So what follows from a repair counts no more than what it mends itself.
    const auto with = [direct](double following) {
        return direct + std::min(following, std::max(direct, 0.0) + cost::senseless_word);
    };
    const double saved = experiment.scope_is_chosen ? std::min(with(knock_on + on_the_glass),
                                                               most_that_it_proves(experiment))
                                                    : with(knock_on) + on_the_glass;
    return saved - left_unexplained(experiment);
}

} // namespace lcdsim::detail::causes
