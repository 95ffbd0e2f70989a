#include "text/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace lcdsim::detail {
namespace {

std::string shift_letters(std::string_view text, char from, char to) {
    std::string result{text};
    for (char& c : result) {
        if (c >= from && c <= from + ('z' - 'a')) {
            c = static_cast<char>(c - from + to);
        }
    }
    return result;
}

template <typename T, typename... Base>
std::optional<T> parse_whole(std::string_view text, Base... base) {
    if (text.size() > 1 && text.front() == '+') {
        text.remove_prefix(1);
    }
    T value{};
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value, base...);
    return error == std::errc{} && stop == end ? std::optional{value} : std::nullopt;
}

} // namespace

std::string lower_case(std::string_view text) { return shift_letters(text, 'A', 'a'); }
std::string upper_case(std::string_view text) { return shift_letters(text, 'a', 'A'); }

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find(separator), text.size());
        if (const std::string_view piece = trim(text.substr(0, length)); !piece.empty()) {
            pieces.push_back(piece);
        }
        text.remove_prefix(std::min(length + 1, text.size()));
    }
    return pieces;
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
    std::string text;
    for (const std::string& item : items) {
        text.append(&item == items.data() ? "" : separator).append(item);
    }
    return text;
}

std::string one_of(const std::vector<std::string>& choices) {
    std::string text;
    for (std::size_t n = 0; n < choices.size(); ++n) {
        if (n > 0) {
            text += n + 1 == choices.size() ? " or " : ", ";
        }
        text += choices[n];
    }
    return text;
}

std::optional<int> to_integer(std::string_view text, int base) {
    return parse_whole<int>(trim(text), base);
}

std::optional<double> to_number(std::string_view text) {
    std::string pointed{trim(text)};
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    const std::optional<double> value = parse_whole<double>(pointed);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

} // namespace lcdsim::detail
