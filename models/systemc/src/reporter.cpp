#include "reporter.hpp"

#include <fmt/core.h>

#include <utility>

namespace lcdsim {
namespace {

using sc_core::sc_report_handler;

sc_core::sc_severity severity_of(const Finding& finding) {
    return finding.severity == Severity::error     ? sc_core::SC_ERROR
           : finding.severity == Severity::warning ? sc_core::SC_WARNING
                                                   : sc_core::SC_INFO;
}

/// The kernel tells the actions only in exchange for new ones.
template <typename... Key>
sc_core::sc_actions actions_for(Key... key) {
    const sc_core::sc_actions actions = sc_report_handler::set_actions(key...);
    sc_report_handler::set_actions(key..., actions);
    return actions;
}

/// Whether the user has left errors of this type to the kernel's default, which is to throw.
bool has_default_actions(const char* type) {
    return actions_for(type, sc_core::SC_ERROR) == sc_core::SC_UNSPECIFIED &&
           actions_for(type) == sc_core::SC_UNSPECIFIED &&
           actions_for(sc_core::SC_ERROR) == sc_core::SC_DEFAULT_ERROR_ACTIONS;
}

} // namespace

void Device::Reporter::on_finding(std::size_t /*index*/, const Finding& finding,
                                  const Violation& /*violation*/) {
    if (finding.count == 1) {
        report_first(finding, finding.message);
    }
}

void Device::Reporter::on_note(const Finding& note) {
    if (note.count == 1) {
        report_first(note, note.advice.empty() ? note.message : note.message + "; " + note.advice);
    }
}

void Device::Reporter::sum_up(const Chip& chip) {
    if (!enabled) {
        return;
    }
    report_repeats(chip.findings(), findings_told_);
    report_repeats(chip.notes(), notes_told_);

    std::string reasons;
    for (const Blank& blank : chip.display_state().blank_because) {
        reasons += fmt::format("\n  {}: {}", to_string(blank.cause), blank.advice);
    }
    if (std::exchange(blank_told_, reasons) != reasons && !reasons.empty()) {
        report(sc_core::SC_WARNING, "blank-screen", "the run ends with a blank screen" + reasons);
    }
}

void Device::Reporter::report_first(const Finding& finding, std::string_view text) const {
    const std::string place = finding.where.empty() ? "" : fmt::format(" ({})", finding.where);
    report(severity_of(finding), to_string(finding.rule),
           fmt::format("at {}{}, {}", to_string(finding.first), place, text));
}

void Device::Reporter::report_repeats(const std::vector<Finding>& findings,
                                      std::vector<std::uint64_t>& told) const {
    told.resize(findings.size(), 1);
    for (std::size_t index = 0; index < told.size(); ++index) {
        const Finding& finding = findings[index];
        if (std::exchange(told[index], finding.count) >= finding.count) {
            continue;
        }
        const std::string worst =
            finding.symbol.empty() ? "" : fmt::format(", at worst {}", to_string(finding.worst));
        report(sc_core::SC_INFO, to_string(finding.rule),
               fmt::format("the {} at {} happened {} times in all{}, last at {}",
                           finding.severity == Severity::note ? "note" : "finding",
                           to_string(finding.first), finding.count, worst,
                           to_string(finding.last)));
    }
}

void Device::Reporter::report(sc_core::sc_severity severity, std::string_view topic,
                              std::string_view text) const {
    if (!enabled) {
        return;
    }
    const std::string type = fmt::format("/lcdsim/{}", topic);
    const bool tamed = severity == sc_core::SC_ERROR && has_default_actions(type.c_str());
    if (tamed) {
        sc_report_handler::set_actions(type.c_str(), severity,
                                       sc_core::SC_LOG | sc_core::SC_DISPLAY);
    }
    const std::string message = fmt::format("{}: {}", device_.name(), text);
    sc_report_handler::report(severity, type.c_str(), message.c_str(), __FILE__, __LINE__);
    if (tamed) {
        sc_report_handler::set_actions(type.c_str(), severity);
    }
}

} // namespace lcdsim
