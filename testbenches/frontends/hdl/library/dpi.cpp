// What lcdsim.v imports through DPI-C. A `logic [31:0]` is laid out like Pins.
#include "simulation.hpp"

#include <utility>

using namespace lcdsim;
using namespace lcdsim::hdl;

extern "C" {

/// `scope` is the link inside the user's instance. Null if the options are refused.
void* lcdsim_dpi_open(const char* scope, const char* bus, int width, const char* options) noexcept {
    std::string_view path = scope;
    path = path.substr(0, path.rfind('.'));
    if (constexpr std::string_view root = "TOP."; path.substr(0, root.size()) == root) {
        path.remove_prefix(root.size());
    }
    return open_instance({std::string{path}, bus, width, options});
}

/// Returns the picoseconds after which to call again, 0 for no new timer, or -1 to stop.
long long lcdsim_dpi_step(void* handle, long long picoseconds, const Pins* wires, int* drives,
                          Pins* answer, int* errors) noexcept {
    auto* const instance = static_cast<Instance*>(handle);
    const Reply* const reply = step_instance(instance, Time{picoseconds}, *wires, Pins::data_mask);
    const Reply shown = reply != nullptr ? *reply : Reply{};
    *drives = shown.drives() ? 1 : 0;
    *answer = shown.answer;
    *errors = shown.errors;
    if (reply != nullptr) {
        return instance->new_timer().count();
    }
    static bool stopping = false; // Verilator takes a second $finish as an emergency.
    return std::exchange(stopping, true) ? 0 : -1;
}

int lcdsim_dpi_finish() noexcept { return finish_simulation(); }
}
