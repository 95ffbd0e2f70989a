#include "options/sign_off_options.hpp"

#include "input/line_reader.hpp"
#include "input/time_text.hpp"
#include "options/assignments.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// Takes " from TIME" or " to TIME" off the end of the text.
std::optional<Time> take_bound(std::string& text, const std::string& keyword) {
    const std::size_t place = text.find(' ' + keyword + ' ');
    if (place == std::string::npos) {
        return std::nullopt;
    }
    const Time time =
        parse_time(trim_punctuation(std::string_view{text}.substr(place + keyword.size() + 2)));
    text.erase(place);
    return time;
}

/// Empty for a blank line or a comment.
std::optional<Waiver> parse_waiver(std::string_view line) {
    const std::size_t hash = std::min(line.find('#'), line.size());
    std::string terms = lower_case(trim_punctuation(line.substr(0, hash)));
    if (terms.empty()) {
        return std::nullopt;
    }
    std::replace(terms.begin(), terms.end(), '\t', ' ');
    Waiver waiver;
    waiver.span.to = take_bound(terms, "to").value_or(never);
    waiver.span.from = take_bound(terms, "from").value_or(Time{});
    const std::string_view name = trim_punctuation(terms);
    if (name.find(' ') != std::string_view::npos) {
        throw Error{fmt::format("{} is no waiver; write RULE [from TIME] [to TIME] # reason",
                                cite(trim(line)))};
    }
    waiver.rule = parse_rule(name);
    if (waiver.span.to < waiver.span.from) {
        throw Error{fmt::format("the waiver ends at {}, before it begins at {}",
                                to_string(waiver.span.to), to_string(waiver.span.from))};
    }
    waiver.reason = trim_punctuation(line.substr(std::min(hash + 1, line.size())));
    if (waiver.reason.empty()) {
        throw Error{fmt::format(
            "the waiver has no reason; give one after a #, as in `{} # qualified on the bench`",
            name)};
    }
    return waiver;
}

} // namespace

MustFind parse_must_find(std::string_view text) {
    const std::size_t equals = text.find('=');
    MustFind wanted{parse_rule(text.substr(0, equals)), std::nullopt};
    if (wanted.rule == Rule::not_found) {
        throw Error{
            "not-found is what a negative test gives when it fails; name the rule to break"};
    }
    if (equals != std::string_view::npos) {
        const int times = to_integer(trim(text.substr(equals + 1))).value_or(-1);
        if (times < 0) {
            throw Error{fmt::format("{} has no count; write RULE, or RULE=N with a whole number",
                                    cite(text))};
        }
        wanted.times = static_cast<std::uint64_t>(times);
    }
    return wanted;
}

std::vector<Waiver> read_waivers(const std::string& path) {
    TextInput input = TextInput::open(path);
    LineReader lines{input};
    std::vector<Waiver> waivers;
    while (const std::optional<std::string_view> line = lines.next()) {
        try {
            if (std::optional<Waiver> waiver = parse_waiver(*line)) {
                waiver->where = fmt::format("{}:{}", path, lines.line());
                waivers.push_back(std::move(*waiver));
            }
        } catch (const Error& error) {
            lines.fail(error.what());
        }
    }
    if (input.cut_off()) {
        lines.fail("the file is cut off here");
    }
    return waivers;
}

Injection parse_injection(std::string_view text) {
    const std::size_t sign = text.find('@');
    Injection injection{parse_upset(text.substr(0, sign)), std::nullopt};
    if (sign != std::string_view::npos) {
        injection.time = parse_time(text.substr(sign + 1));
    }
    return injection;
}

} // namespace lcdsim::detail
