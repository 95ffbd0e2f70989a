#include "scan/supply.hpp"

#include "bus/checker.hpp"

#include <cmath>
#include <limits>

namespace lcdsim::detail {
namespace {

/// Register steps that land on a bound must not fail by rounding.
constexpr double tolerance = 1e-6;

/// The most that the regulator has to work with.
double ceiling(const SupplySetup& setup, const Supply& board) {
    if (!setup.booster) {
        return board.external_vout.value_or(0);
    }
    return setup.boost ? *setup.boost * board.vdd2 * board.booster_efficiency
                       : std::numeric_limits<double>::infinity();
}

} // namespace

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

void check_supply(Checker& checker, Time time, const ScanSetup& setup, const Supply& board) {
    const SupplySetup& supply = setup.supply;
    const SupplyLevels levels = supply_levels(supply, board);
    if (!levels.powered()) {
        return;
    }
    const auto check_range = [&](int variant, std::string_view name, double volts,
                                 VoltageRange range) {
        if (volts > range.high + tolerance || (setup.display_on && volts < range.low - tolerance)) {
            checker.report({time, Rule::supply, variant},
                           "{} is {:.2f} V; its range is {:.3g} to {:.3g} V", name, volts,
                           range.low, range.high);
        }
    };
    check_range(0, "V0", levels.v0, supply.v0_range);
    if (supply.vg_range && setup.display_on) {
        check_range(1, "VG", 2 * levels.v0 / levels.bias, *supply.vg_range);
    }
    check_range(2, "VDD2", board.vdd2, supply.vdd2_range);
    if (supply.vout_range && supply.regulator) {
        check_range(3, "VOUT", ceiling(supply, board), *supply.vout_range);
    }
    if (setup.display_on && supply.regulator && supply.v0 > ceiling(supply, board) + tolerance) {
        checker.report({time, Rule::supply}, "V0 is set to {:.2f} V, but {} gives at most {:.2f} V",
                       supply.v0, supply.booster ? "the booster" : "the external VOUT",
                       ceiling(supply, board));
    }
}

double symmetric_boost(int stages, int bias) {
    return std::min<double>(stages, (stages - 1.0) * bias / (bias - 2));
}

} // namespace lcdsim::detail
