#include "bus/checker.hpp"

#include "figures/spec_figures.hpp"
#include "inspection/rule_traits.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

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
    : spec_{spec}, pads_{pads}, resolution_{checks.resolution}, margin_{checks.margin},
      observers_{observers} {
    if (margin_ < Time{} || margin_ > std::chrono::seconds{1}) {
        throw Error{"the margin must lie between 0 and 1 s"};
    }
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
    if (setting.severity == Severity::note && default_severity(rule) != Severity::note) {
        throw Error{fmt::format("{} cannot be made a note; waive it instead", to_string(rule))};
    }
    settings_.at(at(rule)) = setting;
    if (is_timing(rule)) {
        const Time margin = traits(rule).subject == Subject::pulse ? margin_ : Time{};
        timings_[at(rule)].limit =
            std::min(setting.limit.value_or(minimum(spec_, rule)) + margin, max_time);
        watch(rule);
    }
    update_severities();
}

void Checker::update_severities() {
    for (Finding& finding : findings_) {
        const Severity present = severity(finding.rule, finding.certain, finding.in_waiver);
        finding.severity = present == Severity::note ? Severity::waived : present;
    }
}

void Checker::mark(std::string_view where, Time judged_late) {
    if (std::exchange(earlier_mark_until_, judged_late) != judged_late) {
        earlier_mark_.swap(mark_);
    }
    mark_ = where;
}

std::string Checker::where(Time time) const {
    const std::string located = locator_ ? locator_() : "";
    return !located.empty() ? located : mark_at(time);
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

void Checker::examine(Rule rule, Time from, Time to) {
    if (is_muted(rule)) {
        return;
    }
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
    std::size_t& index = timing.finding[(certain ? 1U : 0U) + (is_waived(rule, time) ? 2U : 0U)];
    if (index == no_finding) {
        index = findings_.size();
        open_timing_finding(rule, time, length, certain);
    }
    findings_[index].worst = std::min(findings_[index].worst, length);
    word_spoiled_ |= certain;
    count(index, {time, from, to});
}

Finding& Checker::open_finding(Rule rule, Time time, bool certain) {
    const bool in_waiver = is_waived(rule, time);
    const Severity level = severity(rule, certain, in_waiver);
    Finding& finding = (level == Severity::note ? notes_ : findings_).emplace_back();
    finding.rule = rule;
    finding.severity = level;
    finding.in_waiver = in_waiver;
    finding.where = where(time);
    finding.first = time;
    finding.certain = certain;
    if (const std::optional<Limit> limit = spec_.limit(rule)) {
        finding.symbol = limit->symbol;
        finding.limit = timings_[at(rule)].limit;
    }
    return finding;
}

void Checker::open_timing_finding(Rule rule, Time time, Time length, bool certain) {
    Finding& finding = open_finding(rule, time, certain);
    finding.pins = name_pads(pins_of(rule, spec_.bus));
    finding.worst = length;
    finding.message = fmt::format("{} ({}) was {}; {} is at least {}", describe(rule), finding.pins,
                                  to_string(length), finding.symbol, to_string(finding.limit));
    if (!certain) {
        finding.message +=
            fmt::format(" (not certain at a resolution of {})", to_string(resolution_));
    }
}

template <typename Describe>
void Checker::tally(const Breach& breach, Time last, std::string_view key, Describe describe) {
    if (!settings_[at(breach.rule)].enabled || is_muted(breach.rule)) {
        muted_count_ += settings_[at(breach.rule)].enabled ? 1U : 0U;
        return;
    }
    const bool in_waiver = is_waived(breach.rule, breach.time);
    const bool is_note = severity(breach.rule, true, in_waiver) == Severity::note;
    std::vector<Variety>& known = varieties_[at(breach.rule)];
    std::size_t alike = 0;
    const Variety* variety = nullptr;
    for (const Variety& candidate : known) {
        if (candidate.in_waiver == in_waiver && candidate.is_note == is_note &&
            (++alike == most_varieties(breach.rule) ||
             (candidate.variant == breach.variant && candidate.key == key))) {
            variety = &candidate;
            break;
        }
    }
    if (variety == nullptr) {
        const std::size_t place = (is_note ? notes_ : findings_).size();
        variety = &known.emplace_back(
            Variety{std::string{key}, breach.variant, place, is_note, in_waiver});
        describe(open_finding(breach.rule, breach.time, true));
    }
    if (is_note) {
        Finding& note = notes_[variety->finding];
        ++note.count;
        note.last = std::max(note.last, last);
        notify(observers_.all, &Observer::on_note, note);
    } else {
        count(variety->finding, {last, breach.time, last});
    }
}

void Checker::report_formatted(const Breach& breach, std::string_view key, Wording wording,
                               fmt::format_args arguments) {
    tally(breach, breach.time, key, [&](Finding& finding) {
        finding.message = fmt::vformat(wording.message, arguments);
        finding.advice = fmt::vformat(wording.advice, arguments);
        finding.pins = name_pads(breach.pins);
    });
}

void Checker::remark(const Remark& remark) {
    tally({remark.first, remark.rule}, std::max(remark.first, remark.last), remark.key,
          [&](Finding& finding) {
              finding.message = remark.message;
              finding.advice = remark.advice;
              finding.where = remark.where.value_or(finding.where);
          });
}

void Checker::revise(const Remark& remark) {
    for (const Variety& variety : varieties_[at(remark.rule)]) {
        if (variety.key == remark.key &&
            variety.in_waiver == is_waived(remark.rule, remark.first)) {
            Finding& finding = (variety.is_note ? notes_ : findings_)[variety.finding];
            finding.last = std::max(finding.last, remark.last);
            if (finding.count == 1) {
                finding.message = remark.message;
            }
        }
    }
    stood({remark.first, remark.rule}, remark.key, remark.last);
}

void Checker::stood(const Breach& breach, std::string_view key, Time last) {
    Breach rest = breach;
    while (rest.time <= last && is_waived(rest.rule, rest.time)) {
        for (const TimeSpan span : settings_[at(rest.rule)].waived) {
            rest.time = span.contains(rest.time) ? std::min(span.to, last) + tick : rest.time;
        }
    }
    if (rest.time == breach.time || rest.time > last) {
        return;
    }
    std::optional<Finding> waived;
    for (const Variety& variety : varieties_[at(breach.rule)]) {
        if (variety.key != key || variety.variant != breach.variant) {
            continue;
        }
        Finding& finding = (variety.is_note ? notes_ : findings_)[variety.finding];
        if (variety.in_waiver) {
            waived = finding;
        } else if (finding.last >= rest.time) { // The rest has been counted already.
            finding.last = std::max(finding.last, last);
            return;
        }
    }
    if (waived) {
        tally(rest, last, key, [&](Finding& finding) {
            finding.message = waived->message + "; that outlasted its waiver";
            finding.advice = waived->advice;
            finding.pins = waived->pins;
            finding.where = waived->where;
        });
    }
}

void Checker::count(std::size_t index, const Violation& violation) {
    ++findings_[index].count;
    findings_[index].last = std::max(findings_[index].last, violation.time);
    notify(observers_.all, &Observer::on_finding, index, findings_[index], violation);
}

bool Checker::is_muted(Rule rule) const {
    return muted_ == Muted::everything ||
           (muted_ == Muted::pins &&
            (is_about_edges(rule) || traits(rule).subject == Subject::reset));
}

bool Checker::is_waived(Rule rule, Time time) const {
    const std::vector<TimeSpan>& spans = settings_[at(rule)].waived;
    return std::any_of(spans.begin(), spans.end(),
                       [&](TimeSpan span) { return span.contains(time); });
}

Severity Checker::severity(Rule rule, bool certain, bool in_waiver) const {
    if (in_waiver) {
        return Severity::waived;
    }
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

} // namespace lcdsim::detail
