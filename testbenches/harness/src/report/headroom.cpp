#include "report/headroom.hpp"

#include "figures/spec_figures.hpp"
#include "text/wording.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

using Seconds = std::chrono::duration<double>;

bool is_waived(const Chip& chip, Rule rule) {
    // Only a finding shows what Chip::set_rule() has changed since the chip was made.
    for (const Finding& finding : chip.findings()) {
        if (finding.rule == rule) {
            return finding.severity == Severity::waived;
        }
    }
    const auto& rules = chip.config().checks.rules;
    const auto setting = rules.find(rule);
    return setting != rules.end() && setting->second.severity == Severity::waived;
}

/// Whether the interval is too short even at the far end of a recording's uncertainty.
bool is_broken(const Chip& chip, const Margin& margin) {
    return margin.slack() < Time{} && margin.slack() + chip.config().checks.resolution <= Time{} &&
           !is_waived(chip, margin.rule);
}

/// Of several rules that are equally tight, the highest ranks as the limit of the speed: it is the
/// one that a clock divider is chosen by.
int rank(Rule rule) {
    switch (rule) {
    case Rule::clock_period:
    case Rule::write_cycle:
    case Rule::read_cycle: return 2;
    case Rule::clock_high:
    case Rule::clock_low: return 1;
    default: return 0;
    }
}

std::optional<double> fastest_rate(const std::vector<Margin>& margins) {
    for (const Margin& margin : margins) {
        if ((margin.rule == Rule::clock_period || margin.rule == Rule::write_cycle) &&
            margin.tightest > Time{}) {
            return 1 / Seconds{margin.tightest}.count();
        }
    }
    return std::nullopt;
}

SupplyOutlook outlook(const Chip& chip, double vdd) {
    const BusSpec table = chip.type().bus_spec(chip.bus_spec().bus, vdd);
    SupplyOutlook result{vdd, {}, {}};
    for (Margin margin : chip.margins()) {
        const std::optional<Limit> limit = table.limit(margin.rule);
        if (!limit) {
            continue;
        }
        // A limit of the user's own holds at every supply.
        if (margin.limit == minimum(chip.bus_spec(), margin.rule)) {
            margin.limit = limit->minimum;
        }
        result.margins.push_back(margin);
        if (is_broken(chip, margin)) {
            result.broken.push_back(margin.rule);
        }
    }
    return result;
}

std::string names(const std::vector<Rule>& rules) {
    std::vector<std::string> items;
    items.reserve(rules.size());
    for (const Rule rule : rules) {
        items.emplace_back(to_string(rule));
    }
    return all_of(items);
}

} // namespace

Headroom headroom(const Chip& chip) {
    Headroom result;
    result.resolution = chip.config().checks.resolution;
    const std::vector<Margin> margins = chip.margins();
    for (const Margin& margin : margins) {
        if (!follows_bus_speed(margin.rule) || is_waived(chip, margin.rule)) {
            continue;
        }
        if (margin.slack() < Time{} && !is_broken(chip, margin)) {
            result.in_doubt.push_back(margin.rule);
        }
        if (margin.tightest > Time{} && margin.limit > Time{}) {
            const Time length =
                is_broken(chip, margin) ? margin.tightest : std::max(margin.tightest, margin.limit);
            const double factor =
                static_cast<double>(length.count()) / static_cast<double>(margin.limit.count());
            if (!result.speed || factor < result.speed->factor ||
                (factor == result.speed->factor && rank(margin.rule) > rank(result.speed->rule))) {
                result.speed = SpeedLimit{factor, margin.rule, fastest_rate(margins)};
            }
        } else if (is_broken(chip, margin)) {
            result.beyond_speed.push_back(margin.rule);
        }
    }
    if (!result.in_doubt.empty() && result.beyond_speed.empty() && result.speed &&
        result.speed->factor >= 1) {
        result.speed.reset();
    }
    // A run without edges, as over TLM, says nothing about the bus at another supply.
    if (result.speed) {
        for (const double vdd : chip.type().table_vdds()) {
            if (vdd < chip.bus_spec().table_vdd) {
                result.lower_supplies.push_back(
                    outlook(chip, std::max(vdd, chip.type().min_vdd())));
            }
        }
    }
    return result;
}

std::string describe(const SpeedLimit& speed) {
    const std::string_view rule = to_string(speed.rule);
    const std::string now = frequency(speed.hz.value_or(0));
    const std::string best = frequency(speed.hz.value_or(0) * speed.factor);
    const double shown = three_digits_down(speed.factor);
    if (speed.factor < 1) {
        const std::string change = speed.hz ? fmt::format("from {} to {} or less", now, best)
                                            : fmt::format("to {:g}% of its speed", 100 * shown);
        return fmt::format("the bus is too fast: slow it {}, to meet the limit of {}", change,
                           rule);
    }
    constexpr double least_gain = 1.005;
    if (shown < least_gain) {
        return fmt::format("the bus can go no faster{}: {} is at its limit",
                           speed.hz ? " than its " + now : "", rule);
    }
    return fmt::format("the bus could go {:g} times as fast{} before {} reaches its limit", shown,
                       speed.hz ? fmt::format(" ({} instead of {})", best, now) : "", rule);
}

std::vector<std::string> describe(const Headroom& headroom) {
    std::vector<std::string> phrases;
    if (!headroom.beyond_speed.empty()) {
        phrases.push_back(
            fmt::format("no bus speed mends {}: the edges coincide or are out of order",
                        names(headroom.beyond_speed)));
    }
    if (!headroom.in_doubt.empty() && !headroom.speed) {
        phrases.push_back(fmt::format(
            "each interval is known only to within {}, which cannot show whether the bus keeps {}",
            to_string(headroom.resolution), names(headroom.in_doubt)));
    }
    if (headroom.speed && (headroom.beyond_speed.empty() || headroom.speed->factor < 1)) {
        phrases.push_back(describe(*headroom.speed));
    }
    for (const SupplyOutlook& supply : headroom.lower_supplies) {
        constexpr std::size_t most_named = 4;
        const std::size_t count = supply.broken.size();
        phrases.push_back(
            fmt::format("at {:g} V this timing would {}", supply.vdd,
                        count == 0 ? "still pass"
                                   : "break " + (count <= most_named ? names(supply.broken)
                                                                     : counted(count, "rule"))));
    }
    if (headroom.speed && headroom.resolution > Time{}) {
        phrases.push_back(fmt::format("each interval is known only to within {}",
                                      to_string(headroom.resolution)));
    }
    return phrases;
}

} // namespace lcdsim::detail
