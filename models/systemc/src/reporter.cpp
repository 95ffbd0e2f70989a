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
        report(severity_of(finding), to_string(finding.rule),
               fmt::format("at {}, {}", to_string(finding.first), finding.message));
    }
}

void Device::Reporter::sum_up(const Chip& chip) {
    if (!enabled) {
        return;
    }
    counts_told_.resize(chip.findings().size(), 1);
    for (std::size_t index = 0; index < counts_told_.size(); ++index) {
        const Finding& finding = chip.findings()[index];
        if (std::exchange(counts_told_[index], finding.count) < finding.count) {
            report_repeats(finding);
        }
    }

    std::string reasons;
    for (const Blank& blank : chip.display_state().blank_because) {
        reasons += fmt::format("\n  {}: {}", to_string(blank.cause), blank.advice);
    }
    if (std::exchange(blank_told_, reasons) != reasons && !reasons.empty()) {
        report(sc_core::SC_WARNING, "blank-screen", "the run ends with a blank screen" + reasons);
    }
}

void Device::Reporter::report_repeats(const Finding& finding) const {
    const std::string worst =
        finding.symbol.empty() ? "" : fmt::format(", at worst {}", to_string(finding.worst));
    report(sc_core::SC_INFO, to_string(finding.rule),
           fmt::format("the finding at {} happened {} times in all{}", to_string(finding.first),
                       finding.count, worst));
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
