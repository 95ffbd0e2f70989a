// Format 1 of the JSON report. Keys may be added; none may be removed or change its meaning.
#include "report/coverage.hpp"
#include "report/json_values.hpp"
#include "report/review.hpp"
#include "report/run_in_time.hpp"
#include "text/wording.hpp"

#include <lcdsim/catalog.hpp>

#include <nlohmann/json.hpp>

namespace lcdsim {
namespace {

using detail::nanoseconds;
using detail::Review;
using detail::rounded;
using Json = nlohmann::ordered_json;

template <typename Items, typename Convert>
Json array_of(const Items& items, Convert convert) {
    Json array = Json::array();
    for (const auto& item : items) {
        array.push_back(convert(item));
    }
    return array;
}

Json rule_names(const std::vector<Rule>& rules) {
    return array_of(rules, [](Rule rule) { return to_string(rule); });
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json from_cause(const Review& review, const Cause& cause) {
    Json json;
    json["cause"] = to_string(cause.mistake);
    json["message"] = cause.message;
    json["advice"] = cause.advice;
    json["from_ns"] = nanoseconds(review.viewed(cause.from));
    json["to_ns"] = nanoseconds(review.viewed(cause.to));
    json["count"] = cause.count;
    return json;
}

Json from_finding(const Review& review, const Finding& finding) {
    const bool timing = is_timing(finding.rule);
    Json json;
    json["rule"] = to_string(finding.rule);
    json["severity"] = review.standing(finding);
    json["symbol"] = timing ? Json(finding.symbol) : Json();
    json["count"] = finding.count;
    json["first_ns"] = nanoseconds(review.viewed(finding.first));
    json["last_ns"] = nanoseconds(review.viewed(finding.last));
    json["where"] = text_or_null(finding.where);
    json["limit_ns"] = timing ? nanoseconds(finding.limit) : Json();
    json["worst_ns"] = timing ? nanoseconds(finding.worst) : Json();
    json["certain"] = finding.certain;
    json["pins"] = finding.pins;
    json["message"] = finding.message;
    json["advice"] = review.advice(finding);
    json["symptom"] = review.is_symptom(finding);
    return json;
}

Json from_margin(const Review& review, const Margin& margin) {
    Json json;
    json["rule"] = to_string(margin.rule);
    json["symbol"] = margin.symbol;
    json["limit_ns"] = nanoseconds(margin.limit);
    json["tightest_ns"] = nanoseconds(margin.tightest);
    json["slack_ns"] = nanoseconds(margin.slack());
    json["when_ns"] = nanoseconds(review.viewed(margin.when));
    return json;
}

Json from_speed(const detail::Headroom& headroom) {
    if (!headroom.speed) {
        return {};
    }
    const detail::SpeedLimit& speed = *headroom.speed;
    Json json;
    json["factor"] = rounded(speed.factor);
    json["limited_by"] = to_string(speed.rule);
    json["hz"] = speed.hz ? Json(rounded(*speed.hz)) : Json();
    json["max_hz"] = speed.hz ? Json(rounded(*speed.hz * speed.factor)) : Json();
    json["broken_at_any_speed"] = rule_names(headroom.beyond_speed);
    return json;
}

Json from_supply(const detail::SupplyOutlook& supply) {
    Json json;
    json["vdd"] = supply.vdd;
    json["passes"] = supply.broken.empty();
    json["broken"] = rule_names(supply.broken);
    return json;
}

Json from_change(const detail::RuleChange& change) {
    return {{"rule", to_string(change.rule)},
            {"change", change.change},
            {"reason", text_or_null(change.reason)}};
}

Json from_coverage(const detail::Coverage& coverage) {
    Json array = Json::array();
    for (const auto& [row, count] : coverage.commands) {
        array.push_back({{"command", detail::code_range(row.first_code, row.last_code)},
                         {"name", row.name},
                         {"page", row.page == CommandInfo::every_page ? Json() : Json(row.page)},
                         {"reserved", row.kind == CommandInfo::Kind::reserved},
                         {"count", count}});
    }
    for (const auto& [rule, count] : coverage.intervals) {
        array.push_back({{"rule", to_string(rule)}, {"count", count}});
    }
    return array;
}

Json from_upset(const detail::UpsetOutcomes::Outcome& outcome) {
    return {{"upset", to_string(outcome.upset)},
            {"command", text_or_null(std::string{outcome.command})},
            {"recovers", outcome.after.has_value()},
            {"after_ns", outcome.after ? nanoseconds(*outcome.after) : Json()},
            {"advice", text_or_null(outcome.advice)}};
}

void add_run(Json& json, const Review& review) {
    json["chip"] = review.chip.type().name();
    json["bus"] = to_string(review.chip.config().bus);
    json["vdd"] = review.chip.config().vdd;
    json["table_vdd"] = review.chip.bus_spec().table_vdd;
    json["source"] = review.run.source;
    json["details"] = array_of(review.run.details, [](const Setting& detail) {
        return Json{{"name", detail.name}, {"value", detail.value}};
    });
    json["end_ns"] = nanoseconds(review.viewed(review.chip.now()));
    json["words"] = review.chip.word_count();
    json["passed"] = review.verdict.passed;
    json["strict"] = review.run.strict;
    json["interrupted"] = review.run.interrupted;
    json["pedantic"] = review.run.pedantic;
    json["stopped"] = review.terms.stopped;
    json["label"] = review.label();
    json["options"] = review.terms.options;
    json["options_from_environment"] = text_or_null(review.terms.from_environment);
    json["changed_rules"] = array_of(review.changes, from_change);
}

void add_display(Json& json, const DisplayState& display) {
    json["duty"] = display.duty;
    json["bias"] = display.bias;
    json["v0"] = rounded(display.v0);
    json["frame_hz"] = rounded(display.frame_hz);
    json["rms_on"] = rounded(display.rms_on);
    json["rms_off"] = rounded(display.rms_off);
    json["blank_because"] =
        array_of(display.blank_because, [](const Blank& blank) { return to_string(blank.cause); });
    json["blank_advice"] =
        array_of(display.blank_because, [](const Blank& blank) { return blank.advice; });
    json["dots_outside_glass"] = display.dots_outside_glass;
    json["display_notes"] = display.notes;
}

} // namespace

std::string json_report(const Chip& chip, const RunInfo& run) {
    const Review review{chip, run};
    Json json;
    json["format"] = 1;
    add_run(json, review);
    add_display(json, review.display);
    detail::add_run_in_time(json, review);
    json["causes"] = array_of(review.diagnosis.causes,
                              [&](const Cause& cause) { return from_cause(review, cause); });
    const auto from_any = [&](const Finding& finding) { return from_finding(review, finding); };
    json["findings"] = array_of(chip.findings(), from_any);
    json["notes"] = array_of(chip.notes(), from_any);
    json["margins"] =
        array_of(review.margins, [&](const Margin& margin) { return from_margin(review, margin); });
    json["speed"] = from_speed(review.headroom);
    json["lower_supplies"] = array_of(review.headroom.lower_supplies, from_supply);
    if (run.upsets) {
        json["upsets"] = array_of(run.upsets->outcomes, from_upset);
    }
    json["coverage"] = from_coverage(detail::Coverage{chip});
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace lcdsim
