// What the margins mean: how much faster the bus could go, and how low its supply.
#pragma once

#include <lcdsim/chip.hpp>

#include <optional>
#include <string>
#include <vector>

namespace lcdsim::detail {

/// The speed at which the first limit is reached, when all bus intervals are scaled alike.
struct SpeedLimit {
    double factor = 1; ///< Of the run's speed; below 1 if the bus is too fast.
    Rule rule = Rule::write_active;
    std::optional<double> hz; ///< The run's fastest clock or write rate.
};

/// The run's intervals, held against the datasheet's table for another supply.
struct SupplyOutlook {
    double vdd = 0;
    std::vector<Margin> margins; ///< With that table's limits.
    std::vector<Rule> broken;
};

/// Waived rules count for nothing here.
struct Headroom {
    std::optional<SpeedLimit> speed; ///< Empty if no edges were seen, or the recording cannot tell.
    std::vector<Rule> beyond_speed;  ///< Broken by edges that coincide or are out of order.
    std::vector<Rule> in_doubt;      ///< Too short as recorded, but not for certain.
    std::vector<SupplyOutlook> lower_supplies;
    Time resolution{}; ///< Of a recording.
};

Headroom headroom(const Chip& chip);

/// Whether a slower bus lengthens the rule's interval, as it does all but those of reset.
constexpr bool follows_bus_speed(Rule rule) {
    return is_timing(rule) && rule != Rule::reset_width && rule != Rule::reset_recovery;
}

std::string describe(const SpeedLimit& speed);

/// One phrase on speed and one for each lower supply.
std::vector<std::string> describe(const Headroom& headroom);

} // namespace lcdsim::detail
