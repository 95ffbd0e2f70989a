// The summary for a terminal or a log.
#include "report/advice.hpp"
#include "report/escape.hpp"
#include "report/review.hpp"
#include "report/run_in_time.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim {
namespace {

using detail::printable;
using detail::Review;

constexpr std::size_t most_findings = 16;

/// The terminal's numbers for them.
enum class Ink : std::uint8_t { bold = 1, faint = 2, red = 31, green = 32, yellow = 33, cyan = 36 };

Ink ink_of(Severity severity) {
    return severity == Severity::error     ? Ink::red
           : severity == Severity::warning ? Ink::yellow
           : severity == Severity::note    ? Ink::cyan
                                           : Ink::faint;
}

class Summary {
public:
    Summary(const Review& review, TextStyle style) : review_{review}, style_{style} {}

    [[nodiscard]] std::string text() const {
        return heading() + terms() + causes() + findings() + notes() + margins() + run() +
               display() + upsets() + verdict();
    }

private:
    [[nodiscard]] std::string paint(Ink ink, std::string_view text) const {
        return style_ == TextStyle::coloured
                   ? fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(ink), text)
                   : std::string{text};
    }

    [[nodiscard]] std::string heading() const {
        const std::string& source = review_.run.source;
        std::string text =
            fmt::format("{}{}\n", source.empty() ? "" : paint(Ink::bold, printable(source)) + ": ",
                        review_.subject());
        for (const std::string& note : review_.run.notes) {
            text += printable(note) + '\n';
        }
        return text;
    }

    [[nodiscard]] std::string terms() const {
        const detail::Terms& terms = review_.terms;
        std::string text =
            terms.options.empty() ? "" : fmt::format("Options: {}\n", printable(terms.options));
        if (!terms.from_environment.empty()) {
            text += paint(Ink::yellow,
                          "Of these, LCDSIM_OPTIONS gave " + printable(terms.from_environment)) +
                    '\n';
        }
        for (const std::string& line : describe(review_.changes)) {
            text += fmt::format("Changed {}\n", printable(line));
        }
        return text + (terms.stopped ? "The run was stopped at its first error.\n" : "");
    }

    [[nodiscard]] std::string causes() const {
        const std::vector<Cause>& causes = review_.diagnosis.causes;
        if (causes.empty()) {
            return {};
        }
        std::string text = '\n' + paint(Ink::bold, causes.size() == 1 ? "Cause" : "Causes") + '\n';
        for (const Cause& cause : causes) {
            text += fmt::format("  {}: {}\n    {}\n", paint(Ink::red, to_string(cause.mistake)),
                                cause.message, detail::sentence(cause.advice));
            if (cause.count > 0) {
                text += fmt::format(
                    "    {}\n", paint(Ink::faint, detail::sentence(review_.occurrences(cause))));
            }
        }
        const std::string symptoms = review_.symptoms();
        return symptoms.empty()
                   ? text
                   : fmt::format("{}    {}\n", text, paint(Ink::faint, detail::sentence(symptoms)));
    }

    [[nodiscard]] std::string margins() const {
        // Intervals between the wrong edges mean nothing.
        if (review_.margins.empty() || review_.diagnosis.garbles_words) {
            return {};
        }
        constexpr std::string_view row = "{:<17} {:<7} {:>10} {:>13} {:>14}  {}";
        std::string text = '\n' +
                           paint(Ink::bold, fmt::format(row, "Margins", "symbol", "limit",
                                                        "tightest", "slack", "at")) +
                           '\n';
        for (const Margin& margin : review_.margins) {
            const std::string line = fmt::format(
                row, fmt::format("  {}", to_string(margin.rule)), margin.symbol,
                to_string(margin.limit), to_string(margin.tightest),
                detail::with_sign(margin.slack()), to_string(review_.viewed(margin.when)));
            text +=
                (margin.slack() < Time{} ? paint(ink_of(review_.severity(margin)), line) : line) +
                '\n';
        }
        for (const std::string& phrase : describe(review_.headroom)) {
            text += fmt::format("  {}\n", detail::sentence(phrase));
        }
        return text;
    }

    [[nodiscard]] std::string findings() const {
        std::vector<const Finding*> listed;
        for (const std::size_t index : review_.ranking) {
            if (const Finding& finding = review_.chip.findings()[index];
                !review_.is_symptom(finding)) {
                listed.push_back(&finding);
            }
        }
        return list("Findings", listed);
    }

    [[nodiscard]] std::string notes() const {
        std::vector<const Finding*> all;
        for (const Finding& note : review_.chip.notes()) {
            all.push_back(&note);
        }
        return list("Notes", all);
    }

    [[nodiscard]] std::string list(std::string_view title,
                                   const std::vector<const Finding*>& listed) const {
        if (listed.empty()) {
            return {};
        }
        std::string text = '\n' + paint(Ink::bold, title) + '\n';
        const std::size_t shown = std::min(listed.size(), most_findings);
        for (std::size_t n = 0; n < shown; ++n) {
            const Finding& finding = *listed[n];
            text += fmt::format("  {} {}: {}\n    {}\n",
                                paint(ink_of(finding.severity), review_.standing(finding)),
                                to_string(finding.rule), printable(finding.message),
                                paint(Ink::faint, printable(review_.occurrences(finding))));
            // The line on speed, under the margins, is the advice for all that it causes.
            if (!review_.comes_from_speed(finding) && finding.severity != Severity::waived) {
                text += fmt::format("    {}\n", detail::sentence(detail::advice(finding)));
            }
        }
        if (shown < listed.size()) {
            text += fmt::format("  and {} more, which the JSON and HTML reports list\n",
                                listed.size() - shown);
        }
        return text;
    }

    [[nodiscard]] std::string run() const {
        return fmt::format("\n{}  {}", paint(Ink::bold, "Run"), detail::summarise_run(review_));
    }

    [[nodiscard]] std::string display() const {
        const DisplayState& state = review_.display;
        std::string text =
            fmt::format("\n{}  {}\n", paint(Ink::bold, "Display"), detail::describe(state));
        for (const Blank& blank : state.blank_because) {
            if (review_.is_symptom(blank)) {
                continue;
            }
            text += fmt::format("  {} {}: {}\n", paint(Ink::yellow, "blank"),
                                to_string(blank.cause), blank.advice);
            if (review_.comes_from_voltage(blank)) {
                text += fmt::format("    {}\n",
                                    detail::sentence(detail::contrast_advice(review_.chip, state)));
            }
        }
        for (const std::string& note : state.notes) {
            text += fmt::format("  {}\n", detail::sentence(note));
        }
        if (review_.drew_outside_glass()) {
            text += fmt::format(
                "  {}\n", detail::sentence(detail::outside_glass_advice(state.dots_outside_glass)));
        }
        return text;
    }

    [[nodiscard]] std::string upsets() const {
        const auto& tried = review_.run.upsets;
        return !tried ? ""
                      : fmt::format("\n{}  {}{}\n", paint(Ink::bold, "Upsets"), tried->summary(),
                                    tried->struck_at ? " (if the firmware does not read the chip)"
                                                     : "");
    }

    // Last, where the eye falls when the command ends.
    [[nodiscard]] std::string verdict() const {
        const Ink ink = !review_.verdict.passed ? Ink::red
                        : review_.is_blank()    ? Ink::yellow
                                                : Ink::green;
        const std::vector<Cause>& causes = review_.diagnosis.causes;
        return fmt::format(
            "\n{}: {}{}\n", paint(ink, review_.outcome()), review_.tally(),
            causes.empty() ? ""
                           : fmt::format("; the cause is {}", to_string(causes.front().mistake)));
    }

    const Review& review_;
    TextStyle style_;
};

} // namespace

std::string text_report(const Chip& chip, const RunInfo& run, TextStyle style) {
    return Summary{Review{chip, run}, style}.text();
}

} // namespace lcdsim
