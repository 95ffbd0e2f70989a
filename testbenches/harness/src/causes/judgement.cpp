#include "causes/judgement.hpp"

#include <tuple>

namespace lcdsim::detail::causes {
namespace {

/// Enough of a driver that its making sense is no accident.
bool is_substantial(const Trial& trial) {
    constexpr std::uint64_t least_commands = 12;
    return trial.commands >= least_commands && trial.addressed_runs > 0;
}

/// Another device's bytes may light a glass whose chip has a meaning for nearly every code. But
/// they do not come in long runs of pixels, nor with an address before each.
bool draws_like_a_driver(const Trial& trial) {
    constexpr std::uint64_t long_run = 8;
    return trial.runs > 0 && (trial.pixel_words >= long_run * trial.runs ||
                              (trial.runs >= long_run && trial.addressed_runs == trial.runs));
}

/// In SPI mode 2 the words arrive whole, but the data changes just after the edge that takes it.
bool mends_hold_time(const Trial& before, const Trial& after) {
    return before.chip->count(Rule::data_hold) > 0 && after.saw_edges &&
           after.wire_faults < before.wire_faults &&
           after.chip->count(Rule::data_hold) + after.chip->count(Rule::data_setup) == 0;
}

bool only_loses(const Trial& before, const Trial& after) {
    return after.nonsense > before.nonsense && after.steps_left > before.steps_left;
}

/// What a repair's gain cannot excuse.
bool is_implausible(const Trial& before, const Trial& after, Mistake mistake) {
    switch (mistake) {
    case Mistake::swapped_pins:
        return after.chip->count(Rule::no_reset) > before.chip->count(Rule::no_reset);
    // One parameter that was forgotten looks the same, among others that were not.
    case Mistake::parameter_level:
        return after.moved_parameters > 0 && after.moved_parameters <= after.own_parameters;
    // Related chips share enough commands to light each other's glass.
    case Mistake::other_chip: return !after.shows() || after.nonsense >= before.nonsense;
    default: return false;
    }
}

} // namespace

bool is_beyond_repair(const Trial& trial, const Expectation& expected) {
    return trial.shows() && trial.confusions == 0 && trial.chip->count(Rule::data_hold) == 0 &&
           (!expected.is_exact() || trial.as_expected);
}

std::uint64_t most_upsets(const Trial& before) {
    return before.is_silent() ? UINT64_MAX : 2 * before.upsets + 4;
}

bool is_promising(const Trial& before, const Trial& after, Mistake mistake) {
    if (after.digest == before.digest) {
        return mistake == Mistake::clock_edge && mends_hold_time(before, after);
    }
    return !after.is_hopeless() && !only_loses(before, after);
}

bool is_halfway(const Trial& before, const Trial& after) {
    if (is_cleaner_on_the_wire(after, before) || is_cleaner_on_the_wire(before, after)) {
        return is_cleaner_on_the_wire(after, before);
    }
    return !loses_words(before.taken, after) && after.bad_commands <= 2 * before.bad_commands + 8 &&
           !only_loses(before, after);
}

bool is_promising_pair(const Trial& before, const Trial& after) {
    return after.is_orderly() && after.runs > 0 &&
           (before.is_silent() || 2 * after.nonsense <= before.nonsense);
}

bool is_clearly_better(const Trial& before, const Trial& after, Mistake mistake, Proof proof) {
    if (after.digest == before.digest) {
        return mistake == Mistake::clock_edge && !after.is_silent() &&
               mends_hold_time(before, after);
    }
    if (before.as_expected || after.as_expected) {
        return !before.as_expected;
    }
    if (!after.is_orderly() || after.steps_left > before.steps_left ||
        is_implausible(before, after, mistake)) {
        return false;
    }
    // Traffic that never arrived may have been meant for another device.
    if (before.is_silent()) {
        return draws_like_a_driver(after) &&
               (after.shows() ||
                (after.confusions == 0 && after.steps_left == 1 && is_substantial(after)));
    }
    // A few words can be made to mean almost anything.
    constexpr std::uint64_t least_words = 8;
    if (after.runs == 0 || after.taken < least_words) {
        return false;
    }
    const bool lights = after.shows() && !before.shows();
    const bool finds_words = after.taken > 2 * before.taken && after.addressed_runs > 1;
    const bool far_off = (before.steps_left > 1 || finds_words) && is_substantial(after);
    const bool tidier = after.nonsense < before.nonsense;
    const bool mostly_gone = tidier && 2 * after.nonsense <= before.nonsense;
    const bool convinces =
        lights || is_substantial(after) || (after.shows() && proof == Proof::fits);
    const int gone = before.confusions - after.confusions;
    switch (proof) {
    case Proof::unmistakable: return after.nonsense <= before.nonsense;
    case Proof::fits:
        return (lights && after.nonsense <= before.nonsense + 1) ||
               (tidier && convinces && (mostly_gone || gone > 0));
    case Proof::scrambles:
        return (lights && (tidier || far_off || !before.is_orderly())) ||
               (mostly_gone && convinces && (gone > 1 || !before.is_orderly() || finds_words));
    case Proof::one_of_many: break;
    }
    return (lights && far_off && (mostly_gone || after.confusions == 0)) ||
           (after.shows() && convinces && mostly_gone && (gone > 2 || !before.is_orderly()));
}

bool is_better(const Trial& a, const Trial& b) {
    const auto faults = [](const Trial& trial) {
        return std::tuple{!trial.as_expected, !trial.is_orderly(), trial.steps_left,
                          trial.nonsense,     trial.wire_faults,   !trial.has_contrast};
    };
    return faults(a) < faults(b);
}

bool is_cleaner_on_the_wire(const Trial& a, const Trial& b) {
    const auto faults = [](const Trial& trial) {
        return std::tuple{trial.is_silent(), trial.cuts_words, trial.wire_faults};
    };
    return faults(a) < faults(b);
}

} // namespace lcdsim::detail::causes
