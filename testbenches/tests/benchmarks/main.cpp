// lcdsim_bench GROUP CHIP measures one group of rows. scripts/bench runs them all.
#include "measure.hpp"

#include <fmt/core.h>
#include <systemc>

#include <algorithm>
#include <map>

namespace {

using namespace lcdsim;
using namespace lcdsim::bench;

/// Null if the chip lacks the group's bus.
std::unique_ptr<Suite> make_suite(std::string_view group, const ChipType& type) {
    const std::map<std::string_view, std::unique_ptr<Suite> (*)(const ChipType&)> named{
        {"tlm", tlm_suite},      {"c", c_suite},           {"picture", picture_suite},
        {"vcd", waveform_suite}, {"window", window_suite}, {"scaling", scaling_suite},
        {"run", command_suite},  {"upsets", upset_suite},  {"diagnosis", diagnosis_suite}};
    if (const auto found = named.find(group); found != named.end()) {
        return found->second(type);
    }
    const Bus bus = parse_bus(group);
    const std::vector<Bus> buses = type.buses();
    return std::count(buses.begin(), buses.end(), bus) == 0 ? nullptr : pin_suite(type, bus);
}

} // namespace

int sc_main(int argc, char* argv[]) {
    if (argc != 3) {
        fmt::print(stderr, "usage: lcdsim_bench GROUP CHIP; scripts/bench lists the groups\n");
        return 2;
    }
    sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    // Noise is no picture, and idle displays are blank.
    for (const char* type : {"/lcdsim/invisible-level", "/lcdsim/blank-screen"}) {
        sc_core::sc_report_handler::set_actions(type, sc_core::SC_DO_NOTHING);
    }
    if (const std::unique_ptr<Suite> suite = make_suite(argv[1], chip_type(argv[2]))) {
        sc_core::sc_spawn([&] {
            suite->run();
            sc_core::sc_stop();
        });
        sc_core::sc_start();
    }
    return 0;
}
