// What the reports say of the run in time: its states, its mean current and its bus load.
#pragma once

#include "inspection/history.hpp"
#include "report/review.hpp"

#include <nlohmann/json_fwd.hpp>

namespace lcdsim::detail {

void add_run_in_time(nlohmann::ordered_json& report, const Review& review);

/// "on 948 ms, off 51 ms and reset 1 ms", the longest first.
std::string describe(const StateTimes& time_in);

/// "mean current 120 µA, 160 µA at most; words on the bus 1.2% of the time".
std::string describe_load(const RunHistory& run);

/// "too-faint" and so on.
std::vector<std::string> names_of(const BlankCauses& causes);

/// The summary's lines, to follow a heading.
std::string summarise_run(const Review& review);

} // namespace lcdsim::detail
