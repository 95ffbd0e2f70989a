// Watches a run, and puts the report page together.
#include "report/advice.hpp"
#include "report/escape.hpp"
#include "report/page.hpp"
#include "report/page_run.hpp"
#include "text/wording.hpp"
#include "watch/tap.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

namespace lcdsim {
namespace detail {

namespace {

std::string step(std::string_view style, std::string_view phrase, std::string_view target,
                 std::string_view label) {
    return fmt::format("<li class=\"{}\">{} <a href=\"#{}\">{}</a></li>\n", style,
                       markup(sentence(phrase)), target, label);
}

std::string problem_and_advice(const Finding& finding) {
    const std::string remedy = sentence(advice(finding));
    return is_timing(finding.rule) && finding.advice.empty()
               ? fmt::format("{} The run had {}", remedy, to_string(finding.worst))
               : fmt::format("{} {}", sentence(finding.message), remedy);
}

/// One step for each cause: a clock that is too fast breaks many rules, but is one mistake.
std::string steps_for_findings(const Review& review, Severity severity) {
    std::string html;
    std::bitset<rule_count> advised;
    for (const std::size_t index : review.ranking) {
        const Finding& finding = review.chip.findings()[index];
        const bool too_fast = review.comes_from_speed(finding);
        const auto cause =
            static_cast<std::size_t>(too_fast ? review.headroom.speed->rule : finding.rule);
        if (finding.severity != severity || advised[cause] || review.is_symptom(finding)) {
            continue;
        }
        advised.set(cause);
        html += step(to_string(severity),
                     too_fast ? describe(*review.headroom.speed) : problem_and_advice(finding),
                     fmt::format("finding-{}", index),
                     too_fast ? "see the edges" : to_string(finding.rule));
    }
    return html;
}

std::string steps_for_notes(const Review& review) {
    std::string html;
    for (const Finding& note : review.chip.notes()) {
        html += step("info", problem_and_advice(note), "notes", to_string(note.rule));
    }
    return html;
}

std::string steps_for_causes(const Review& review) {
    std::string html;
    for (const Cause& cause : review.diagnosis.causes) {
        html += step("error", fmt::format("{} {}", sentence(cause.message), sentence(cause.advice)),
                     "causes", to_string(cause.mistake));
    }
    return html;
}

std::string steps_for_display(const Review& review, const CommandLog& commands) {
    if (!commands.has_words() && review.diagnosis.causes.empty()) {
        return step("warning",
                    "no word reached the chip; check the bus, the chip select or I2C address, and "
                    "the signal on each pin",
                    "commands", "see the commands");
    }
    std::string html;
    for (const Blank& blank : review.display.blank_because) {
        if (review.is_symptom(blank)) {
            continue;
        }
        const std::string phrase =
            !review.comes_from_voltage(blank)
                ? blank.advice
                : fmt::format("the glass is too {}. {}",
                              blank.cause == BlankCause::too_dark ? "dark" : "faint",
                              sentence(contrast_advice(review.chip, review.display)));
        html += step("warning", phrase, "blank", to_string(blank.cause));
    }
    for (const std::string& note : review.display.notes) {
        html += step("warning", note, "commands", "see the commands");
    }
    if (review.drew_outside_glass()) {
        html += step("warning", outside_glass_advice(review.display.dots_outside_glass), "commands",
                     "see the commands");
    }
    return html;
}

/// Says why a run with timing errors may still show a good picture.
std::string_view picture_caveat(const Review& review) {
    const std::vector<Finding>& findings = review.chip.findings();
    const bool mistimed = std::any_of(findings.begin(), findings.end(), [](const Finding& finding) {
        return is_timing(finding.rule) && finding.severity == Severity::error;
    });
    return mistimed && !review.diagnosis.garbles_words && !review.is_blank() &&
                   !review.chip.config().checks.corrupt_words
               ? "<p class=\"note\">The model shows a picture in spite of the timing errors. A "
                 "real chip may not.</p>"
               : "";
}

std::string steps_panel(const Review& review, const CommandLog& commands) {
    const std::string steps =
        steps_for_causes(review) + steps_for_findings(review, Severity::error) +
        steps_for_display(review, commands) + steps_for_findings(review, Severity::warning) +
        steps_for_notes(review);
    if (!steps.empty()) {
        return fmt::format("<div id=\"steps\"><h2>What to change</h2>\n<ol>\n{}</ol>{}</div>\n",
                           steps, picture_caveat(review));
    }
    std::string notes;
    for (const std::string& phrase : describe(review.headroom)) {
        notes += fmt::format("<p>{}</p>\n", markup(sentence(phrase)));
    }
    return fmt::format("<div id=\"steps\"><h2>Nothing to change</h2>\n<p>The glass shows a "
                       "picture, and no rule {}was broken.</p>\n{}</div>\n",
                       review.verdict.expected > 0 ? "but the expected ones "
                       : review.verdict.waived > 0 ? "but the waived ones "
                                                   : "",
                       notes);
}

std::string page(const Review& review, const Evidence& evidence, const RunRecorder& recorder) {
    const std::string source = markup(review.label().empty() ? "lcdsim" : review.label());
    const std::string_view mood = !review.verdict.passed ? "error"
                                  : review.is_blank()    ? "warning"
                                                         : "good";
    const std::string findings = findings_section(review, evidence);
    const std::string blank = blank_section(review, evidence.commands);
    const std::string sections = causes_section(review, evidence) +
                                 (review.verdict.errors > 0 ? findings + blank : blank + findings) +
                                 notes_section(review) + run_section(review, recorder) +
                                 margins_section(review) + upsets_section(review) +
                                 listing_section(review, evidence.commands) +
                                 coverage_section(review) + setup_section(review);
    return framed_page({review.outcome(), mood, review.tally(), source, review.subject()},
                       fmt::format("<section class=\"overview\">\n{}{}</section>\n{}",
                                   picture_panel(review), steps_panel(review, evidence.commands),
                                   sections));
}

} // namespace
} // namespace detail

class HtmlReport::State final : public detail::Tap {
public:
    explicit State(Chip& chip)
        : Tap{chip}, listing_{chip,
                              [this](const ListingEntry& entry) { evidence_.commands.add(entry); }},
          recorder_{chip} {
        attach();
    }

    [[nodiscard]] std::string page(const RunInfo& run) const {
        if (chip() == nullptr) {
            throw Error{"the chip has been destroyed; make its report page before that"};
        }
        return detail::page(detail::Review{*chip(), run}, evidence_, recorder_);
    }

private:
    [[nodiscard]] Interests interests() const override {
        Interests wanted;
        wanted.pins = true;
        return wanted;
    }

    void on_pins(Time time, Pins pins) override {
        evidence_.saw_pins = true;
        evidence_.pins.add(time, pins);
    }

    void on_reset(Time time, bool asserted) override {
        if (!evidence_.saw_pins) {
            Pins pins = floating;
            pins.set(Pin::rst, !asserted);
            evidence_.pins.add(time, pins);
        }
    }

    void on_finding(std::size_t index, const Finding& finding,
                    const Violation& violation) override {
        evidence_.pins.mark(index, violation);
        if (finding.count == 1) {
            evidence_.commands.mark();
        }
    }

    detail::Evidence evidence_;
    Listing listing_;
    detail::RunRecorder recorder_;
};

HtmlReport::HtmlReport(Chip& chip) : state_{std::make_unique<State>(chip)} {}
HtmlReport::HtmlReport(HtmlReport&& other) noexcept = default;
HtmlReport& HtmlReport::operator=(HtmlReport&& other) noexcept = default;
HtmlReport::~HtmlReport() = default;

std::string HtmlReport::page(const RunInfo& run) const { return state_->page(run); }

} // namespace lcdsim
