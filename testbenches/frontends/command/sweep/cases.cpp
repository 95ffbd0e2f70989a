#include "sweep/cases.hpp"

#include "figures/spec_figures.hpp"

#include <fmt/core.h>

namespace lcdsim::cli {
namespace {

constexpr std::string_view access_time_name = "access-time";
constexpr std::string_view output_disable_name = "output-disable";

Trial make_trial(const ChipType& type, const BusSpec& spec, Rule rule, Time length) {
    return {length, make_stimulus(type, spec, rule, length), {}};
}

/// If A0 needs neither set-up nor hold time, every change falls to one side of the clock edge.
bool can_be_broken(const BusSpec& spec, Rule rule) {
    const Time window =
        detail::minimum(spec, Rule::address_setup) + detail::minimum(spec, Rule::address_hold);
    return is_parallel(spec.bus) || window > Time{} ||
           (rule != Rule::address_setup && rule != Rule::address_hold);
}

SweepCase plan_rule(const ChipType& type, BusSpec spec, Rule rule) {
    SweepCase planned{SweepCase::Kind::rule, rule, spec.limit(rule).value_or(Limit{})};
    Time& limit = planned.limit.minimum;
    if (rule == Rule::reset_recovery) {
        const Time soonest = make_stimulus(type, spec, rule, limit).lead_in;
        planned.raised = soonest >= limit - sweep_step;
        if (planned.raised) {
            limit = std::chrono::ceil<std::chrono::microseconds>(soonest + 2 * sweep_step);
            spec.limits[static_cast<std::size_t>(rule)] = planned.limit;
        }
    }
    planned.trials = {make_trial(type, spec, rule, limit),
                      make_trial(type, spec, rule, limit - sweep_step)};
    return planned;
}

void plan_outputs(const ChipType& type, const BusSpec& spec, std::vector<SweepCase>& cases) {
    const Time long_read = 2 * std::max(spec.access_time, detail::minimum(spec, Rule::read_active));
    cases.push_back({SweepCase::Kind::access_time,
                     Rule::read_active,
                     {spec.access_time, {}},
                     false,
                     {make_trial(type, spec, Rule::read_active, long_read)}});
    cases.push_back(
        {SweepCase::Kind::output_disable,
         Rule::bus_contention,
         {spec.output_disable, {}},
         false,
         {make_trial(type, spec, Rule::bus_contention, spec.output_disable),
          make_trial(type, spec, Rule::bus_contention, spec.output_disable - sweep_step)}});
}

std::string list(const BrokenRules& rules, bool in_detail) {
    std::string text;
    for (const auto& [rule, breaches] : rules) {
        text += fmt::format("{}{}", text.empty() ? "" : ", ", to_string(rule));
        if (in_detail) {
            text += fmt::format(" ({} x {})", breaches.count, to_string(breaches.shortest));
        }
    }
    return text.empty() ? "no error" : text;
}

std::string difference(const Trial& trial) {
    return fmt::format("FAILED: expected {}, got {}", list(trial.stimulus.broken, true),
                       list(trial.seen.errors, true));
}

std::string after(Time edge, Time event) {
    return event == never ? "never" : "after " + to_string(event - edge);
}

/// One column of the verdict.
struct Remark {
    bool passed;
    std::string text;
};

Remark judge_at_limit(const SweepCase& tried, const Trial& trial) {
    const Stimulus& stimulus = trial.stimulus;
    if (trial.seen.errors != stimulus.broken || stimulus.broken.count(tried.rule) != 0) {
        return {false, difference(trial)};
    }
    if (trial.seen.commands != stimulus.commands) {
        return {false, fmt::format("FAILED: {} of {} commands arrived", trial.seen.commands,
                                   stimulus.commands)};
    }
    const Time limit = tried.limit.minimum;
    if (tried.kind == SweepCase::Kind::access_time) {
        const bool on_time = trial.seen.data_valid == stimulus.read_start + limit;
        return {on_time, fmt::format("{}valid {}", on_time ? "" : "FAILED: ",
                                     after(stimulus.read_start, trial.seen.data_valid))};
    }
    if (tried.kind == SweepCase::Kind::output_disable) {
        const Time spare = stimulus.read_end + limit - trial.seen.bus_released;
        const bool on_time = spare >= Time{} && spare <= sweep_step;
        return {on_time, fmt::format("{}released {}", on_time ? "" : "FAILED: ",
                                     after(stimulus.read_end, trial.seen.bus_released))};
    }
    return {true, stimulus.broken.empty() ? "clean" : "only " + list(stimulus.broken, false)};
}

Remark judge_past_limit(const SweepCase& tried, const Trial& trial) {
    BrokenRules others = trial.stimulus.broken;
    if (others.empty() || trial.seen.errors != others) {
        return {false, difference(trial)};
    }
    if (others.erase(tried.rule) == 0 || tried.kind != SweepCase::Kind::rule) {
        return {true, "caught as " + list(trial.seen.errors, false)};
    }
    return {true, others.empty() ? "caught" : "caught with " + list(others, false)};
}

} // namespace

std::string Corner::name() const {
    std::string volts = fmt::format("{:#}", vdd);
    std::replace(volts.begin(), volts.end(), '.', 'V');
    return fmt::format("{}.{}.{}", type->name(), to_string(spec.bus), volts);
}

std::string SweepCase::name() const {
    return std::string{kind == Kind::access_time      ? access_time_name
                       : kind == Kind::output_disable ? output_disable_name
                                                      : to_string(rule)};
}

std::vector<std::string> sweep_case_names() {
    std::vector<std::string> names;
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        names.emplace_back(to_string(static_cast<Rule>(n)));
    }
    names.emplace_back(access_time_name);
    names.emplace_back(output_disable_name);
    return names;
}

std::vector<SweepCase> plan_cases(const Corner& corner) {
    const BusSpec& spec = corner.spec;
    std::vector<SweepCase> cases;
    for (const Rule rule : detail::timing_rules(spec)) {
        if (can_be_broken(spec, rule)) {
            cases.push_back(plan_rule(*corner.type, spec, rule));
        }
    }
    if (is_parallel(spec.bus) && (spec.reads_data || spec.reads_status)) {
        plan_outputs(*corner.type, spec, cases);
    }
    return cases;
}

CaseVerdict judge_case(const SweepCase& tried) {
    const Remark at = judge_at_limit(tried, tried.trials.front());
    const Remark past =
        tried.trials.size() > 1 ? judge_past_limit(tried, tried.trials.back()) : Remark{true, "-"};
    return {at.passed && past.passed, at.text, past.text};
}

} // namespace lcdsim::cli
