// Reads a JSON report of any release.
#include "input/text_input.hpp"
#include "merge/regression.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace lcdsim::detail::merge {
namespace {

using nlohmann::json;

/// The reason why a file is no report.
struct NotAReport : std::runtime_error {
    using runtime_error::runtime_error;
};

using Kind = bool (json::*)() const noexcept;

/// Null if the key is absent or null.
const json* optional_field(const json& object, const char* key, Kind is_kind) {
    const auto found = object.find(key);
    if (found == object.end() || found->is_null()) {
        return nullptr;
    }
    if (!((*found).*is_kind)()) {
        throw NotAReport{fmt::format("its \"{}\" has the wrong type", key)};
    }
    return &*found;
}

const json& field(const json& object, const char* key, Kind is_kind) {
    const json* const found = optional_field(object, key, is_kind);
    if (found == nullptr) {
        throw NotAReport{fmt::format("it lacks \"{}\"", key)};
    }
    return *found;
}

std::string text_of(const json& object, const char* key) {
    return field(object, key, &json::is_string).get<std::string>();
}

std::string text_if_any(const json& object, const char* key) {
    const json* const text = optional_field(object, key, &json::is_string);
    return text != nullptr ? text->get<std::string>() : "";
}

bool is_set(const json& object, const char* key) {
    const json* const flag = optional_field(object, key, &json::is_boolean);
    return flag != nullptr && flag->get<bool>();
}

template <typename Action>
void for_each_in(const json& object, const char* key, Action action) {
    if (const json* const items = optional_field(object, key, &json::is_array)) {
        std::for_each(items->begin(), items->end(), action);
    }
}

Time time_of(const json& object, const char* key) {
    using Nanoseconds = std::chrono::duration<double, std::nano>;
    const Nanoseconds time{field(object, key, &json::is_number).get<double>()};
    if (std::chrono::abs(time) > 2 * max_time) {
        throw NotAReport{fmt::format("its \"{}\" is out of range", key)};
    }
    return std::chrono::round<Time>(time);
}

json parse(TextInput input) {
    while (input.slide(0)) {
        // Refused early, since it may be a dump of any size.
        const std::size_t first = input.window().find_first_not_of(" \t\n");
        if (first != std::string_view::npos && input.window()[first] != '{') {
            throw NotAReport{"it holds no JSON object"};
        }
    }
    const std::string_view text = input.window();
    try {
        return json::parse(text);
    } catch (const json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte - 1);
        throw NotAReport{text.empty() ? "it is empty"
                         : before.size() == text.size()
                             ? "its JSON is cut off"
                             : fmt::format("its JSON is damaged in line {}",
                                           std::count(before.begin(), before.end(), '\n') + 1)};
    } catch (const json::out_of_range&) {
        throw NotAReport{"it holds a number that is out of range"};
    }
}

void check_format(const json& report) {
    if (report.contains("runs")) {
        throw NotAReport{"it is a merged report"};
    }
    if (const json& format = field(report, "format", &json::is_number); format != 1) {
        throw NotAReport{fmt::format("it has format {}, and this release reads 1", format.dump())};
    }
}

std::vector<std::string> failures_of(const json& report) {
    std::vector<std::string> failures;
    if (is_set(report, "interrupted")) {
        failures.emplace_back("the run was interrupted");
    }
    for_each_in(report, "causes", [&](const json& cause) {
        failures.push_back(text_of(cause, "cause") + ": " + text_of(cause, "message"));
    });
    const auto add = [&](const char* list, std::string_view severity) {
        for_each_in(report, list, [&](const json& finding) {
            if (text_of(finding, "severity") == severity && !is_set(finding, "symptom")) {
                failures.push_back(text_of(finding, "rule") + ": " + text_of(finding, "message"));
            }
        });
    };
    add("findings", "error");
    if (is_set(report, "strict")) {
        add("findings", "warning");
    }
    if (is_set(report, "pedantic")) {
        add("notes", "note");
    }
    return failures;
}

Run run_of(const json& report, const std::string& path) {
    Run run{path,
            text_if_any(report, "label"),
            text_of(report, "chip"),
            text_of(report, "bus"),
            field(report, "vdd", &json::is_number).get<double>(),
            field(report, "passed", &json::is_boolean).get<bool>(),
            {}};
    for (const std::string& stand_in : {text_if_any(report, "source"), path}) {
        run.label = run.label.empty() ? stand_in : run.label;
    }
    if (!run.passed) {
        run.failures = failures_of(report);
    }
    return run;
}

CoverPoint cover_point_of(const json& item) {
    CoverPoint point;
    point.command = text_if_any(item, "command");
    point.name = text_of(item, point.is_rule() ? "rule" : "name");
    if (const json* const page = optional_field(item, "page", &json::is_number_unsigned)) {
        point.page = page->get<int>();
    }
    point.is_reserved = is_set(item, "reserved");
    point.count = field(item, "count", &json::is_number_unsigned).get<std::uint64_t>();
    return point;
}

RunMargin margin_of(const json& item, const json& findings) {
    RunMargin margin{text_of(item, "rule"), text_if_any(item, "symbol"), time_of(item, "limit_ns"),
                     time_of(item, "tightest_ns"), time_of(item, "slack_ns")};
    margin.is_expected = std::any_of(findings.begin(), findings.end(), [&](const json& finding) {
        return text_of(finding, "rule") == margin.rule &&
               text_of(finding, "severity") == "expected";
    });
    return margin;
}

RunReport read_fields(const json& report, const std::string& path) {
    check_format(report);
    RunReport result{run_of(report, path), {}, {}, {}};
    const json& findings = field(report, "findings", &json::is_array);
    for_each_in(report, "margins",
                [&](const json& item) { result.margins.push_back(margin_of(item, findings)); });
    for_each_in(report, "changed_rules", [&](const json& item) {
        result.changed_rules.push_back(
            {text_of(item, "rule"), text_of(item, "change"), text_if_any(item, "reason")});
    });
    if (const json* const points = optional_field(report, "coverage", &json::is_array)) {
        std::transform(points->begin(), points->end(),
                       std::back_inserter(result.coverage.emplace()), cover_point_of);
    }
    return result;
}

} // namespace

RunReport read_report(const std::string& path) {
    try {
        return read_fields(parse(TextInput::open(path)), path);
    } catch (const NotAReport& reason) {
        throw Error{fmt::format("{}: is no report of a run, since {}; give the files that the "
                                "runs' --report wrote",
                                path, reason.what())};
    }
}

} // namespace lcdsim::detail::merge
