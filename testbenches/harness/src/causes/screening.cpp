#include "causes/screening.hpp"

#include "causes/score.hpp"

#include <numeric>
#include <set>

namespace lcdsim::detail::causes {
namespace {

// These bound the effort, which is counted and not timed so that the result is repeatable.
constexpr std::size_t load_of_a_part = 3000;
constexpr std::size_t most_onsets = 3;
constexpr std::size_t leaders_of_an_onset = 2;
constexpr std::size_t most_finalists = 5;

/// So many steps or pixels without news mean that the driver is back in its routine.
constexpr std::size_t steps_of_a_routine = 12;
constexpr std::size_t pixels_of_a_routine = 64;

struct Onset {
    std::size_t transfer = 0;
    std::size_t news = 0; ///< The steps and symptoms that had never come before.
};

/// The start, and the transfers at which the run leaves its routine with the most news.
std::vector<std::size_t> onsets_of(const Outcome& outcome) {
    std::vector<Onset> onsets{{}};
    std::bitset<1U << 16> steps_seen;
    std::set<std::pair<Nonsense, std::uint8_t>> symptoms_seen;
    auto step = outcome.steps.begin();
    auto symptom = outcome.symptoms.begin();
    std::size_t steps = 0;
    std::size_t pixels = 0;
    for (std::size_t n = 0; n < outcome.tallies.size(); ++n) {
        std::size_t news = 0;
        const bool was_in_routine = steps >= steps_of_a_routine || pixels >= pixels_of_a_routine;
        for (; step != outcome.steps.end() && step->transfer == n; ++step) {
            news += steps_seen[step->key()] ? 0U : 1U;
            steps_seen.set(step->key());
            ++steps;
        }
        for (; symptom != outcome.symptoms.end() && symptom->transfer == n; ++symptom) {
            news += symptoms_seen.emplace(symptom->kind, symptom->code).second ? 1U : 0U;
        }
        if (news > 0) {
            if (was_in_routine) {
                onsets.push_back({n});
            }
            onsets.back().news += news;
            steps = pixels = 0;
        }
        pixels += outcome.tallies[n].pixels;
    }
    std::stable_sort(onsets.begin() + 1, onsets.end(),
                     [](Onset a, Onset b) { return a.news > b.news; });
    onsets.resize(std::min(onsets.size(), 1 + most_onsets));
    std::vector<std::size_t> transfers;
    transfers.reserve(onsets.size());
    for (const Onset onset : onsets) {
        transfers.push_back(onset.transfer);
    }
    return transfers;
}

struct Promise {
    const Candidate* candidate = nullptr;
    std::size_t onset = 0;
    double bits = 0;
    std::uint64_t words = 0;
};

void sort_by_promise(std::vector<Promise>& promises) {
    std::stable_sort(promises.begin(), promises.end(),
                     [](const Promise& a, const Promise& b) { return a.bits > b.bits; });
}

/// What each candidate seems to gain on a part of the run, the best first.
std::vector<Promise> promises_on(const Baseline& baseline, std::size_t onset,
                                 const std::optional<Habits>& habits,
                                 const std::vector<Candidate>& candidates) {
    const Recording& part = baseline.recording();
    std::vector<Promise> promises;
    for (const Candidate& candidate : candidates) {
        const Variant& variant = candidate.variant;
        const bool is_free = variant.reach == Reach::any_transfers;
        const std::optional<Repaired> repaired =
            is_free || onset == 0 ? variant.apply(part) : std::nullopt;
        if (!repaired) {
            continue;
        }
        const Outcome& before = baseline.at(repaired->layer);
        const Outcome after =
            try_out(part, repaired->traffic, repaired->model ? *repaired->model : part.model());
        const std::vector<double> gains =
            gains_by_transfer({before, after, repaired->odd, variant.least_kept, habits});
        const double throughout =
            std::accumulate(gains.begin(), gains.end(), 0.0) + gain_on_the_glass(before, after);
        const double in_places = is_free ? best_scope(gains, part.transfers()).gain : 0;
        promises.push_back({&candidate, onset,
                            std::max(throughout, in_places) - candidate.sibling_bits, after.words});
    }
    sort_by_promise(promises);
    return promises;
}

} // namespace

Shortlist screen(const Baseline& baseline, const std::vector<Candidate>& candidates) {
    const Outcome& outcome = baseline.at();
    Shortlist shortlist;
    std::vector<Promise> leaders;
    for (const std::size_t onset : onsets_of(outcome)) {
        const Recording part = baseline.recording().part(onset, load_of_a_part);
        const Baseline before{part};
        const std::vector<Promise> promises =
            promises_on(before, onset, habits_before(outcome, onset), candidates);
        std::copy_n(promises.begin(), std::min(promises.size(), leaders_of_an_onset),
                    std::back_inserter(leaders));
        std::uint64_t most_words = 2 * before.at().words;
        for (const Promise& promise : promises) {
            if (onset == 0 && promise.words > most_words) {
                most_words = promise.words;
                shortlist.widest = *promise.candidate;
            }
        }
    }
    sort_by_promise(leaders);
    std::set<const Candidate*> admitted;
    for (const Promise& leader : leaders) {
        if (leader.bits > 0 && admitted.size() < most_finalists &&
            admitted.insert(leader.candidate).second) {
            shortlist.finalists.push_back(*leader.candidate);
            shortlist.finalists.back().onset = leader.onset;
        }
    }
    return shortlist;
}

} // namespace lcdsim::detail::causes
