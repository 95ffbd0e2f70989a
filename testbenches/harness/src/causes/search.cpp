#include "causes/search.hpp"

#include "causes/explanation.hpp"
#include "causes/occurrence.hpp"
#include "causes/symptoms.hpp"

namespace lcdsim::detail {
namespace causes {
namespace {

std::vector<PictureCheck> picture_checks(const Expectation& at_the_end,
                                         const Diagnosis& diagnosis) {
    constexpr std::size_t most_in_mid_run = 2;
    std::vector<PictureCheck> checks;
    for (const FailedCheck& failed : diagnosis.failed_checks) {
        if (failed.expected->is_exact() && checks.size() < most_in_mid_run) {
            checks.push_back({failed.time + Time{1}, *failed.expected});
        }
    }
    if (at_the_end.is_exact()) {
        checks.push_back({never, at_the_end});
    }
    return checks;
}

/// Takes the excerpt's traffic.
Recording recording_of(const Chip& chip, record::Excerpt& excerpt,
                       std::vector<PictureCheck> checks) {
    Transfers transfers = transfers_of(excerpt, chip.bus_spec());
    return {chip, std::move(excerpt.traffic), std::move(transfers), std::move(checks)};
}

/// A few mistakes leave no finding. A short look rules them out.
bool start_has_odd_shape(const Chip& chip, const record::Record& record) {
    constexpr std::size_t short_look = 4096;
    record::Excerpt start = record.excerpt(short_look);
    const Recording recording = recording_of(chip, start, {});
    return !recording.transfers().empty() && !explain(Baseline{recording}, Suspicion::none).empty();
}

/// Puts the explanations before the causes in the picture, and works out what they account for.
void conclude(Chip& chip, const Baseline& baseline, const std::vector<record::Gap>& gaps,
              const std::vector<Explanation>& explanations, Diagnosis& diagnosis) {
    const Recording& recording = baseline.recording();
    std::vector<Cause> causes;
    std::optional<Repaired> repaired;
    const Outcome* before = &baseline.at();
    for (const Explanation& explanation : explanations) {
        const Scope struck = struck_transfers(*before, explanation);
        causes.push_back(with_occurrences(explanation.variant.cause, struck, recording, gaps));
        diagnosis.garbles_words |= changes_words(*before, explanation);
        if (!repaired) {
            repaired = apply(explanation, recording);
            diagnosis.first_transfer = first_transfer(recording, struck, *repaired);
        } else {
            const Layer first_layer = repaired->layer;
            repaired = apply(explanation, recording.with(std::move(repaired->traffic)));
            repaired->layer = std::max(repaired->layer, first_layer);
        }
        before = &explanation.after;
    }
    if (diagnosis.garbles_words) {
        diagnosis.causes.clear();
        diagnosis.symptoms.clear();
    }
    diagnosis.causes.insert(diagnosis.causes.begin(), causes.begin(), causes.end());
    const bool is_complete = explanations.front().variant.reach != Reach::whole_run_unseen;
    find_symptoms(chip, recording.at(repaired->layer), *repaired, is_complete, diagnosis);
    if (diagnosis.garbles_words) {
        report_misdriven(chip, diagnosis);
    }
}

} // namespace
} // namespace causes

void CauseSearch::diagnose(const Expectation& expected, Diagnosis& diagnosis) {
    using namespace causes;
    Chip& chip = *chip_;
    const bool looks_sound = !chip.has_findings(Severity::warning) &&
                             diagnosis.failed_checks.empty() && expected.is_met(chip);
    const Suspicion suspicion = looks_sound ? Suspicion::none : Suspicion::some;
    if (looks_sound && !start_has_odd_shape(chip, record_)) {
        return;
    }
    record::Excerpt excerpt = record_.excerpt();
    const Recording recording = recording_of(chip, excerpt, picture_checks(expected, diagnosis));
    if (recording.transfers().empty()) {
        return;
    }
    const Baseline baseline{recording};
    const std::vector<Explanation> explanations = explain(baseline, suspicion);
    if (!explanations.empty()) {
        conclude(chip, baseline, excerpt.gaps, explanations, diagnosis);
    } else if (const std::optional<std::string> hint = closer_relatives(recording)) {
        diagnosis.hints.push_back(*hint);
    }
    fold_unwritten_ram(chip, diagnosis);
}

} // namespace lcdsim::detail
