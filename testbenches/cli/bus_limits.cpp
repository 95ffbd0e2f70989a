#include "bus_limits.hpp"

#include "script/syntax.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace lcdsim::cli {

std::vector<Rule> timing_rules(const BusSpec& spec) {
    std::vector<Rule> rules;
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        if (spec.limits[n]) {
            rules.push_back(static_cast<Rule>(n));
        }
    }
    return rules;
}

Rule parse_interval_name(std::string_view name, const BusSpec& spec) {
    std::vector<std::string> names;
    for (const Rule rule : timing_rules(spec)) {
        if (names.emplace_back(to_string(rule)) == name) {
            return rule;
        }
    }
    throw Error{fmt::format("the {} bus has no interval {}; use {}", to_string(spec.bus),
                            cite(name), detail::one_of(names))};
}

} // namespace lcdsim::cli
