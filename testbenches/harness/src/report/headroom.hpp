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

    // What to change in a bus that is too fast. Only the clock's own intervals are sure to grow
    // with a slower clock; the others are often a fixed number of a design's system clocks.
    std::optional<Margin> clock{};         ///< The worst of its own that is too short.
    std::vector<Margin> other_intervals{}; ///< Those that fall even further short.
};

/// The run's intervals, held against the datasheet's table for another supply.
struct SupplyOutlook {
    double vdd = 0;
    std::vector<Margin> margins; ///< With that table's limits.
    std::vector<Rule> broken;    ///< Empty only if the timing is known to pass.
    bool certain = false;        ///< Whether at least one of them is known to break.
    std::vector<Rule> excused{}; ///< They would be among the broken, but are waived or off.
};

/// Waived rules count for nothing here.
struct Headroom {
    std::optional<SpeedLimit> speed; ///< Empty if no edges were seen, or the recording cannot tell.
    std::vector<Rule> beyond_speed;  ///< Broken by edges that coincide or are out of order.
    std::vector<Rule> in_doubt;      ///< Too short as recorded, but not for certain.
    std::vector<SupplyOutlook> lower_supplies;
    bool passes = true;           ///< At the run's own supply.
    bool ignores_a_limit = false; ///< One is broken but waived, or is switched off.
    Time resolution{};            ///< Of a recording.
    Time margin{};                ///< Checks::margin.
};

Headroom headroom(const Chip& chip);

/// Whether a slower bus lengthens the rule's interval, as it does all but those of reset.
bool follows_bus_speed(Rule rule);

std::string describe(const SpeedLimit& speed);

/// One phrase on speed and one for each lower supply.
std::vector<std::string> describe(const Headroom& headroom);

} // namespace lcdsim::detail
