#include "causes/search.hpp"

#include "causes/judgement.hpp"
#include "causes/round.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace causes {
namespace {

/// The repairs in the order to make them, and the run before and after.
struct Solution {
    std::vector<Repair> repairs;
    std::optional<Trial> after; ///< Empty if the repair cannot be tried.
};

/// The repairs that a second one may complete: the best, and the one that gets most words through.
std::vector<const Attempt*> halfway(const Attempts& attempts, const Trial& before) {
    std::vector<const Attempt*> chosen;
    const Attempt* cleanest = nullptr;
    for (const Attempt& attempt : attempts) {
        if (attempt.repair.proof == Proof::one_of_many ||
            attempt.repair.cause.mistake == Mistake::other_chip ||
            !is_halfway(before, attempt.trial)) {
            continue;
        }
        const Trial& rival = cleanest != nullptr ? cleanest->trial : before;
        if (is_cleaner_on_the_wire(attempt.trial, rival) ||
            (!is_cleaner_on_the_wire(rival, attempt.trial) &&
             loses_words(attempt.trial.taken, rival))) {
            cleanest = &attempt;
        }
        if (chosen.size() < 2) {
            chosen.push_back(&attempt);
        }
    }
    if (cleanest != nullptr) {
        chosen.erase(std::remove(chosen.begin(), chosen.end(), cleanest), chosen.end());
        chosen.insert(chosen.begin(), cleanest);
    }
    return chosen;
}

/// Some mistakes leave a clean run with a wrong picture. A look at the start rules them out.
std::optional<Repair> unmistakable_repair(const Readings& whole) {
    constexpr std::size_t enough = 3000;
    Readings start{whole.start(enough)};
    for (Repair& repair : repairs_for(start)) {
        if (repair.proof == Proof::unmistakable && repair.apply(start)) {
            return std::move(repair);
        }
    }
    return std::nullopt;
}

/// `before` is what the two must beat; null for the traffic without either.
std::optional<Solution> on_top_of(const Repair& repair, Round& first, const Trial* before) {
    std::optional<Round> second = first.after(repair);
    const Repairs candidates = second ? finalists(second->survey(true), 1) : Repairs{};
    if (!second || candidates.empty()) {
        return std::nullopt;
    }
    const std::optional<Attempt> found =
        before != nullptr ? second->best(candidates, *before)
                          : second->best(candidates, first.outcome(), Proof::one_of_many);
    if (!found || !found->trial.shows()) {
        return std::nullopt;
    }
    return Solution{{repair, found->repair}, found->trial};
}

std::optional<Solution> solve(Round& first, const Expectation& expected,
                              const std::optional<Repair>& suspect) {
    constexpr std::size_t most_finalists = 4;
    const Trial& glance = first.glance();
    const bool is_sound = glance.confusions == 0 && is_beyond_repair(first.outcome(), expected);
    const Attempts attempts = is_sound ? Attempts{} : first.survey();
    Repairs candidates = finalists(attempts, most_finalists - (suspect ? 1 : 0));
    if (suspect) {
        candidates.push_back(*suspect);
    }
    if (const std::optional<Attempt> found =
            candidates.empty() ? std::nullopt : first.best(candidates, first.outcome())) {
        const bool complete = is_beyond_repair(found->trial, expected) ||
                              found->repair.cause.mistake == Mistake::other_chip;
        return (complete ? std::nullopt : on_top_of(found->repair, first, &found->trial))
            .value_or(Solution{{found->repair}, found->trial});
    }
    if (is_sound ||
        (!glance.is_hopeless() && first.outcome().shows() && first.outcome().is_orderly())) {
        return std::nullopt;
    }
    if (const std::optional<Cause> cause = cause_by_shape(first.readings())) {
        return Solution{{{*cause}}};
    }
    if (glance.confusions > 0 || first.outcome().is_silent() || first.outcome().confusions > 0) {
        for (const Attempt* attempt : halfway(attempts, glance)) {
            if (std::optional<Solution> pair = first.can_be_completed(attempt->repair)
                                                   ? on_top_of(attempt->repair, first, nullptr)
                                                   : std::nullopt) {
                return pair;
            }
        }
    }
    return std::nullopt;
}

bool is_symptom(const Finding& finding, const Trial& before, const std::optional<Trial>& after) {
    if (finding.rule == Rule::misdriven || before.chip->count(finding.rule) == 0) {
        return finding.rule == Rule::misdriven;
    }
    const bool about_edges =
        finding.rule <= Rule::bus_contention && finding.rule != Rule::reset_recovery;
    if (!after || (about_edges && !after->saw_edges)) {
        return !about_edges;
    }
    const std::vector<Finding>& left = after->chip->findings();
    return std::none_of(left.begin(), left.end(), [&](const Finding& other) {
        return other.rule == finding.rule &&
               (!is_confusion(other.rule) || other.message == finding.message);
    });
}

void describe_symptoms(const Chip& chip, const Trial& before, const std::optional<Trial>& after,
                       Diagnosis& diagnosis) {
    for (std::size_t n = 0; n < chip.findings().size(); ++n) {
        if (is_symptom(chip.findings()[n], before, after)) {
            diagnosis.symptoms.push_back(n);
        }
    }
    const std::vector<Blank> left =
        after ? after->chip->display_state().blank_because : std::vector<Blank>{};
    for (const Blank& blank : chip.display_state().blank_because) {
        if (std::none_of(left.begin(), left.end(),
                         [&](const Blank& other) { return other.cause == blank.cause; })) {
            diagnosis.blanks.push_back(blank.cause);
        }
    }
    if (after) {
        diagnosis.repaired = after->chip->picture();
    }
}

} // namespace
} // namespace causes

CauseSearch::CauseSearch(Chip& chip) : chip_{chip}, model_{Tape::twin(chip, chip.config())} {
    // Room to start up, clear DDRAM and draw, however small the chip is.
    constexpr std::size_t start_up_words = 8192;
    tape_.last_word = chip.word_count() + start_up_words + 2 * model_.ram().size();
    chip.attach(*this);
    tape_.chip = chip;
    ChipAccess::listen(chip, tape_);
}

CauseSearch::~CauseSearch() {
    if (chip_.get() != nullptr) {
        ChipAccess::unlisten(*chip_, tape_);
        chip_->detach(*this);
    }
}

void CauseSearch::diagnose(const Expectation& expected, Diagnosis& diagnosis) {
    using namespace causes;
    Chip& chip = *chip_;
    ChipAccess::unlisten(chip, tape_);
    tape_.flush();
    Readings whole{tape_, model_};
    const std::optional<Repair> suspect = unmistakable_repair(whole);
    if (!suspect && !chip.has_findings(Severity::warning) && expected.is_met(chip)) {
        return;
    }
    // A picture is expected at the end, which a full tape does not reach.
    const Expectation goal = tape_.is_full(chip.word_count()) ? Expectation{} : expected;
    Round round{std::move(whole), goal};
    const std::optional<Solution> solution = solve(round, goal, suspect);
    if (!solution) {
        return;
    }
    const Trial& before = round.outcome();
    diagnosis.garbles_words = !solution->after || solution->after->digest != before.digest;
    if (diagnosis.garbles_words) {
        diagnosis.causes.clear();
    }
    for (auto repair = solution->repairs.rbegin(); repair != solution->repairs.rend(); ++repair) {
        diagnosis.causes.insert(diagnosis.causes.begin(), repair->cause);
    }
    if (diagnosis.garbles_words) {
        chip.add_finding(chip.now(), Rule::misdriven, diagnosis.causes.front().message);
    }
    describe_symptoms(chip, before, solution->after, diagnosis);
}

} // namespace lcdsim::detail
