#include "report/review.hpp"

#include "figures/voltage_range.hpp"
#include "report/advice.hpp"
#include "text/text.hpp"
#include "text/wording.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace lcdsim {
namespace {

const detail::Diagnosis no_diagnosis;
const detail::Terms usual_terms;

constexpr std::string_view symptom_advice = "it follows from the cause; mend that first";

} // namespace

Verdict judge(const Chip& chip, const RunInfo& run) {
    Verdict verdict;
    verdict.passed = !run.interrupted;
    for (const std::vector<Finding>* list : {&chip.findings(), &chip.notes()}) {
        for (const Finding& finding : *list) {
            verdict.passed &= !detail::fails(finding, run);
            const bool expected = run.terms && run.terms->expects(finding);
            switch (finding.severity) {
            case Severity::error: ++verdict.errors; break;
            case Severity::warning: ++verdict.warnings; break;
            case Severity::waived: ++(expected ? verdict.expected : verdict.waived); break;
            case Severity::note: ++verdict.notes; break;
            }
        }
    }
    return verdict;
}

namespace detail {

Review::Review(const Chip& reviewed, const RunInfo& info)
    : chip{reviewed}, run{info}, diagnosis{run.diagnosis ? *run.diagnosis : no_diagnosis},
      terms{run.terms ? *run.terms : usual_terms}, changes{changed_rules(chip, terms)},
      verdict{judge(chip, run)}, display{chip.display_state()}, margins{chip.margins()},
      headroom{detail::headroom(chip)}, ranking(chip.findings().size()) {
    // Some chips ignore "display on" until the rest is right.
    std::stable_partition(
        display.blank_because.begin(), display.blank_because.end(),
        [](const Blank& blank) { return blank.cause != BlankCause::display_off; });
    if (diagnosis.garbles_words) {
        display.notes.clear();
    }
    for (Blank& blank : display.blank_because) {
        if (is_symptom(blank)) {
            blank = {blank.cause, std::string{symptom_advice}};
        } else if (diagnosis.causes.empty() && chip.count(Rule::never_addressed) > 0 &&
                   blank.cause != BlankCause::in_reset) {
            blank = {blank.cause, "no word reached the chip; mend that first"};
        }
    }
    std::iota(ranking.begin(), ranking.end(), 0);
    std::stable_sort(ranking.begin(), ranking.end(), [&](std::size_t a, std::size_t b) {
        return chip.findings()[a].severity > chip.findings()[b].severity;
    });
}

bool fails(const Finding& finding, const RunInfo& run) {
    return finding.severity == Severity::error ||
           (finding.severity == Severity::warning && (run.strict || run.pedantic)) ||
           (finding.severity == Severity::note && run.pedantic);
}

std::string_view Review::standing(const Finding& finding) const {
    return terms.expects(finding) ? "expected" : to_string(finding.severity);
}

bool Review::is_symptom(const Finding& finding) const {
    if (finding.severity == Severity::note) {
        return false;
    }
    const auto index = static_cast<std::size_t>(&finding - chip.findings().data());
    return std::count(diagnosis.symptoms.begin(), diagnosis.symptoms.end(), index) != 0;
}

bool Review::is_symptom(const Blank& blank) const {
    return std::count(diagnosis.blanks.begin(), diagnosis.blanks.end(), blank.cause) != 0;
}

std::string Review::symptoms() const {
    std::vector<Rule> rules;
    for (const std::size_t index : ranking) {
        if (is_symptom(chip.findings()[index])) {
            rules.push_back(chip.findings()[index].rule);
        }
    }
    std::vector<std::string> parts;
    for (auto rule = rules.begin(); rule != rules.end(); ++rule) {
        if (std::find(rules.begin(), rule, *rule) == rule) {
            const auto count = std::count(rule, rules.end(), *rule);
            parts.push_back(fmt::format("{}{}", to_string(*rule),
                                        count > 1 ? fmt::format(" ({} findings)", count) : ""));
        }
    }
    if (is_blank() && diagnosis.blanks.size() == display.blank_because.size()) {
        parts.emplace_back("the blank screen");
    }
    return parts.empty() ? "" : "it explains " + all_of(parts);
}

std::string Review::advice(const Finding& finding) const {
    return is_symptom(finding) ? std::string{symptom_advice} : detail::advice(finding);
}

bool Review::comes_from_voltage(const Blank& blank) const {
    // A glass is also too faint if its palette is empty, and has no voltage while the chip sleeps.
    const bool too_low = blank.cause == BlankCause::too_faint &&
                         display.rms_on < visible_range(chip.config().glass.threshold).low;
    return !is_symptom(blank) && display.rms_off > 0 &&
           (too_low || blank.cause == BlankCause::too_dark);
}

bool Review::comes_from_speed(const Finding& finding) const {
    const auto is_scalable = [](const Finding& any) {
        return follows_bus_speed(any.rule) && any.severity != Severity::waived && any.certain &&
               any.worst > Time{};
    };
    const auto is_rate = [&](const Finding& any) {
        return (any.rule == Rule::clock_period || any.rule == Rule::write_cycle) &&
               is_scalable(any);
    };
    return headroom.speed && is_scalable(finding) &&
           std::any_of(chip.findings().begin(), chip.findings().end(), is_rate);
}

Severity Review::severity(const Margin& margin) const {
    Severity worst = Severity::waived;
    for (const Finding& finding : chip.findings()) {
        if (finding.rule == margin.rule) {
            worst = std::max(worst, finding.severity);
        }
    }
    return worst;
}

std::string_view Review::outcome() const {
    if (run.interrupted) {
        return "Interrupted";
    }
    if (!verdict.passed) {
        return "Failed";
    }
    return is_blank() ? "Passed, but the screen is blank" : "Passed";
}

std::string Review::tally() const {
    std::vector<std::string> parts;
    const auto add = [&](int count, std::string_view noun) {
        if (count > 0) {
            parts.push_back(counted(static_cast<std::uint64_t>(count), noun));
        }
    };
    add(verdict.errors, "error");
    add(verdict.warnings, "warning");
    add(verdict.waived, "waived finding");
    add(verdict.expected, "expected finding");
    if (parts.empty()) {
        parts.emplace_back("no findings");
    }
    add(verdict.notes, "note");
    return all_of(parts) + (run.pedantic && verdict.warnings + verdict.notes > 0
                                ? " (pedantic: warnings and notes fail)"
                            : run.strict && verdict.warnings > 0 ? " (strict: warnings fail)"
                                                                 : "");
}

std::string Review::subject() const {
    return fmt::format("{}, {} bus, {:g} V, {} simulated, {} arrived",
                       upper_case(chip.type().name()), to_string(chip.config().bus),
                       chip.config().vdd, roughly(chip.now()), counted(chip.word_count(), "word"));
}

std::string Review::occurrences(const Finding& finding) const {
    const std::string first = to_string(viewed(finding.first)) +
                              (finding.where.empty() ? "" : " (" + finding.where + ')');
    const std::string last = to_string(viewed(finding.last));
    if (finding.count == 1) {
        return finding.last > finding.first ? fmt::format("from {} to {}", first, last)
                                            : "once, at " + first;
    }
    return fmt::format("{} times, first at {}, last at {}{}", grouped(finding.count), first, last,
                       is_timing(finding.rule) && finding.advice.empty()
                           ? ", at worst " + to_string(finding.worst)
                           : "");
}

std::string Review::occurrences(const Cause& cause) const {
    const std::string from = roughly(viewed(cause.from));
    const char* const unit = is_in_the_picture(cause.mistake) ? "picture" : "transfer";
    return cause.count == 0 ? ""
           : cause.count == 1
               ? "it shows once, at " + from
               : fmt::format("it shows in {}, from {} to {}", counted(cause.count, unit), from,
                             roughly(viewed(cause.to)));
}

std::string describe(const DisplayState& display) {
    return fmt::format("1/{} duty, 1/{} bias, V0 = {:.2f} V, {:.1f} Hz", display.duty, display.bias,
                       display.v0, display.frame_hz);
}

} // namespace detail
} // namespace lcdsim
