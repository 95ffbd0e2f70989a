#include "options/assignments.hpp"

#include "figures/spec_figures.hpp"
#include "input/text_input.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {

namespace {

constexpr std::string_view punctuation = " \t,;";

} // namespace

std::string cite(std::string_view text) { return "'" + excerpt(text) + "'"; }

std::string_view trim_punctuation(std::string_view text) {
    take(text, text.find_first_not_of(punctuation));
    return text.substr(0, text.find_last_not_of(punctuation) + 1);
}

Settings parse_assignments(std::string_view text, std::string_view example) {
    // A value may hold blanks and commas, so it ends only at the name before the next '='.
    const auto take_name_off_end = [](std::string_view& piece) {
        piece = trim(piece);
        const std::string_view name = piece.substr(piece.find_last_of(punctuation) + 1);
        piece.remove_suffix(name.size());
        return name;
    };
    const Error malformed{fmt::format("{} is not of the form {}", cite(text), example)};
    std::string_view piece = take(text, text.find('='));
    std::string_view name = take_name_off_end(piece);
    if (text.empty() || !trim_punctuation(piece).empty()) {
        throw Error{malformed};
    }
    Settings settings;
    while (!take(text, 1).empty()) {
        piece = take(text, text.find('='));
        const std::string_view next_name = text.empty() ? "" : take_name_off_end(piece);
        const std::string_view value = trim_punctuation(piece);
        if (name.empty() || value.empty()) {
            throw Error{malformed};
        }
        settings.push_back({lower_case(name), std::string{value}});
        name = next_name;
    }
    return settings;
}

Rule parse_interval_name(std::string_view name, const BusSpec& spec) {
    std::vector<std::string> names;
    for (const Rule rule : timing_rules(spec)) {
        if (names.emplace_back(to_string(rule)) == name) {
            return rule;
        }
    }
    throw Error{fmt::format("the {} bus has no interval {}; use {}", to_string(spec.bus),
                            cite(name), one_of(names))};
}

} // namespace lcdsim::detail
