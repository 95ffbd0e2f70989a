#include "causes/search.hpp"

#include "causes/explanation.hpp"
#include "causes/occurrence.hpp"
#include "causes/symptoms.hpp"
#include "inspection/rule_traits.hpp"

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

/// When the chip last met a command code or a finding that was new to it. A fault of the pins has
/// no code to tell it from an earlier one, so each counts as new.
Time latest_news(const Chip& chip) {
    Time latest = ChipAccess::command_tally(chip).latest_new_code;
    for (const Finding& finding : chip.findings()) {
        const Subject subject = traits(finding.rule).subject;
        if (subject != Subject::display && subject != Subject::run) {
            latest = std::max(latest, subject == Subject::pins ? finding.last : finding.first);
        }
    }
    return latest;
}

Recording opening_of(const Chip& chip, const record::Record& record, std::size_t load) {
    record::Excerpt opening = record.excerpt(load);
    return recording_of(chip, opening, {});
}

/// Most long runs soon do nothing but repeat themselves. A repair that saves nothing in the opening
/// saves nothing in the rest, so a short look can spare the playing of the whole record.
bool is_cleared_by_opening(const Chip& chip, const record::Record& record, Purpose purpose) {
    constexpr std::size_t short_look = 4096;
    constexpr std::size_t least_repeats = 8;
    if (purpose == Purpose::odd_shapes) {
        return explain(Baseline{opening_of(chip, record, short_look)}, purpose).empty();
    }
    const std::size_t load = record.load_until(latest_news(chip)) + short_look;
    return least_repeats * load <= record.load() &&
           explain(Baseline{opening_of(chip, record, load)}, Purpose::any_lead).empty();
}

/// Names the explanations, and works out what they account for. Gives the repaired traffic.
Traffic conclude(Chip& chip, const Baseline& baseline, const std::vector<record::Gap>& gaps,
                 const std::vector<Explanation>& explanations, Diagnosis& diagnosis) {
    const Recording& recording = baseline.recording();
    std::optional<Repaired> repaired;
    const Outcome* before = &baseline.at();
    for (const Explanation& explanation : explanations) {
        const Scope struck = struck_transfers(*before, explanation);
        diagnosis.causes.push_back(
            with_occurrences(explanation.variant.cause, struck, recording, gaps));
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
    const bool is_complete = explanations.front().variant.reach != Reach::whole_run_unseen;
    find_symptoms(chip, recording.at(repaired->layer), *repaired, is_complete, diagnosis);
    if (diagnosis.garbles_words) {
        report_misdriven(chip, diagnosis);
    }
    return std::move(repaired->traffic);
}

/// Gives the repaired traffic if a cause was named.
std::optional<Traffic> search_record(Chip& chip, const record::Record& record,
                                     std::vector<PictureCheck> checks, Purpose purpose,
                                     Diagnosis& diagnosis) {
    const bool may_miss_a_picture = purpose == Purpose::causes && !checks.empty();
    if (!may_miss_a_picture && is_cleared_by_opening(chip, record, purpose)) {
        return std::nullopt;
    }
    record::Excerpt excerpt = record.excerpt();
    const Recording recording = recording_of(chip, excerpt, std::move(checks));
    const Baseline baseline{recording};
    const std::vector<Explanation> explanations = explain(baseline, purpose);
    if (explanations.empty()) {
        return std::nullopt;
    }
    return conclude(chip, baseline, excerpt.gaps, explanations, diagnosis);
}

} // namespace
} // namespace causes

void CauseSearch::diagnose(const Expectation& expected, Diagnosis& diagnosis) {
    using namespace causes;
    Chip& chip = *chip_;
    const bool looks_sound = !chip.has_findings(Severity::warning) &&
                             diagnosis.failed_checks.empty() && expected.is_met(chip);
    repaired_ = search_record(chip, record_, picture_checks(expected, diagnosis),
                              looks_sound ? Purpose::odd_shapes : Purpose::causes, diagnosis);
    if (!repaired_ && !looks_sound) {
        constexpr std::size_t start_up = 20'000;
        if (const auto hint = closer_relatives(opening_of(chip, record_, start_up))) {
            diagnosis.hints.push_back(*hint);
        }
    }
}

record::Traffic CauseSearch::take_traffic() {
    return repaired_ ? std::move(*repaired_) : record_.excerpt().traffic;
}

} // namespace lcdsim::detail
