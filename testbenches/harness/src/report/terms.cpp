#include "report/terms.hpp"

#include "figures/spec_figures.hpp"
#include "inspection/rule_traits.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

std::string waived_for(TimeSpan span) {
    return fmt::format("waived{}{}", span.from > Time{} ? " from " + to_string(span.from) : "",
                       span.to != never ? " to " + to_string(span.to) : "");
}

} // namespace

bool Terms::expects(Rule rule) const {
    return std::any_of(must_find.begin(), must_find.end(),
                       [&](const MustFind& wanted) { return wanted.rule == rule; });
}

bool Terms::expects(const Finding& finding) const {
    const auto is_for_good = [&](const Waiver& waiver) {
        return waiver.rule == finding.rule && waiver.span.from == Time{} && waiver.span.to == never;
    };
    return expects(finding.rule) &&
           (!finding.in_waiver || std::any_of(waivers.begin(), waivers.end(), is_for_good));
}

RuleSetting setting_of(const Chip& chip, Rule rule) {
    const auto& rules = chip.config().checks.rules;
    const auto setting = rules.find(rule);
    return setting == rules.end() ? RuleSetting{} : setting->second;
}

std::vector<RuleChange> changed_rules(const Chip& chip, const Terms& terms) {
    const Checks& checks = chip.config().checks;
    std::vector<RuleChange> changes;
    for (const auto& [rule, setting] : checks.rules) {
        if (!setting.enabled) {
            changes.push_back({rule, "off"});
        } else if (terms.expects(rule)) {
            changes.push_back({rule, "expected"});
        } else if (setting.severity && *setting.severity != default_severity(rule)) {
            changes.push_back({rule, std::string{to_string(*setting.severity)}});
        }
        if (setting.limit) {
            changes.push_back({rule, "limit " + to_string(*setting.limit)});
        }
        const std::size_t before = changes.size();
        for (const Waiver& waiver : terms.waivers) {
            if (waiver.rule == rule) {
                changes.push_back({rule, waived_for(waiver.span), waiver.reason});
            }
        }
        // Spans that were given to the chip itself come first, and have no reason.
        const std::size_t with_reason = changes.size() - before;
        for (std::size_t n = 0; n + with_reason < setting.waived.size(); ++n) {
            changes.push_back({rule, waived_for(setting.waived[n])});
        }
    }
    for (const Rule rule : timing_rules(chip.bus_spec())) {
        if (checks.margin > Time{} && traits(rule).subject == Subject::pulse) {
            changes.push_back({rule, "margin " + to_string(checks.margin)});
        }
    }
    return changes;
}

std::vector<std::string> describe(const std::vector<RuleChange>& changes) {
    std::vector<std::string> lines;
    for (auto first = changes.begin(); first != changes.end();) {
        std::vector<std::string> rules;
        auto next = first;
        for (; next != changes.end() && next->change == first->change &&
               next->reason == first->reason;
             ++next) {
            rules.emplace_back(to_string(next->rule));
        }
        lines.push_back(fmt::format("{}: {}{}", all_of(rules), first->change,
                                    first->reason.empty() ? "" : " (" + first->reason + ')'));
        first = next;
    }
    return lines;
}

} // namespace lcdsim::detail
