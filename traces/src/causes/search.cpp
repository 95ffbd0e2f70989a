#include "causes/search.hpp"

#include "causes/judgement.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace causes {
namespace {

// The effort is counted in samples and calls, not in time, so that the result is repeatable.
constexpr std::size_t effort_of_a_round = 2'000'000;
constexpr std::size_t longest_glance = 30'000;
constexpr std::size_t finalists = 4;

struct Attempt {
    Repair repair;
    Trial trial;
};
using Attempts = std::vector<Attempt>;

/// The repairs in the order to make them, and the run before and after.
struct Solution {
    std::vector<Repair> repairs;
    std::optional<Trial> after; ///< Empty if the repair cannot be tried.
};

/// One step of the search: a traffic, and a glance at each repair of its start.
class Round {
public:
    Round(Traffic traffic, const Expectation& expected)
        : whole_{std::move(traffic)}, expected_{expected} {}

    Readings& readings() { return whole_; }

    /// Those that change anything, the most promising first.
    Attempts survey() {
        Repairs repairs = repairs_for(whole_);
        Readings start{
            whole_.given().start(std::min(effort_of_a_round / repairs.size(), longest_glance))};
        const Trial unrepaired = try_out(start.given(), expected_, Scrutiny::glance);
        Attempts attempts;
        for (Repair& repair : repairs) {
            std::optional<Trial> trial = attempt(repair, start, unrepaired, Scrutiny::glance);
            if (trial && !trial->is_silent() &&
                (trial->digest != unrepaired.digest ||
                 repair.cause.mistake == Mistake::clock_edge ||
                 repair.cause.mistake == Mistake::other_chip)) {
                trial->chip.reset(); // Hundreds of them would take much memory.
                attempts.push_back({std::move(repair), std::move(*trial)});
            }
        }
        std::stable_sort(attempts.begin(), attempts.end(), [](const Attempt& a, const Attempt& b) {
            return is_better(a.trial, b.trial);
        });
        return attempts;
    }

    /// The best of the first `count` on the whole traffic, if it is clearly better than `before`.
    std::optional<Attempt> best(const Attempts& attempts, std::size_t count, const Trial& before,
                                std::optional<Proof> proof = {}) {
        std::optional<Attempt> winner;
        for (std::size_t n = 0; n < std::min(count, attempts.size()); ++n) {
            const Repair& repair = attempts[n].repair;
            const std::optional<Trial> after = attempt(repair, whole_, before, Scrutiny::close);
            if (after &&
                is_clearly_better(before, *after, repair.cause.mistake,
                                  proof.value_or(repair.proof)) &&
                (!winner || is_better(*after, winner->trial))) {
                winner = {repair, *after};
            }
        }
        return winner;
    }

private:
    std::optional<Trial> attempt(const Repair& repair, Readings& readings, const Trial& before,
                                 Scrutiny scrutiny) {
        const std::optional<Traffic> traffic = repair.apply(readings);
        if (!traffic) {
            return std::nullopt;
        }
        const bool same_chip = &traffic->model->type() == &before.chip->type();
        Trial trial = try_out(*traffic, same_chip ? expected_ : Expectation{}, scrutiny);
        // Reading the edges as words mends none of their faults, and another chip reads them anew.
        trial.wire_faults = trial.saw_edges ? trial.wire_faults : before.wire_faults;
        trial.digest += same_chip ? 0 : 1;
        return trial;
    }

    Readings whole_;
    const Expectation& expected_;
};

/// The repairs that a second one may complete: the best, and the one that gets most words through.
std::vector<const Attempt*> halfway(const Attempts& attempts, const Trial& before) {
    std::vector<const Attempt*> chosen;
    const Attempt* cleanest = nullptr;
    for (const Attempt& attempt : attempts) {
        if (attempt.repair.proof == Proof::one_of_many ||
            attempt.repair.cause.mistake == Mistake::other_chip) {
            continue;
        }
        if (is_cleaner_on_the_wire(attempt.trial, cleanest != nullptr ? cleanest->trial : before)) {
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
std::optional<Repair> unmistakable_repair(const Tape& tape, const Chip& model) {
    constexpr std::size_t enough = 3000;
    Readings start{Traffic::from(tape, model, enough)};
    for (Repair& repair : repairs_for(start)) {
        if (repair.proof == Proof::unmistakable && repair.apply(start)) {
            return std::move(repair);
        }
    }
    return std::nullopt;
}

std::optional<Solution> solve(Round& first, const Trial& before, const Expectation& expected,
                              const std::optional<Repair>& suspect) {
    const auto on_top_of = [&](const Repair& repair, const Trial& compared,
                               std::optional<Proof> proof) -> std::optional<Solution> {
        std::optional<Traffic> traffic = repair.apply(first.readings());
        if (!traffic) {
            return std::nullopt;
        }
        Round second{std::move(*traffic), expected};
        const std::optional<Attempt> found = second.best(second.survey(), 1, compared, proof);
        if (!found || !found->trial.shows()) {
            return std::nullopt;
        }
        return Solution{{repair, found->repair}, found->trial};
    };

    const bool is_sound = is_beyond_repair(before, expected);
    Attempts attempts = is_sound ? Attempts{} : first.survey();
    if (suspect) {
        attempts.insert(attempts.begin() +
                            static_cast<std::ptrdiff_t>(std::min(attempts.size(), finalists - 1)),
                        {*suspect, before});
    }
    if (const std::optional<Attempt> found = first.best(attempts, finalists, before)) {
        const bool complete = is_beyond_repair(found->trial, expected) ||
                              found->repair.cause.mistake == Mistake::other_chip;
        return (complete ? std::nullopt : on_top_of(found->repair, found->trial, {}))
            .value_or(Solution{{found->repair}, found->trial});
    }
    if (is_sound || (before.shows() && before.is_orderly())) {
        return std::nullopt;
    }
    if (const std::optional<Cause> cause = cause_by_shape(first.readings())) {
        return Solution{{{*cause}}};
    }
    if (before.is_silent() || before.confusions > 0) {
        for (const Attempt* attempt : halfway(attempts, before)) {
            if (std::optional<Solution> pair =
                    on_top_of(attempt->repair, before, Proof::one_of_many)) {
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

CauseSearch::CauseSearch(Chip& chip) : chip_{&chip}, model_{Tape::twin(chip, chip.config())} {
    // Room to start up, clear DDRAM and draw, however small the chip is.
    constexpr std::size_t start_up_words = 8192;
    tape_.last_word = chip.word_count() + start_up_words + 2 * model_.ram().size();
    chip.attach(*this);
    Tape::record(chip, &tape_);
}

CauseSearch::~CauseSearch() {
    if (chip_ != nullptr) {
        Tape::record(*chip_, nullptr);
        chip_->detach(*this);
    }
}

void CauseSearch::diagnose(const Expectation& expected, Diagnosis& diagnosis) {
    using namespace causes;
    Chip& chip = *chip_;
    Tape::record(chip, nullptr);
    const std::optional<Repair> suspect = unmistakable_repair(tape_, model_);
    if (!suspect && !chip.has_findings(Severity::warning) && expected.is_met(chip)) {
        return;
    }
    // A picture is expected at the end, which a full tape does not reach.
    const Expectation goal = tape_.is_full(chip.word_count()) ? Expectation{} : expected;
    Round round{Traffic::from(std::exchange(tape_, {}), model_), goal};
    const Trial before = try_out(round.readings().given(), goal, Scrutiny::close);
    const std::optional<Solution> solution = solve(round, before, goal, suspect);
    if (!solution) {
        return;
    }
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
