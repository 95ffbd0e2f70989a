// Why a person would see no picture.
#pragma once

#include "scan/glass.hpp"
#include "scan/scan.hpp"

namespace lcdsim::detail {

struct Symptoms {
    const PanelFacts& facts;
    const Config& config;
    const ScanSetup& setup;
    const ScanSource& source;
    SupplyLevels supply; ///< As it is, or would be once the chip is awake.
    const Scan& scan;
    const WiredGlass& glass;
    bool in_reset;
};

/// Fills in `blank_because` and `dots_outside_glass`. Each cause is judged as if the others were
/// mended, so that one run shows them all.
void diagnose(const Symptoms& symptoms, DisplayState& state);

} // namespace lcdsim::detail
