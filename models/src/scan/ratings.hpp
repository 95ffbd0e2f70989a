// Holds the board, the supply and the clock against a chip's ratings.
#pragma once

#include "scan/supply.hpp"

namespace lcdsim::detail {

struct Conditions {
    const Config& config;
    const ScanSetup& setup;
    const ScanSource& source;
    SupplyLevels levels; ///< While it is awake.
    bool awake;
    double external_hz; ///< 0 with the oscillator, and for a clock pad that is not yet measured.
};

/// Those of the ratings and of the supply, and then the setup's own.
std::vector<Fault> find_faults(const Conditions& conditions);

} // namespace lcdsim::detail
