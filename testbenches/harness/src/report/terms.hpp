// The terms on which a Harness judges a run, which every report states.
#pragma once

#include "options/sign_off_options.hpp"

#include <lcdsim/chip.hpp>

namespace lcdsim::detail {

struct Terms {
    std::string options;
    std::string from_environment;
    std::vector<MustFind> must_find;
    std::vector<Waiver> waivers; ///< With the times of the user's viewer.
    bool stopped = false;        ///< By --stop-on-error.

    [[nodiscard]] bool expects(Rule rule) const;

    /// Whether --must-find counts it. What a waiver excuses for a time is a known fault, and must
    /// not pass for the test's own stimulus.
    [[nodiscard]] bool expects(const Finding& finding) const;
};

/// How the chip checks the rule now.
RuleSetting setting_of(const Chip& chip, Rule rule);

/// A rule that is not checked as the datasheet has it.
struct RuleChange {
    Rule rule = Rule::write_active;
    std::string change; ///< "off", "waived to 1 s", "limit 10 ns" and so on.
    std::string reason{};
};

/// Whoever made them: options, a file, or a call of Chip::set_rule().
std::vector<RuleChange> changed_rules(const Chip& chip, const Terms& terms);

/// "data-setup and data-hold: off", with one line for all rules that were changed alike.
std::vector<std::string> describe(const std::vector<RuleChange>& changes);

} // namespace lcdsim::detail
