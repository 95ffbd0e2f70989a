#include "run/sign_off.hpp"

#include "text/text.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {

SignOff::SignOff(Chip& chip, const HarnessOptions& options, void (*stop)())
    : Tap{chip}, terms_{options.text, options.from_environment}, origin_{options.origin},
      stop_{stop}, stops_on_error_{options.sign_off.stop_on_error} {
    for (const std::string& text : options.sign_off.must_find) {
        const MustFind wanted = blaming("--must-find", [&] { return parse_must_find(text); });
        RuleSetting setting = setting_of(chip, wanted.rule);
        if (!setting.enabled) {
            throw Error{fmt::format("--must-find: {} is switched off, so it cannot be found",
                                    to_string(wanted.rule))};
        }
        setting.severity = Severity::waived;
        chip.set_rule(wanted.rule, setting);
        // Of two for one rule the later wins, as LCDSIM_OPTIONS must.
        std::vector<MustFind>& all = terms_.must_find;
        all.erase(std::remove_if(all.begin(), all.end(),
                                 [&](const MustFind& other) { return other.rule == wanted.rule; }),
                  all.end());
        all.push_back(wanted);
    }
    for (const std::string& path : options.sign_off.waivers) {
        for (Waiver& waiver : read_waivers(path)) {
            add(std::move(waiver));
        }
    }
    attach();
}

TimeSpan SignOff::on_the_chip(TimeSpan viewed) const {
    // A capture may begin before the viewer's time 0, and a waiver without `from` covers that too.
    return {viewed.from == Time{} ? Time{} : viewed.from - origin_,
            viewed.to == never ? never : viewed.to - origin_};
}

void SignOff::add(Waiver waiver) {
    RuleSetting setting = setting_of(*chip(), waiver.rule);
    setting.waived.push_back(on_the_chip(waiver.span));
    chip()->set_rule(waiver.rule, setting);
    terms_.waivers.push_back(std::move(waiver));
    used_.push_back(false);
}

void SignOff::waive(Rule rule, std::string_view reason) {
    if (trim(reason).empty()) {
        throw Error{fmt::format("the waiver of {} has no reason; say why it may be broken",
                                to_string(rule))};
    }
    add({rule, {chip()->now() + origin_, never}, std::string{trim(reason)}, chip()->where()});
}

void SignOff::enforce(Rule rule) {
    const Time now = chip()->now();
    const auto end_at = [](TimeSpan& span, Time time) {
        span.to = span.contains(time) ? time : span.to;
    };
    for (Waiver& waiver : terms_.waivers) {
        if (waiver.rule == rule) {
            end_at(waiver.span, now + origin_);
        }
    }
    RuleSetting setting = setting_of(*chip(), rule);
    for (TimeSpan& span : setting.waived) {
        end_at(span, now);
    }
    chip()->set_rule(rule, setting);
}

void SignOff::on_finding(std::size_t /*index*/, const Finding& finding,
                         const Violation& violation) {
    if (finding.in_waiver) {
        for (std::size_t n = 0; n < used_.size(); ++n) {
            const Waiver& waiver = terms_.waivers[n];
            const TimeSpan span = on_the_chip(waiver.span);
            if (waiver.rule == finding.rule &&
                (span.contains(violation.time) || span.contains(violation.from))) {
                used_[n] = true;
            }
        }
    } else if (finding.severity == Severity::error && std::exchange(stops_on_error_, false)) {
        terms_.stopped = true;
        stop_();
    }
}

void SignOff::conclude() {
    const auto report = [this](Rule rule, const std::string& message, const char* advice,
                               const std::string& where) {
        ChipAccess::report(
            *chip(), {rule, chip()->now(), chip()->now(), where + message, message, advice, where});
    };
    for (const MustFind& wanted : terms_.must_find) {
        std::uint64_t count = 0;
        std::string_view remark;
        for (const Finding& finding : chip()->findings()) {
            if (finding.rule != wanted.rule) {
                continue;
            }
            if (!terms_.expects(finding)) {
                remark = " outside its waivers";
            } else if (!finding.certain) {
                remark = " for certain";
            } else {
                count += finding.count;
            }
        }
        if (wanted.times ? count != *wanted.times : count == 0) {
            report(Rule::not_found,
                   fmt::format("{} had to be broken{}, and was {}{}", to_string(wanted.rule),
                               wanted.times ? ' ' + counted(*wanted.times, "time") : "",
                               count == 0 ? "never broken" : "broken " + counted(count, "time"),
                               remark),
                   "check that the test's stimulus reaches the chip, and breaks this rule", "");
        }
    }
    for (std::size_t n = 0; n < used_.size(); ++n) {
        if (const Waiver& waiver = terms_.waivers[n]; !used_[n]) {
            report(Rule::unused_waiver,
                   fmt::format("the waiver of {} ({}) waived nothing", to_string(waiver.rule),
                               waiver.reason),
                   "take it out, so that it cannot hide a later fault", waiver.where);
        }
    }
}

} // namespace lcdsim::detail
