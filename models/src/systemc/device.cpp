#include <lcdsim/device.hpp>

#include <fmt/core.h>

namespace lcdsim {

using sc_core::sc_report_handler;

/// Passes findings on to sc_report.
class Device::Reporter final : public Observer {
public:
    explicit Reporter(const Device& device) : device_{device} {}

    bool enabled = true;

    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& /*violation*/) override {
        if (finding.count == 1) {
            report(finding, severity_of(finding),
                   fmt::format("at {}, {}", to_string(finding.first), finding.message));
        }
    }

    void report_repeats(const Finding& finding) const {
        if (finding.count > 1) {
            const std::string worst = finding.symbol.empty()
                                          ? ""
                                          : fmt::format(", at worst {}", to_string(finding.worst));
            report(finding, sc_core::SC_INFO,
                   fmt::format("the finding at {} happened {} times in all{}",
                               to_string(finding.first), finding.count, worst));
        }
    }

private:
    static sc_core::sc_severity severity_of(const Finding& finding) {
        return finding.severity == Severity::error     ? sc_core::SC_ERROR
               : finding.severity == Severity::warning ? sc_core::SC_WARNING
                                                       : sc_core::SC_INFO;
    }

    /// The kernel's default for an error is to throw. What the user set for the type stays.
    static bool has_own_actions(const char* type) {
        const sc_core::sc_actions for_type = sc_report_handler::set_actions(type);
        sc_report_handler::set_actions(type, for_type);
        const sc_core::sc_actions for_errors =
            sc_report_handler::set_actions(type, sc_core::SC_ERROR);
        sc_report_handler::set_actions(type, sc_core::SC_ERROR, for_errors);
        return for_type != sc_core::SC_UNSPECIFIED || for_errors != sc_core::SC_UNSPECIFIED;
    }

    void report(const Finding& finding, sc_core::sc_severity severity,
                const std::string& text) const {
        if (!enabled) {
            return;
        }
        const std::string type = fmt::format("/lcdsim/{}", to_string(finding.rule));
        const bool tamed = severity == sc_core::SC_ERROR && !has_own_actions(type.c_str());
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

    const Device& device_;
};

Device::Device(const sc_core::sc_module_name& name, Chip chip)
    : sc_module{name}, chip_{std::move(chip)}, reporter_{std::make_unique<Reporter>(*this)} {
    chip_.attach(*reporter_);
    sc_core::sc_spawn_options options;
    options.spawn_method();
    options.set_sensitivity(&late_event_);
    options.set_sensitivity(&early_event_);
    sc_core::sc_spawn([this] { wake(); }, "wake", &options);
}

Device::~Device() { chip_.detach(*reporter_); }

Chip& Device::chip() {
    const Time now = from_sc_time(sc_core::sc_time_stamp());
    chip_.advance(now);
    // The caller may be about to change what the chip drives, or when it is next due.
    if ((sc_core::sc_get_status() & (sc_core::SC_RUNNING | sc_core::SC_PAUSED)) != 0) {
        wake_at(now);
    }
    return chip_;
}

void Device::set_reporting(bool enabled) { reporter_->enabled = enabled; }

void Device::schedule(Time time) {
    sc_core::sc_event& event = late_time_ == never ? late_event_ : early_event_;
    late_time_ = late_time_ == never ? time : late_time_;
    wake_time_ = time;
    const sc_core::sc_time due = to_sc_time(time);
    const sc_core::sc_time& now = sc_core::sc_time_stamp();
    event.notify(due > now ? due - now : sc_core::SC_ZERO_TIME);
}

void Device::wake() {
    const Time now = from_sc_time(sc_core::sc_time_stamp());
    wake_time_ = late_time_ = late_time_ <= now ? never : late_time_;
    chip_.advance(now);
    on_wake();
    wake_at(chip_.next_event());
}

void Device::end_of_simulation() {
    chip_.finish(from_sc_time(sc_core::sc_time_stamp()));
    for (const Finding& finding : chip_.findings()) {
        reporter_->report_repeats(finding);
    }
}

} // namespace lcdsim
