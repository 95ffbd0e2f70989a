#include "causes/explanation.hpp"

#include "causes/score.hpp"

#include <cmath>

namespace lcdsim::detail::causes {
namespace {

std::vector<Candidate> candidates_for(const Recording& recording) {
    std::vector<Candidate> candidates;
    for (const Repair repair : repairs()) {
        const Variants variants = repair(recording);
        for (const Variant& variant : variants) {
            candidates.push_back({variant, std::log2(static_cast<double>(variants.size()))});
        }
    }
    return candidates;
}

Scope common_part(const Scope& a, const Scope& b) {
    Scope both;
    for (const Range range : a) {
        for (std::size_t n = range.first; n < range.last; ++n) {
            if (covers(b, n)) {
                extend(both, n);
            }
        }
    }
    return both;
}

/// Traffic that is only unusual is never blamed, and no true repair spoils a run that showed a
/// picture.
bool makes_progress(const Experiment& experiment) {
    const Outcome& before = experiment.before;
    const Outcome& after = experiment.after;
    const bool adds_faults = after.faults() > before.faults() && experiment.odd.empty();
    if (before.shows() && (!after.shows() || adds_faults)) {
        return false;
    }
    // In a blank run, some repair of all of it always tidies a little.
    const bool only_tidies = !before.shows() && !experiment.scope_is_chosen &&
                             after.addressed_pixels <= 2 * before.addressed_pixels;
    return !experiment.odd.empty() || gain_on_the_glass(before, after) > 0 ||
           (after.faults() < before.faults() && !only_tidies);
}

/// A single slip is not worth a second search.
bool leaves_trouble(const Explanation& explanation) {
    const Outcome& after = explanation.after;
    const Reach reach = explanation.variant.reach;
    return reach != Reach::whole_run_unseen && reach != Reach::other_board &&
           (!after.shows() || after.faults() > 1);
}

/// Tries one candidate on all of a recording, and keeps the best of the scopes.
class Attempt {
public:
    Attempt(const Baseline& baseline, const Candidate& candidate, Repaired repaired,
            Purpose purpose)
        : recording_{baseline.recording()}, before_{baseline.at(repaired.layer)},
          candidate_{candidate}, variant_{candidate.variant}, repaired_{std::move(repaired)},
          purpose_{purpose}, count_{recording_.transfers().size()} {}

    std::optional<Explanation> best() && {
        const Transfers& transfers = recording_.transfers();
        std::vector<double> gains =
            try_in(variant_.reach == Reach::own_shape
                       ? differences(recording_.at(repaired_.layer), repaired_.traffic, transfers)
                       : Scope{{0, count_}});
        // Where the whole run can be mended, a part of it can only seem to do better.
        const bool is_settled = best_ && best_->saving > cost::margin && !leaves_trouble(*best_);
        if (variant_.reach == Reach::any_transfers && !is_settled) {
            // A repair garbles the sound transfers, and the chip may not recover from that before
            // the struck ones come. So the gains are measured again from the onset on.
            if (const std::size_t onset = candidate_.onset; onset > 0) {
                const std::vector<double> from_onset = try_in({{onset, count_}});
                std::copy_n(&from_onset[onset], count_ - onset, &gains[onset]);
            }
            const Scope scope = best_scope(gains, transfers).scope;
            const bool was_tried = scope.size() == 1 && scope[0].last == count_ &&
                                   (scope[0].first == 0 || scope[0].first == candidate_.onset);
            if (!was_tried) {
                try_in(scope);
            }
        }
        return std::move(best_);
    }

private:
    /// Gives the gains by transfer, or nothing if the scope is empty.
    std::vector<double> try_in(const Scope& scope) {
        if (scope.empty()) {
            return {};
        }
        Outcome after = outcome_in(scope);
        const Reach reach = variant_.reach;
        const bool is_chosen = reach == Reach::any_transfers && scope[0].size() < count_;
        Experiment experiment{before_, after, common_part(repaired_.odd, scope),
                              variant_.least_kept};
        experiment.scope = scope;
        experiment.scope_is_chosen = is_chosen;
        experiment.acts_on_every_word = reach == Reach::other_board;
        // Where a shape is there from the start, transfers agree only by chance.
        const bool is_late_shape =
            reach == Reach::own_shape && habits_before(before_, scope[0].first).has_value();
        if (is_chosen || is_late_shape || reach == Reach::whole_run_unseen) {
            experiment.habits = shared_habits(before_, after);
        }
        const double own_bits =
            candidate_.sibling_bits + (is_chosen ? scope_bits(scope, count_) : 0);
        const double saving = gain(experiment) - own_bits;

        experiment.scope.clear();
        experiment.habits = habits_before(before_, candidate_.onset);
        std::vector<double> gains = gains_by_transfer(experiment);
        if (makes_progress(experiment) && (!best_ || saving > best_->saving) &&
            (!variant_.requires_that || variant_.requires_that(before_, after))) {
            best_ = {variant_, scope, experiment.odd, std::move(after), own_bits, saving};
        }
        return gains;
    }

    [[nodiscard]] Outcome outcome_in(const Scope& scope) const {
        Outcome after = try_out(recording_,
                                spliced(recording_.at(repaired_.layer), repaired_.traffic, scope,
                                        recording_.transfers()),
                                repaired_.model ? *repaired_.model : recording_.model());
        // The picture may be in the bits that were never sent, or come after the opening.
        if (variant_.reach == Reach::whole_run_unseen) {
            after.blank_reasons = 0;
            after.addressed_pixels = before_.addressed_pixels;
        } else if (purpose_ == Purpose::any_lead && after.faults() <= 1) {
            after.blank_reasons = 0;
        }
        return after;
    }

    const Recording& recording_;
    const Outcome& before_;
    const Candidate& candidate_;
    const Variant& variant_;
    Repaired repaired_;
    Purpose purpose_;
    std::size_t count_; ///< Of the transfers.
    std::optional<Explanation> best_;
};

struct Round {
    std::optional<Explanation> named;

    /// Saves too little alone, but mends a shape or lets words through. A second mistake may be
    /// why.
    std::optional<Explanation> halfway;
};

Round search(const Baseline& baseline, Purpose purpose) {
    const bool tries_all = purpose != Purpose::odd_shapes && baseline.at().is_troubled();
    std::vector<Candidate> finalists;
    std::vector<Candidate> others;
    for (Candidate& candidate : candidates_for(baseline.recording())) {
        const Reach reach = candidate.variant.reach;
        if (reach == Reach::own_shape || tries_all) {
            const bool is_screened = reach == Reach::any_transfers ||
                                     (reach == Reach::whole_run && candidate.sibling_bits > 0);
            (is_screened ? others : finalists).push_back(std::move(candidate));
        }
    }
    const Shortlist shortlist = others.empty() ? Shortlist{} : screen(baseline, others);
    finalists.insert(finalists.end(), shortlist.finalists.begin(), shortlist.finalists.end());

    Round round;
    const double margin = purpose == Purpose::any_lead ? 0 : cost::margin;
    const auto consider = [&](const Candidate& candidate, bool lets_words_through) {
        std::optional<Repaired> repaired = candidate.variant.apply(baseline.recording());
        std::optional<Explanation> found =
            repaired ? Attempt{baseline, candidate, std::move(*repaired), purpose}.best()
                     : std::nullopt;
        if (found && found->saving > (round.named ? round.named->saving : margin)) {
            round.named = std::move(found);
        } else if (found && (lets_words_through || (!found->odd.empty() && !round.halfway))) {
            round.halfway = std::move(found);
        }
    };
    for (const Candidate& candidate : finalists) {
        consider(candidate, false);
    }
    if (shortlist.widest && !baseline.at().shows()) {
        Candidate throughout = *shortlist.widest;
        throughout.variant.reach = Reach::whole_run;
        consider(throughout, true);
    }
    return round;
}

std::optional<Explanation> on_top_of(const Explanation& first, const Recording& recording) {
    if (!leaves_trouble(first)) {
        return std::nullopt;
    }
    const Recording mended = recording.with(apply(first, recording).traffic);
    std::optional<Explanation> second = search(Baseline{mended}, Purpose::causes).named;
    // Two mistakes are a poor story for traffic that still gives no picture.
    return second && second->after.shows() && second->variant.reach != Reach::whole_run_unseen
               ? second
               : std::nullopt;
}

} // namespace

std::vector<Explanation> explain(const Baseline& baseline, Purpose purpose) {
    if (baseline.recording().transfers().empty()) {
        return {};
    }
    const Round round = search(baseline, purpose);
    std::vector<Explanation> best;
    if (round.named || (round.halfway && purpose == Purpose::any_lead)) {
        best = {round.named ? *round.named : *round.halfway};
    }
    if (purpose != Purpose::causes) {
        return best;
    }
    double most_saved = round.named ? round.named->saving : cost::margin;
    const bool has_rival = round.halfway && (!round.named || leaves_trouble(*round.named) ||
                                             round.halfway->after.words > round.named->after.words);
    for (const std::optional<Explanation>* const first : {&round.named, &round.halfway}) {
        const std::optional<Explanation> second = *first && (first == &round.named || has_rival)
                                                      ? on_top_of(**first, baseline.recording())
                                                      : std::nullopt;
        if (!second) {
            continue;
        }
        const double least_kept = (*first)->variant.least_kept * second->variant.least_kept;
        const double saving = gain({baseline.at(), second->after, (*first)->odd, least_kept}) -
                              (*first)->own_bits - second->own_bits;
        if (saving > most_saved || first == &round.named) {
            best = {**first, *second};
            most_saved = std::max(most_saved, saving);
        }
    }
    return best;
}

Repaired apply(const Explanation& explanation, const Recording& recording) {
    Repaired repaired = explanation.variant.apply(recording).value_or(Repaired{});
    repaired.traffic = spliced(recording.at(repaired.layer), repaired.traffic, explanation.scope,
                               recording.transfers());
    return repaired;
}

} // namespace lcdsim::detail::causes
