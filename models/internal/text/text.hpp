// Reading names and numbers as people type them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string_view trim(std::string_view text);

/// Takes up to `length` characters off the front of the text.
inline std::string_view take(std::string_view& text, std::size_t length) {
    const std::string_view taken = text.substr(0, length);
    text.remove_prefix(taken.size());
    return taken;
}

/// The trimmed pieces between separators, without the empty ones.
std::vector<std::string_view> split(std::string_view text, char separator);

/// "a, b or c".
std::string one_of(const std::vector<std::string>& choices);

std::string joined(const std::vector<std::string>& items, std::string_view separator);

/// Empty unless all of the text is one whole number.
std::optional<int> to_integer(std::string_view text, int base = 10);

/// Empty unless all of the text is one finite number. A decimal comma counts as a point.
std::optional<double> to_number(std::string_view text);

} // namespace lcdsim::detail
