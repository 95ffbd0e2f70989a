#include "bus/checker.hpp"

#include "base/archive.hpp"
#include "figures/spec_figures.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// Noise on a bus has endless causes; past this many they count towards the rule's last finding.
constexpr std::size_t causes_per_rule = 16;

/// The pins between whose edges a timing rule measures.
std::uint32_t pins_of(Rule rule, Bus bus) {
    const Pin write_strobe = is_6800(bus) ? Pin::e : Pin::wr;
    const Pin read_strobe = is_6800(bus) ? Pin::e : Pin::rd;
    switch (rule) {
    case Rule::write_active:
    case Rule::write_idle:
    case Rule::write_cycle: return mask_of(write_strobe, Pin::cs);
    case Rule::read_active:
    case Rule::read_idle:
    case Rule::read_cycle: return mask_of(read_strobe, Pin::cs);
    case Rule::address_setup:
    case Rule::address_hold:
        return !is_parallel(bus) ? mask_of(Pin::a0, Pin::scl)
               : is_6800(bus)    ? mask_of(Pin::a0, Pin::rw, Pin::e)
                                 : mask_of(Pin::a0, Pin::wr, Pin::rd);
    case Rule::data_setup:
    case Rule::data_hold:
        return is_parallel(bus) ? mask_of(Pin::d0, write_strobe) : mask_of(Pin::scl, Pin::sda);
    case Rule::clock_high:
    case Rule::clock_low:
    case Rule::clock_period: return mask_of(Pin::scl);
    case Rule::select_setup:
    case Rule::select_hold: return mask_of(Pin::cs, Pin::scl);
    case Rule::reset_width:
    case Rule::reset_recovery: return mask_of(Pin::rst);
    default: return mask_of(Pin::scl, Pin::sda);
    }
}

} // namespace

Checker::Checker(const BusSpec& spec, const PadNames& pads, const Checks& checks,
                 const Observers& observers)
    : spec_{spec}, pads_{pads}, resolution_{checks.resolution}, observers_{observers} {
    for (std::size_t n = 0; n < rule_count; ++n) {
        const auto rule = static_cast<Rule>(n);
        const auto given = checks.rules.find(rule);
        set_rule(rule, given == checks.rules.end() ? RuleSetting{} : given->second);
    }
}

void Checker::set_rule(Rule rule, const RuleSetting& setting) {
    if (setting.limit && !spec_.limit(rule)) {
        throw Error{fmt::format("{} has no limit to change on the {} bus", to_string(rule),
                                to_string(spec_.bus))};
    }
    if (setting.limit && (*setting.limit < Time{} || *setting.limit > max_time)) {
        throw Error{fmt::format("the limit of {} must lie between 0 and {}", to_string(rule),
                                to_string(max_time))};
    }
    settings_.at(at(rule)) = setting;
    if (is_timing(rule)) {
        timings_[at(rule)].limit = setting.limit.value_or(minimum(spec_, rule));
        watch(rule);
    }
    for (Finding& finding : findings_) {
        finding.severity = severity(finding.rule, finding.certain);
    }
}

void Checker::watch(Rule rule) {
    const Timing& timing = timings_[at(rule)];
    watched_below_[at(rule)] = settings_[at(rule)].enabled && spec_.limits[at(rule)]
                                   ? std::max(timing.limit, timing.tightest)
                                   : Time::min();
}

bool Checker::certainly_short(Rule rule, Time length) const {
    const Time limit = timings_[at(rule)].limit;
    return length < limit && length + resolution_ <= limit;
}

void Checker::read_interval(Time from, Time to) {
    interval(Rule::read_active, from, to);
    const Time length = to - from;
    if (length < spec_.access_time && length + resolution_ <= spec_.access_time) {
        report({to, Rule::access_time, 0, pins_of(Rule::read_active, spec_.bus)},
               {"a read ended after {}, and its data is valid only after {}",
                "keep the read strobe active for at least {1}, and sample the data at its end"},
               to_string(length), to_string(spec_.access_time));
    }
}

[[gnu::cold, gnu::noinline]] void Checker::examine(Rule rule, Time from, Time to) {
    Timing& timing = timings_[at(rule)];
    const Time length = to - from;
    const Time time = std::max(from, to);
    if (length < timing.tightest) {
        timing.tightest = length;
        timing.when = time;
        watch(rule);
    }
    if (length >= timing.limit) {
        return;
    }
    const bool certain = length + resolution_ <= timing.limit;
    std::size_t& index = timing.finding[certain ? 1 : 0];
    if (index == no_finding) {
        index = open_timing_finding(rule, time, length, certain);
    }
    findings_[index].worst = std::min(findings_[index].worst, length);
    word_spoiled_ |= certain;
    count(index, {time, from, to});
}

Finding& Checker::open_finding(Rule rule, Time time, bool certain) {
    Finding& finding = findings_.emplace_back();
    finding.rule = rule;
    finding.severity = severity(rule, certain);
    finding.first = time;
    finding.certain = certain;
    if (const std::optional<Limit> limit = spec_.limit(rule)) {
        finding.symbol = limit->symbol;
        finding.limit = timings_[at(rule)].limit;
    }
    return finding;
}

std::size_t Checker::open_timing_finding(Rule rule, Time time, Time length, bool certain) {
    Finding& finding = open_finding(rule, time, certain);
    finding.pins = name_pads(pins_of(rule, spec_.bus));
    finding.worst = length;
    finding.message = fmt::format("{} ({}) was {}; {} is at least {}", describe(rule), finding.pins,
                                  to_string(length), finding.symbol, to_string(finding.limit));
    if (!certain) {
        finding.message +=
            fmt::format(" (not certain at a resolution of {})", to_string(resolution_));
    }
    return findings_.size() - 1;
}

[[gnu::cold, gnu::noinline]] void Checker::report_formatted(const Breach& breach,
                                                            std::string_view key, Wording wording,
                                                            fmt::format_args arguments) {
    if (!settings_[at(breach.rule)].enabled) {
        return;
    }
    std::vector<Cause>& causes = causes_[at(breach.rule)];
    auto cause = std::find_if(causes.begin(), causes.end(), [&](const Cause& known) {
        return known.variant == breach.variant && known.key == key;
    });
    if (cause == causes.end() && causes.size() == causes_per_rule) {
        --cause;
    } else if (cause == causes.end()) {
        cause = causes.insert(cause, {std::string{key}, breach.variant, findings_.size()});
        Finding& finding = open_finding(breach.rule, breach.time, true);
        finding.message = fmt::vformat(wording.message, arguments);
        finding.advice = fmt::vformat(wording.advice, arguments);
        finding.pins = name_pads(breach.pins);
    }
    count(cause->finding, {breach.time, breach.time, breach.time});
}

void Checker::count(std::size_t index, const Violation& violation) {
    ++findings_[index].count;
    notify(observers_.all, &Observer::on_finding, index, findings_[index], violation);
}

Severity Checker::severity(Rule rule, bool certain) const {
    const Severity usual = settings_[at(rule)].severity.value_or(default_severity(rule));
    return certain ? usual : std::min(usual, Severity::warning);
}

std::string Checker::name_pads(std::uint32_t pins) const {
    if ((pins & Pins::data_mask) != 0) {
        pins = (pins & ~Pins::data_mask) | mask_of(Pin::d0);
    }
    std::string names;
    for (int pin = 0; pin < pin_count; ++pin) {
        if (bit(pins, pin)) {
            names += names.empty() ? "" : ", ";
            names += pads_[at(pin)];
        }
    }
    return names;
}

std::vector<Margin> Checker::margins() const {
    std::vector<Margin> margins;
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        const Timing& timing = timings_[n];
        if (spec_.limits[n] && timing.tightest < max_time) {
            margins.push_back({static_cast<Rule>(n), spec_.limits[n]->symbol, timing.limit,
                               timing.tightest, timing.when});
        }
    }
    return margins;
}

void Checker::archive(Archive& archive) {
    std::size_t total = findings_.size();
    archive.field(total, 0, rule_count * (causes_per_rule + 2));
    findings_.resize(total);
    for (Finding& finding : findings_) {
        archive.field(finding.rule, Rule{}, static_cast<Rule>(rule_count - 1));
        archive.counter(finding.count);
        archive.moment(finding.first);
        archive.text(finding.message);
        archive.text(finding.pins);
        archive.text(finding.symbol);
        archive.length(finding.limit, Time{}, max_time);
        archive.length(finding.worst, Time::min() / 2, max_time);
        archive.fields(finding.certain);
        if (archive.has_format(2)) {
            archive.text(finding.advice);
        } else {
            finding.advice.clear();
        }
        finding.severity = severity(finding.rule, finding.certain);
    }
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        Timing& timing = timings_[n];
        archive.length(timing.tightest, Time::min() / 2, max_time);
        archive.moment(timing.when);
        for (std::size_t& index : timing.finding) {
            std::size_t ordinal = index + 1; // no_finding becomes 0.
            archive.field(ordinal, 0, total);
            index = ordinal - 1;
        }
        watch(static_cast<Rule>(n));
    }
    std::size_t rules = archive.has_format(2) ? rule_count : at(Rule::truncated_capture) + 1;
    if (archive.has_format(2)) {
        archive.field(rules, 0, rule_count);
    }
    for (std::size_t n = 0; n < rule_count; ++n) {
        std::vector<Cause>& causes = causes_[n];
        std::size_t size = n < rules ? causes.size() : 0;
        if (n < rules) {
            archive.field(size, 0, std::min(total, causes_per_rule));
        }
        causes.resize(size);
        for (Cause& cause : causes) {
            archive.text(cause.key);
            archive.field(cause.variant, 0, 0xFFFF);
            archive.field(cause.finding, 0, total - 1);
        }
    }
}

} // namespace lcdsim::detail
