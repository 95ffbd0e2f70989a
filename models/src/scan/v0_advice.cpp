#include "scan/v0_advice.hpp"

#include <cmath>

namespace lcdsim::detail {
namespace {

/// The middle of what the set-ups of real modules put across an undriven dot.
constexpr double usual_rms_off = 1.5;

VoltageRange allowed_v0(const Config& config, const ScanSetup& setup) {
    const SupplySetup& supply = setup.supply;
    // What a known glass needs is advised even if a real booster may then want more stages.
    const bool spares_booster = supply.booster && supply.boost && !config.glass.threshold;
    VoltageRange allowed{0, spares_booster ? loaded_booster(config, setup).reach(*supply.boost)
                                           : ceiling(supply, config.supply)};
    for (const Rating& rating : setup.ratings) {
        if (rating.quantity == Rating::Quantity::v0 || rating.quantity == Rating::Quantity::vg) {
            const double v0_per_volt =
                rating.quantity == Rating::Quantity::v0 ? 1 : supply.bias / 2.0;
            allowed.low = std::max(allowed.low, rating.low * v0_per_volt);
            allowed.high = std::min(allowed.high, rating.high * v0_per_volt);
        }
    }
    return allowed;
}

double wanted_v0(const Config& config, const ScanSetup& setup) {
    const SupplySetup& supply = setup.supply;
    const int duty = setup.layout.duty;
    const SupplyLevels one_volt{
        1, supply.follower ? supply.bias : config.supply.external_bias.value_or(supply.bias)};
    if (const std::optional<double> threshold = threshold_of(config)) {
        return *threshold / one_volt.rms(duty, 0);
    }
    // A V0 that some glass could show was probably chosen for the user's.
    const VoltageRange any_glass = visible_range(config);
    const bool plausible = supply.v0 * one_volt.rms(duty, 1) >= any_glass.low &&
                           supply.v0 * one_volt.rms(duty, 0) <= any_glass.high;
    return plausible ? supply.v0 : usual_rms_off / one_volt.rms(duty, 0);
}

Remedy move_v0(bool upwards, const Config& config, const ScanSetup& setup,
               const Remedies& remedies) {
    const std::string_view verb = upwards ? "raise" : "lower";
    if (!setup.supply.regulator) {
        return {fmt::format("{} external-v0", verb)};
    }
    Remedy result{fmt::format("{} V0 with {}", verb, remedies.v0.text), remedies.v0.commands};
    const std::optional<V0Setting> best = best_v0_setting(config, setup, remedies);
    if (best && (upwards ? best->volts > setup.supply.v0 : best->volts < setup.supply.v0)) {
        result.text += fmt::format(" ({})", best->phrase());
    }
    return result;
}

} // namespace

std::optional<V0Setting> best_v0_setting(const Config& config, const ScanSetup& setup,
                                         const Remedies& remedies) {
    if (!setup.supply.regulator || threshold_is_in_doubt(config)) {
        return std::nullopt;
    }
    const VoltageRange allowed = allowed_v0(config, setup);
    const double wanted = wanted_v0(config, setup);
    const V0Dial& dial = remedies.v0_dial;
    std::optional<int> best;
    double least_error = 0;
    for (int position = 0; position < dial.positions; ++position) {
        const double volts = dial.volts(position);
        const double error = std::abs(volts - wanted);
        if (volts >= allowed.low && volts <= allowed.high && (!best || error < least_error)) {
            best = position;
            least_error = error;
        }
    }
    if (!best) {
        return std::nullopt;
    }
    return V0Setting{dial.words(*best), dial.volts(*best)};
}

Remedy raise_v0(const Config& config, const ScanSetup& setup, const Remedies& remedies) {
    const SupplySetup& supply = setup.supply;
    return supply.regulator && supply.v0 > ceiling(supply, config.supply)
               ? raise_ceiling(remedies, supply)
               : move_v0(true, config, setup, remedies);
}

Remedy lower_v0(const Config& config, const ScanSetup& setup, const Remedies& remedies) {
    return move_v0(false, config, setup, remedies);
}

} // namespace lcdsim::detail
