// Which V0 to advise, and the bytes that set it.
#pragma once

#include "scan/supply.hpp"

namespace lcdsim::detail {

/// Of the settings that the ratings and the booster allow, the one that suits the glass best. Empty
/// if there is none, if no command sets V0, or if it is not known what the glass needs.
std::optional<V0Setting> best_v0_setting(const Config& config, const ScanSetup& setup,
                                         const Remedies& remedies);

// These leave out what the board overrides, and what a booster at its limit would undo.

Remedy raise_v0(const Config& config, const ScanSetup& setup, const Remedies& remedies);
Remedy lower_v0(const Config& config, const ScanSetup& setup, const Remedies& remedies);

} // namespace lcdsim::detail
