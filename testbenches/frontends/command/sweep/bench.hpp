// Plays the sweep's stimuli into the ports of the pin-level modules.
#pragma once

#include "sweep/cases.hpp"

#include <functional>

namespace lcdsim::cli {

struct CornerCases {
    Corner corner;
    std::vector<SweepCase> cases;
};

/// Names the VCD of a case, or gives an empty name for none.
using DumpNamer = std::function<std::string(const Corner&, const SweepCase&)>;

/// Fills in Trial::seen, for chips that check as `checks` says. All corners run side by side in one
/// simulation, so a process can do this only once. Throws Error if a dump cannot be written.
void play_sweep(std::vector<CornerCases>& plan, const Checks& checks, const DumpNamer& dump_name);

} // namespace lcdsim::cli
