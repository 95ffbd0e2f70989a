#include "report/escape.hpp"
#include "report/review.hpp"
#include "text/wording.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim {
namespace {

using detail::markup;
using detail::Review;
using Outcome = TestCase::Outcome;

std::string to_xml(const TestCase& test) {
    const std::string details = detail::markup_lines(test.details);
    std::string body;
    if (test.outcome == Outcome::failed) {
        body = fmt::format(R"(<failure message="{}">{}</failure>)", markup(test.message), details);
    } else {
        if (test.outcome == Outcome::skipped) {
            body = fmt::format(R"(<skipped message="{}"/>)", markup(test.message));
        }
        if (!details.empty()) {
            body += fmt::format("<system-out>{}</system-out>", details);
        }
    }
    return fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"0\">{}</testcase>\n",
                       markup(test.group), markup(test.name), body);
}

/// A rule whose findings are all waived is skipped. One with warnings or notes passes and lists
/// them, and so does one that had to be broken.
TestCase case_of(const Review& review, const std::string& group, Rule rule) {
    TestCase test{group, std::string{to_string(rule)}, Outcome::passed, {}, {}};
    const auto add = [&](const Finding& finding) {
        if (finding.rule != rule) {
            return;
        }
        const bool waived = review.standing(finding) == to_string(Severity::waived);
        if (test.details.empty() || (review.fails(finding) && test.outcome != Outcome::failed)) {
            test.outcome = review.fails(finding) ? Outcome::failed
                           : waived              ? Outcome::skipped
                                                 : Outcome::passed;
            test.message = (waived ? "waived: " : "") + finding.message;
        }
        test.details += fmt::format("{}: {}\n{}\n{}\n", review.standing(finding), finding.message,
                                    detail::sentence(review.occurrences(finding)),
                                    detail::sentence(review.advice(finding)));
    };
    for (const std::size_t index : review.ranking) {
        add(review.chip.findings()[index]);
    }
    std::for_each(review.chip.notes().begin(), review.chip.notes().end(), add);
    for (const Margin& margin : review.margins) {
        if (margin.rule == rule) {
            test.details +=
                fmt::format("Tightest {} at {}; {} is {}; slack {}.\n", to_string(margin.tightest),
                            to_string(review.viewed(margin.when)), margin.symbol,
                            to_string(margin.limit), detail::with_sign(margin.slack()));
        }
    }
    if (is_timing(rule) && test.details.empty()) {
        test.outcome = Outcome::skipped;
        test.message = "the interval was not measured in this run";
    }
    for (const detail::RuleChange& change : review.changes) {
        if (change.rule == rule) {
            test.details += fmt::format("Changed {}.\n", describe(std::vector{change}).front());
        }
        if (change.rule == rule && change.change == "off" && test.outcome != Outcome::failed) {
            test.outcome = Outcome::skipped;
            test.message = "the rule was switched off";
        }
    }
    return test;
}

} // namespace

std::string junit_report(const std::string& suite, const std::vector<TestCase>& cases) {
    const auto count = [&](Outcome outcome) {
        return std::count_if(cases.begin(), cases.end(),
                             [&](const TestCase& test) { return test.outcome == outcome; });
    };
    std::string xml =
        fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lcdsim" tests="{1}" failures="{2}" errors="0">
  <testsuite name="{0}" tests="{1}" failures="{2}" errors="0" skipped="{3}" time="0">
)",
                    markup(suite), cases.size(), count(Outcome::failed), count(Outcome::skipped));
    for (const TestCase& test : cases) {
        xml += to_xml(test);
    }
    return xml + "  </testsuite>\n</testsuites>\n";
}

std::string junit_report(const Chip& chip, const RunInfo& run) {
    const Review review{chip, run};
    // CI servers tell cases apart by their class and name alone.
    const std::string group = fmt::format("{}{}.{}", run.label.empty() ? "" : run.label + '.',
                                          chip.type().name(), to_string(chip.config().bus));
    std::vector<TestCase> cases;
    const bool fails =
        std::any_of(chip.findings().begin(), chip.findings().end(), [&](const Finding& finding) {
            return review.is_symptom(finding) && review.fails(finding);
        });
    for (const Cause& cause : review.diagnosis.causes) {
        cases.push_back({group, fmt::format("cause: {}", to_string(cause.mistake)),
                         fails ? Outcome::failed : Outcome::passed,
                         fmt::format("{}; {}", cause.message, cause.advice),
                         fmt::format("{}\n{}\n{}\n{}\n", detail::sentence(cause.message),
                                     detail::sentence(cause.advice),
                                     detail::sentence(review.occurrences(cause)),
                                     detail::sentence(review.symptoms()))});
    }
    cases.push_back({group, "ran-to-the-end", run.interrupted ? Outcome::failed : Outcome::passed,
                     run.interrupted ? "the run was interrupted" : "", text_report(chip, run)});
    for (std::size_t n = 0; n < rule_count; ++n) {
        const auto rule = static_cast<Rule>(n);
        if (!is_timing(rule) || chip.bus_spec().limit(rule)) {
            cases.push_back(case_of(review, group, rule));
        }
    }
    return junit_report(review.label().empty() ? group : review.label(), cases);
}

} // namespace lcdsim
