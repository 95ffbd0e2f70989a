// The LCD supply: booster, regulator and followers, or what the board has in their place.
#pragma once

#include "inspection/glass_response.hpp"
#include "scan/setup.hpp"

#include <lcdsim/config.hpp>

namespace lcdsim::detail {

/// Register steps that land on a bound must not fail by rounding.
inline constexpr double rating_tolerance = 1e-6;

struct SupplyLevels {
    double v0 = 0; ///< 0 if a stage is missing.
    int bias = 1;

    [[nodiscard]] bool powered() const { return v0 > 0; }

    /// The RMS across a dot that is driven for this share of its line.
    [[nodiscard]] double rms(int duty, double driven) const;
};

/// The levels that the supply gives while the chip is awake.
SupplyLevels supply_levels(const SupplySetup& setup, const Supply& board);

/// The most that the regulator has to work with.
double ceiling(const SupplySetup& setup, const Supply& board);

/// A booster that is no better than its datasheet says, where the board does not say otherwise.
struct LoadedBooster {
    double vdd2 = 0;
    double efficiency = 1;

    [[nodiscard]] double reach(double boost) const { return boost * vdd2 * efficiency; }
};
LoadedBooster loaded_booster(const Config& config, const ScanSetup& setup);

/// Whether V0 is within the reach of the modelled booster, but not of a loaded one.
bool overloads_booster(const Config& config, const ScanSetup& setup);

/// SupplySetup::boost of a chip that also makes XV0, with one stage fewer.
double symmetric_boost(int stages, int bias);

} // namespace lcdsim::detail
