#include "scan/ratings.hpp"

#include "scan/v0_advice.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

/// A quantity as it now is, and how long it may lie on either side of its range.
struct Reading {
    double value = 0;
    std::optional<Time> low_for = patience::none; ///< Empty while it may be low for good.
    Time high_for = patience::none;
};

std::optional<Reading> reading_of(std::optional<double> value) {
    return value ? std::optional{Reading{*value}} : std::nullopt;
}

double frame_rate(const Conditions& now) {
    const ScanSetup& setup = now.setup;
    if (now.config.clock.source == Clock::Source::internal) {
        return setup.oscillator_on ? setup.frame_hz : 0;
    }
    return now.external_hz / setup.clocks_per_line / setup.layout.duty;
}

/// Empty where there is nothing to judge.
std::optional<Reading> measure(Rating::Quantity quantity, const Conditions& now) {
    using Quantity = Rating::Quantity;
    const Supply& board = now.config.supply;
    const SupplySetup& supply = now.setup.supply;
    const SupplyLevels levels = now.levels;
    const bool drives = now.awake && levels.powered();
    // Start-ups pass through values that are too low, and through any VG.
    const Time settling = now.setup.display_on ? patience::none : patience::start_up;
    const auto low_if = [&](bool in_use) {
        return in_use ? std::optional{settling} : std::nullopt;
    };
    const auto if_present = [](bool present, Reading reading) {
        return present ? std::optional{reading} : std::nullopt;
    };
    switch (quantity) {
    case Quantity::temperature: return Reading{now.config.temperature};
    case Quantity::vdd2: return Reading{board.vdd2};
    case Quantity::external_vref: return reading_of(board.external_vref);
    case Quantity::external_clock:
        return if_present(now.external_hz > 0,
                          {now.external_hz / 1e3, patience::start_up, patience::start_up});
    case Quantity::frame_rate:
        return if_present(now.awake && now.setup.display_on && frame_rate(now) > 0,
                          {frame_rate(now), patience::glimpse, patience::glimpse});
    case Quantity::external_vout:
        return if_present(board.external_vout.has_value(),
                          {board.external_vout.value_or(0), low_if(drives && supply.regulator)});
    case Quantity::booster_output:
        return if_present(now.awake && supply.booster && !supply.booster_stalled,
                          {ceiling(supply, board), low_if(drives && supply.regulator)});
    case Quantity::v0: {
        const double regulated =
            now.awake && supply.regulator ? std::min(supply.v0, ceiling(supply, board)) : 0;
        return Reading{std::max(regulated, board.external_v0.value_or(0)), low_if(drives)};
    }
    case Quantity::vg:
        return if_present(drives || (board.external_v0 && board.external_bias),
                          {2 * levels.v0 / levels.bias, low_if(drives), settling});
    }
    return std::nullopt;
}

/// How the findings about a quantity are worded.
struct Terms {
    Rule rule;
    std::string_view unit;
    std::string advice;
};

Terms terms_of(Rating::Quantity quantity, bool too_high, const Conditions& now) {
    using Quantity = Rating::Quantity;
    const auto volts = [](std::string advice) {
        return Terms{Rule::supply, "V", std::move(advice)};
    };
    const Remedies remedies = now.source.remedies();
    const SupplySetup& supply = now.setup.supply;
    const Remedy for_v0 = too_high ? lower_v0(now.config, now.setup, remedies)
                                   : raise_v0(now.config, now.setup, remedies);
    switch (quantity) {
    case Quantity::temperature:
        return {Rule::out_of_range, "°C", "keep the chip inside its operating temperature"};
    case Quantity::external_clock:
        return {Rule::out_of_range, "kHz", "give the chip a clock inside that range"};
    case Quantity::frame_rate: return {Rule::out_of_range, "Hz", remedies.frame_rate.text};
    case Quantity::vdd2: return volts("feed VDD2 (the setting vdd2) inside that range");
    case Quantity::booster_output:
        return volts("change the booster's stages or VDD2, or state its booster-efficiency");
    case Quantity::v0: return volts(for_v0.text);
    case Quantity::vg: return volts(either(for_v0, change_bias(remedies, supply)).text);
    case Quantity::external_vref:
    case Quantity::external_vout: break;
    }
    return volts("bring the board's supply inside that range");
}

void judge_rating(const Rating& rating, const Conditions& now, std::vector<Fault>& faults) {
    const std::optional<Reading> reading = measure(rating.quantity, now);
    if (!reading) {
        return;
    }
    const bool too_high = reading->value > rating.high + rating_tolerance;
    if (too_high || (reading->low_for && reading->value < rating.low - rating_tolerance)) {
        Terms terms = terms_of(rating.quantity, too_high, now);
        const std::string range =
            rating.low == 0 ? fmt::format("its limit is {:g}", rating.high)
                            : fmt::format("its range is {:g} to {:g}", rating.low, rating.high);
        faults.push_back({terms.rule, fmt::format("{} {}", rating.name, too_high ? "high" : "low"),
                          too_high ? reading->high_for : *reading->low_for,
                          fmt::format("{0} is {1:.2f} {2}; {3} {2}", rating.name, reading->value,
                                      terms.unit, range),
                          std::move(terms.advice)});
    }
}

void judge_stages(const Conditions& now, std::vector<Fault>& faults) {
    const Supply& board = now.config.supply;
    const SupplySetup& supply = now.setup.supply;
    const auto clash = [&](bool both, std::string_view stage, std::string_view setting) {
        if (both) {
            faults.push_back({Rule::supply, std::string{setting}, patience::none,
                              fmt::format("the {} on, against the board's {}", stage, setting),
                              "leave off the stages that the board supplies: " +
                                  now.source.remedies().power_off.text});
        }
    };
    clash(supply.booster && board.external_vout > 0.0, "booster is", "external-vout");
    clash(supply.regulator && board.external_v0 > 0.0, "regulator is", "external-v0");
    clash(supply.follower && board.external_bias, "followers are", "external-bias");

    const double most = ceiling(supply, board);
    const bool fed = most > 0 || (supply.booster && !supply.booster_stalled);
    const std::string_view source = supply.booster ? "the booster" : "the external VOUT";
    if (now.setup.display_on && supply.regulator && fed && supply.v0 > most + rating_tolerance) {
        const Remedies remedies = now.source.remedies();
        faults.push_back(
            {Rule::supply, "reach", patience::none,
             fmt::format("V0 is set to {:.2f} V, but {} gives at most {:.2f} V", supply.v0, source,
                         most),
             either(raise_ceiling(remedies, supply), lower_v0(now.config, now.setup, remedies))
                 .text});
    }
    if (supply.vout_bounds_external_v0 && fed && board.external_v0 > most + rating_tolerance) {
        faults.push_back(
            {Rule::supply, "order", patience::none,
             fmt::format("the external V0 lies above the {:.2f} V of {}", most, source),
             "keep V0 below VOUT, or leave VOUT open and the booster off"});
    }
}

} // namespace

std::vector<Fault> find_faults(const Conditions& conditions) {
    std::vector<Fault> faults;
    for (const Rating& rating : conditions.setup.ratings) {
        judge_rating(rating, conditions, faults);
    }
    if (conditions.awake) {
        judge_stages(conditions, faults);
    }
    faults.insert(faults.end(), conditions.setup.faults.begin(), conditions.setup.faults.end());
    return faults;
}

} // namespace lcdsim::detail
