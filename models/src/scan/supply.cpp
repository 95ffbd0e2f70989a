#include "scan/supply.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lcdsim::detail {

double ceiling(const SupplySetup& setup, const Supply& board) {
    if (!setup.booster || setup.booster_stalled) {
        return board.external_vout.value_or(0);
    }
    return setup.boost ? *setup.boost * board.vdd2 * board.booster_efficiency
                       : std::numeric_limits<double>::infinity();
}

double SupplyLevels::rms(int duty, double driven) const {
    const double on = bias * bias;
    const double off = (bias - 2) * (bias - 2);
    return v0 / bias * std::sqrt((off + driven * (on - off) + duty - 1) / duty);
}

SupplyLevels supply_levels(const SupplySetup& setup, const Supply& board) {
    if (!setup.follower && !board.external_bias) {
        return {0, setup.bias};
    }
    const int bias = setup.follower ? setup.bias : *board.external_bias;
    if (!setup.regulator) {
        return {board.external_v0.value_or(0), bias};
    }
    return {std::max(0.0, std::min(setup.v0, ceiling(setup, board))), bias};
}

LoadedBooster loaded_booster(const Config& config, const ScanSetup& setup) {
    const Supply& board = config.supply;
    const Supply defaults;
    // Most boards have one rail for the logic and the booster.
    const bool shares_vdd =
        !board.vdd2_stated && board.vdd2 == defaults.vdd2 &&
        std::any_of(setup.ratings.begin(), setup.ratings.end(), [&](const Rating& rating) {
            return rating.quantity == Rating::Quantity::vdd2 && config.vdd >= rating.low &&
                   config.vdd <= rating.high;
        });
    const bool has_typical_load =
        !board.booster_efficiency_stated && board.booster_efficiency == defaults.booster_efficiency;
    return {shares_vdd ? config.vdd : board.vdd2,
            has_typical_load ? setup.power->booster_efficiency.value_or(defaults.booster_efficiency)
                             : board.booster_efficiency};
}

bool overloads_booster(const Config& config, const ScanSetup& setup) {
    const SupplySetup& supply = setup.supply;
    return supply.booster && supply.regulator && supply.boost &&
           supply.v0 <= ceiling(supply, config.supply) + rating_tolerance &&
           supply.v0 > loaded_booster(config, setup).reach(*supply.boost) + rating_tolerance;
}

double symmetric_boost(int stages, int bias) {
    return std::min<double>(stages, (stages - 1.0) * bias / (bias - 2));
}

} // namespace lcdsim::detail
