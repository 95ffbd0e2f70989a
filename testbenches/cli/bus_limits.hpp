// Shorthands for the AC table of a bus.
#pragma once

#include "util/spec_figures.hpp"

#include <lcdsim/findings.hpp>

#include <vector>

namespace lcdsim::cli {

/// The rules for which the bus has a limit.
std::vector<Rule> timing_rules(const BusSpec& spec);

/// The one of those with this name. Throws Error.
Rule parse_interval_name(std::string_view name, const BusSpec& spec);

constexpr bool is_reset_rule(Rule rule) {
    return rule == Rule::reset_width || rule == Rule::reset_recovery;
}

using detail::minimum;

} // namespace lcdsim::cli
