#include "causes/pictures/failed_checks.hpp"

#include "causes/expectation.hpp"
#include "causes/pictures/advice_trials.hpp"

#include <algorithm>

namespace lcdsim::detail::causes {
namespace {

void add_occurrence(std::vector<Cause>& causes, Cause cause, Time time) {
    const auto is_same = [&](const Cause& other) { return other.message == cause.message; };
    auto known = std::find_if(causes.begin(), causes.end(), is_same);
    if (known == causes.end()) {
        cause.from = time;
        known = causes.insert(known, std::move(cause));
    }
    known->to = time;
    ++known->count;
}

} // namespace

void explain_failed_checks(const Chip& chip, const record::Traffic& traffic, Diagnosis& diagnosis) {
    for (const FailedCheck& check : diagnosis.failed_checks) {
        if (!check.shown || &check.shown->type() != &chip.type()) {
            continue;
        }
        AdviceTrials trials{traffic, check.time};
        const bool is_mended = check.expected->is_met(*check.shown);
        const std::vector<Cause> causes =
            is_mended ? std::vector<Cause>{} : check.expected->causes(*check.shown, trials);
        for (const Cause& cause : causes) {
            add_occurrence(diagnosis.causes, cause, check.time);
        }
        if (check.finding && (is_mended || !causes.empty())) {
            diagnosis.symptoms.push_back(*check.finding);
        }
        // Unwritten DDRAM is judged at the end, so an earlier picture says nothing of it.
        if (trials.has_covered_the_glass() && check.words == chip.word_count()) {
            diagnosis.add_symptoms(chip, Rule::unwritten_ram);
        }
    }
}

} // namespace lcdsim::detail::causes
