// Shorthands for the AC table of a bus.
#pragma once

#include <lcdsim/findings.hpp>

#include <vector>

namespace lcdsim::cli {

/// The rules for which the bus has a limit.
inline std::vector<Rule> timing_rules(const BusSpec& spec) {
    std::vector<Rule> rules;
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        if (spec.limits[n]) {
            rules.push_back(static_cast<Rule>(n));
        }
    }
    return rules;
}

constexpr bool is_reset_rule(Rule rule) {
    return rule == Rule::reset_width || rule == Rule::reset_recovery;
}

/// Zero if the bus has no such limit.
inline Time minimum(const BusSpec& spec, Rule rule) {
    return spec.limit(rule).value_or(Limit{}).minimum;
}

} // namespace lcdsim::cli
