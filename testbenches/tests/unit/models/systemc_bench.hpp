// What the tests under the kernel share. Each case needs a process of its own.
#pragma once

#include "support/rig.hpp"

#include <lcdsim/master.hpp>
#include <lcdsim/pin_module.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace lcdsim::test {

inline void start_up(Master& master, std::string_view chip) {
    for (const Step& step : start_up(chip)) {
        master.write(step.reg, step.words.data(), step.words.size());
        sc_core::wait(to_sc_time(step.then_wait));
    }
}

/// One module on a bus of its own, with a master.
struct WiredBoard {
    explicit WiredBoard(PinModule& module)
        : master{sc_core::sc_gen_unique_name("master"), module.chip().bus_spec()} {
        module.bind(signals);
        master.bind(signals);
    }

    BusSignals signals{sc_core::sc_gen_unique_name("bus")};
    Master master;
};

struct KeptReport {
    std::string text; ///< The type and the message.
    sc_core::sc_actions actions;
};

inline std::vector<KeptReport> kept_reports;

inline void keep_reports() {
    using namespace sc_core;
    sc_report_handler::set_handler([](const sc_report& report, const sc_actions& actions) {
        kept_reports.push_back(
            {std::string{report.get_msg_type()} + " " + report.get_msg(), actions});
        sc_report_handler::default_handler(report, actions & (SC_THROW | SC_STOP));
    });
}

inline std::ptrdiff_t reports_with(std::string_view text) {
    return std::count_if(kept_reports.begin(), kept_reports.end(), [&](const KeptReport& report) {
        return report.text.find(text) != std::string::npos;
    });
}

} // namespace lcdsim::test
