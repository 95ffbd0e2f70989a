// Settings as text. Each option is bound to the variable that it sets.
#pragma once

#include "text/text.hpp"

#include <lcdsim/catalog.hpp>

#include <functional>
#include <utility>

namespace lcdsim::detail {

struct Option {
    SettingInfo info;
    std::function<bool(std::string_view)> set; ///< Takes lower case; returns false to refuse it.
};

using Options = std::vector<Option>;

/// List the default first.
template <typename T>
Option choice(std::string name, T& target, std::vector<std::pair<std::string, T>> choices,
              std::string_view meaning) {
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const auto& entry : choices) {
        names.push_back(entry.first);
    }
    return {{std::move(name), one_of(names), meaning}, [&target, choices](std::string_view text) {
                for (const auto& [label, value] : choices) {
                    if (label == text) {
                        target = value;
                        return true;
                    }
                }
                return false;
            }};
}

/// Sets `target` to what `parse` makes of the text, unless that is nothing.
template <typename T, typename Parse>
Option parsed(SettingInfo info, T& target, Parse parse) {
    return {std::move(info), [&target, parse](std::string_view text) {
                const auto value = parse(text);
                if (value) {
                    target = *value;
                }
                return value.has_value();
            }};
}

template <typename T>
Option number(SettingInfo info, T& target) {
    return parsed(std::move(info), target, to_number);
}

template <typename T>
Option integer(SettingInfo info, T& target) {
    return parsed(std::move(info), target, [](std::string_view text) { return to_integer(text); });
}

/// Exactly `count` bytes in hex, apart by commas or spaces.
std::optional<std::vector<std::uint8_t>> to_bytes(std::string_view text, std::size_t count);

/// Throws Error if no option has the setting's name, or it refuses the value.
void apply(const Setting& setting, const Options& options, std::string_view chip);

} // namespace lcdsim::detail
