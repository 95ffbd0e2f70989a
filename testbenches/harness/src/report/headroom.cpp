#include "report/headroom.hpp"

#include "figures/spec_figures.hpp"
#include "inspection/chip_access.hpp"
#include "inspection/rule_traits.hpp"
#include "inspection/turnaround.hpp"
#include "report/terms.hpp"
#include "text/wording.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

using Seconds = std::chrono::duration<double>;

/// Whether no violation of the rule could fail the run.
bool is_excused(const Chip& chip, Rule rule) {
    const RuleSetting setting = setting_of(chip, rule);
    return !setting.enabled || setting.severity == Severity::waived;
}

/// Whether the rule's interval came up, but was not measured.
bool was_skipped(const Chip& chip, Rule rule) {
    return !setting_of(chip, rule).enabled && ChipAccess::interval_count(chip, rule) > 0;
}

/// Whether the tightest interval fails nothing. Another of its rule may, if the waiver is timed.
bool is_waived(const Chip& chip, const Margin& margin) {
    const std::vector<TimeSpan> spans = setting_of(chip, margin.rule).waived;
    return is_excused(chip, margin.rule) ||
           std::any_of(spans.begin(), spans.end(),
                       [&](TimeSpan span) { return span.contains(margin.when); });
}

/// Whether the interval is too short even at the far end of a recording's uncertainty.
bool is_broken(const Chip& chip, const Margin& margin) {
    return margin.slack() < Time{} && margin.slack() + chip.config().checks.resolution <= Time{} &&
           !is_waived(chip, margin);
}

/// Whether there is a finding about timing that neither another speed nor another supply mends.
bool is_always_broken(const Chip& chip, Rule rule) {
    return std::any_of(chip.findings().begin(), chip.findings().end(), [&](const Finding& finding) {
        // Words that are lost inside a reset have no interval, and advice of their own.
        return finding.rule == rule && finding.severity != Severity::waived &&
               (rule == Rule::bus_contention ||
                (rule == Rule::reset_recovery && !finding.advice.empty()));
    });
}

/// The limit that a table gives, where a read also has those of the chip's outputs.
Time table_limit(const BusSpec& table, Rule rule) {
    return rule == Rule::access_time      ? table.access_time
           : rule == Rule::bus_contention ? table.output_disable
                                          : minimum(table, rule);
}

/// Chip::margins(), and those against the access time and the output-disable time.
std::vector<Margin> all_margins(const Chip& chip) {
    std::vector<Margin> margins = chip.margins();
    const auto add = [&](Rule rule, Time tightest, Time when) {
        margins.push_back({rule, {}, table_limit(chip.bus_spec(), rule), tightest, when});
    };
    for (const Margin& margin : chip.margins()) {
        if (margin.rule == Rule::read_active) {
            add(Rule::access_time, margin.tightest, margin.when);
        }
    }
    if (const Time turnaround = shortest_turnaround(chip);
        turnaround < max_time && chip.count(Rule::bus_contention) == 0) {
        add(Rule::bus_contention, turnaround, Time::min());
    }
    return margins;
}

/// How many times its limit an interval lasts. Neither may be zero.
double ratio(const Margin& margin) { return Seconds{margin.tightest} / Seconds{margin.limit}; }

/// Of several rules that are equally tight, the highest ranks as the limit of the speed: it is the
/// one that a clock divider is chosen by.
int rank(Rule rule) {
    return traits(rule).subject == Subject::cycle                ? 2
           : rule == Rule::clock_high || rule == Rule::clock_low ? 1
                                                                 : 0;
}

bool is_tighter(const Margin& a, const Margin& b) {
    return std::pair{ratio(a), -rank(a.rule)} < std::pair{ratio(b), -rank(b.rule)};
}

/// On a parallel bus, the rate of the writes stands for the clock.
bool is_clocks_own(Rule rule) { return rank(rule) > 0 && rule != Rule::read_cycle; }

std::optional<double> fastest_rate(const std::vector<Margin>& margins) {
    for (const Margin& margin : margins) {
        if ((margin.rule == Rule::clock_period || margin.rule == Rule::write_cycle) &&
            margin.tightest > Time{}) {
            return 1 / Seconds{margin.tightest}.count();
        }
    }
    return std::nullopt;
}

/// `scalable` is not empty.
SpeedLimit speed_limit(std::vector<Margin> scalable, std::optional<double> hz) {
    std::stable_sort(scalable.begin(), scalable.end(), is_tighter);
    SpeedLimit speed{ratio(scalable.front()), scalable.front().rule, hz};
    for (const Margin& margin : scalable) {
        if (margin.slack() >= Time{} || speed.clock) {
            break;
        }
        if (is_clocks_own(margin.rule)) {
            speed.clock = margin;
        } else {
            speed.other_intervals.push_back(margin);
        }
    }
    return speed;
}

/// A limit of the user's own stands in for the datasheet's at this supply. It cannot excuse a
/// longer one at another.
Time limit_at(const Chip& chip, const BusSpec& table, const Margin& margin) {
    const Time allowance =
        traits(margin.rule).subject == Subject::pulse ? chip.config().checks.margin : Time{};
    const Time there = table_limit(table, margin.rule);
    if (!setting_of(chip, margin.rule).limit) {
        return there + allowance;
    }
    return there > table_limit(chip.bus_spec(), margin.rule)
               ? std::max(margin.limit, there + allowance)
               : margin.limit;
}

SupplyOutlook outlook(const Chip& chip, const std::vector<Margin>& margins, double vdd) {
    const BusSpec table = chip.type().bus_spec(chip.bus_spec().bus, vdd);
    SupplyOutlook result{vdd, {}, {}};
    const auto add = [&](Rule rule, bool certain) {
        const bool excused = is_excused(chip, rule);
        std::vector<Rule>& rules = excused ? result.excused : result.broken;
        if (std::count(rules.begin(), rules.end(), rule) == 0) {
            rules.push_back(rule);
        }
        result.certain |= certain && !excused;
    };
    for (const Rule rule : {Rule::reset_recovery, Rule::bus_contention}) {
        if (is_always_broken(chip, rule)) {
            add(rule, true);
        }
    }
    for (Margin margin : margins) {
        if (is_timing(margin.rule) && !table.limit(margin.rule)) {
            continue;
        }
        margin.limit = limit_at(chip, table, margin);
        result.margins.push_back(margin);
        if (margin.slack() < Time{}) {
            // A pull-up, or a simulator without Z, looks like a driver once the chip has let go.
            add(margin.rule, is_broken(chip, margin) && margin.rule != Rule::bus_contention);
        }
    }
    // What was not measured cannot be vouched for.
    for (const Rule rule : timing_rules(table)) {
        if (!chip.bus_spec().limit(rule) || was_skipped(chip, rule)) {
            add(rule, false);
        }
    }
    if (was_skipped(chip, Rule::read_active)) {
        add(Rule::access_time, false);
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

std::string slow_the_clock(const Margin& clock, std::optional<double> hz) {
    const std::string change =
        hz ? fmt::format("from {} to {} or less", frequency(*hz), frequency(*hz * ratio(clock)))
           : fmt::format("to {:g}% of its speed", 100 * three_digits_down(ratio(clock)));
    return fmt::format("the bus is too fast: slow it {}, to meet the limit of {}", change,
                       to_string(clock.rule));
}

std::string lengthen(const std::vector<Margin>& margins) {
    std::vector<std::string> items;
    items.reserve(margins.size());
    for (const Margin& margin : margins) {
        items.push_back(fmt::format("{} from {} to {}",
                                    margin.rule == Rule::access_time ? "the read, for access-time,"
                                                                     : to_string(margin.rule),
                                    to_string(margin.tightest), to_string(margin.limit)));
    }
    return fmt::format("lengthen {}; a slower clock does that only if it times {} too",
                       all_of(items), items.size() == 1 ? "this interval" : "these intervals");
}

std::string describe(const SupplyOutlook& supply, bool passes_now) {
    constexpr std::size_t most_named = 4;
    const std::size_t count = supply.broken.size();
    if (count == 0 && !supply.excused.empty()) {
        return fmt::format(
            "at {:g} V this timing would break at most what is waived or switched off: {}",
            supply.vdd, names(supply.excused));
    }
    if (count == 0) {
        return fmt::format("at {:g} V this timing would {}pass", supply.vdd,
                           passes_now ? "still " : "");
    }
    return fmt::format("at {:g} V this timing {} break {}", supply.vdd,
                       supply.certain ? "would" : "may",
                       count <= most_named ? names(supply.broken) : counted(count, "rule"));
}

} // namespace

bool follows_bus_speed(Rule rule) { return is_timing(rule) && !is_reset_rule(rule); }

Headroom headroom(const Chip& chip) {
    Headroom result;
    result.resolution = chip.config().checks.resolution;
    result.margin = chip.config().checks.margin;
    const std::vector<Margin> margins = all_margins(chip);
    std::vector<Margin> scalable;
    for (Margin margin : margins) {
        const bool broken = is_broken(chip, margin);
        result.passes &= !broken;
        if (is_reset_rule(margin.rule)) {
            continue;
        }
        if (is_waived(chip, margin)) {
            result.ignores_a_limit |= margin.slack() < Time{};
            continue;
        }
        if (margin.slack() < Time{} && !broken) {
            result.in_doubt.push_back(margin.rule);
        }
        if (margin.tightest > Time{} && margin.limit > Time{}) {
            margin.tightest = broken ? margin.tightest : std::max(margin.tightest, margin.limit);
            scalable.push_back(margin);
        } else if (broken) {
            result.beyond_speed.push_back(margin.rule);
        }
    }
    for (const Rule rule : timing_rules(chip.bus_spec())) {
        result.ignores_a_limit |= follows_bus_speed(rule) && was_skipped(chip, rule);
    }
    if (!scalable.empty()) {
        result.speed = speed_limit(std::move(scalable), fastest_rate(margins));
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
                    outlook(chip, margins, std::max(vdd, chip.type().min_vdd())));
            }
        }
    }
    return result;
}

std::string describe(const SpeedLimit& speed) {
    if (speed.clock) {
        return slow_the_clock(*speed.clock, speed.hz) +
               (speed.other_intervals.empty() ? "" : ". Also " + lengthen(speed.other_intervals));
    }
    if (!speed.other_intervals.empty()) {
        return lengthen(speed.other_intervals);
    }
    const std::string_view rule = to_string(speed.rule);
    const std::string now = frequency(speed.hz.value_or(0));
    const std::string best = frequency(speed.hz.value_or(0) * speed.factor);
    const double shown = three_digits_down(speed.factor);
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
    const bool keeps_all_limits = headroom.beyond_speed.empty() && !headroom.ignores_a_limit;
    if (headroom.speed && (keeps_all_limits || headroom.speed->factor < 1)) {
        phrases.push_back(describe(*headroom.speed));
        phrases.push_back(
            headroom.margin > Time{}
                ? fmt::format("that allows {} for skew and slow edges", to_string(headroom.margin))
                : "that assumes edges which take no time; --margin allows for real ones");
    }
    for (const SupplyOutlook& supply : headroom.lower_supplies) {
        phrases.push_back(describe(supply, headroom.passes));
    }
    if (headroom.speed && headroom.resolution > Time{}) {
        phrases.push_back(fmt::format("each interval is known only to within {}",
                                      to_string(headroom.resolution)));
    }
    return phrases;
}

} // namespace lcdsim::detail
