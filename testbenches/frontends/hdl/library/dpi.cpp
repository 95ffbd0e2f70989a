// What lcdsim.v imports through DPI-C. A `logic [31:0]` is laid out like Pins.
#include "simulation.hpp"

#include <utility>

using namespace lcdsim;
using namespace lcdsim::hdl;

namespace {

struct DpiChip {
    Handle& handle;
    TimeStep step;
    bool& stopping; ///< Shared by a design's chips: Verilator takes a second $finish as a fault.
};

struct Design {
    Simulation simulation;
    std::deque<DpiChip> chips;
    bool stopping = false;
};

/// Never freed, since nothing tells when a model is destroyed.
thread_local Design* latest_design = nullptr;

/// A process may hold many Verilator models. Each opens all its chips before it steps any.
Design& design_being_made() {
    if (latest_design == nullptr || latest_design->simulation.has_started()) {
        latest_design = new Design;
    }
    return *latest_design;
}

std::string caveat_of(int verilator_version, int precision) {
    constexpr int first_with_long_delays = 5'008'000;
    return verilator_version == 0 || verilator_version >= first_with_long_delays ||
                   precision > TimeStep::picosecond
               ? ""
               : "Verilator before 5.008 cuts long delays short: it keeps 32 bits, which is 4.29 "
                 "ms "
                 "at the 1 ps precision of lcdsim.v. Write them with 64 bits, as in "
                 "#(64'd125_000_000)";
}

} // namespace

extern "C" {

/// `scope` is the link inside the user's instance. Times come in steps of ten to the power of
/// `precision` seconds. `verilator_version` is 0 for other simulators.
void* lcdsim_dpi_begin(const char* scope, const char* bus, int width, const char* options,
                       int precision, int verilator_version) noexcept {
    std::string_view path = scope;
    path = path.substr(0, path.rfind('.'));
    if (constexpr std::string_view root = "TOP."; path.substr(0, root.size()) == root) {
        path.remove_prefix(root.size());
    }
    Design& design = design_being_made();
    Handle& handle = design.simulation.open(
        {std::string{path}, bus, width, options, caveat_of(verilator_version, precision)});
    return &design.chips.emplace_back(DpiChip{handle, TimeStep{precision}, design.stopping});
}

/// Returns the picoseconds after which to call again, 0 for no new timer, or -1 to stop.
long long lcdsim_dpi_step(void* link, long long steps, const Pins* wires, int* drives, Pins* answer,
                          int* errors) noexcept {
    auto& [handle, step, stopping] = *static_cast<DpiChip*>(link);
    handle.step(step.to_time(steps), *wires, Pins::data_mask);
    *drives = handle.reply().drives() ? 1 : 0;
    *answer = handle.reply().answer;
    *errors = handle.reply().errors;
    if (handle.instance() == nullptr) {
        return std::exchange(stopping, true) ? 0 : -1;
    }
    return step.to_time(handle.instance()->new_timer(step)).count();
}

int lcdsim_dpi_call(void* link, long long steps, const char* name, const char* text,
                    const char* reason) noexcept {
    const auto& chip = *static_cast<DpiChip*>(link);
    return chip.handle.call(chip.step.to_time(steps), {name, text, reason});
}

int lcdsim_dpi_end(void* link) noexcept {
    return static_cast<DpiChip*>(link)->handle.simulation().finish(false);
}

// For a model that was built with the lcdsim.v of release 1.1.

void* lcdsim_dpi_open(const char* scope, const char* bus, int width, const char* options) noexcept {
    return lcdsim_dpi_begin(scope, bus, width, options, TimeStep::picosecond, 0);
}

int lcdsim_dpi_finish() noexcept {
    return latest_design != nullptr ? latest_design->simulation.finish(false) : 0;
}
}
