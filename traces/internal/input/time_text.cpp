#include "input/time_text.hpp"

#include "input/text_input.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <string>

namespace lcdsim::detail {
namespace {

constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr std::int64_t append_digit(std::int64_t value, int digit) {
    return value > (largest - 9) / 10 ? largest : value * 10 + digit;
}

/// Removes the first character if it is one of the two.
bool take(std::string_view& text, char one, char other) {
    const bool found = !text.empty() && (text.front() == one || text.front() == other);
    text.remove_prefix(found ? 1 : 0);
    return found;
}

/// Removes a sign, and returns -1 or 1.
int take_sign(std::string_view& text) {
    const bool negative = !text.empty() && text.front() == '-';
    take(text, '-', '+');
    return negative ? -1 : 1;
}

std::string_view take_digits(std::string_view& text) {
    std::size_t count = 0;
    while (count < text.size() && is_digit(text[count])) {
        ++count;
    }
    const std::string_view digits = text.substr(0, count);
    text.remove_prefix(count);
    return digits;
}

/// Removes an "E-6" and returns its value, or 0 if there is none.
std::optional<std::int64_t> take_exponent(std::string_view& text) {
    if (!take(text, 'e', 'E')) {
        return 0;
    }
    const int sign = take_sign(text);
    const std::string_view digits = take_digits(text);
    std::int64_t value = 0;
    for (const char digit : digits) {
        value = std::min(append_digit(value, digit - '0'), largest / 4);
    }
    return digits.empty() ? std::nullopt : std::optional{sign * value};
}

} // namespace

bool may_group_thousands(std::string_view number, char mark) {
    const std::size_t place = number.find(mark);
    return place >= 1 && place <= 3 && number.size() == place + 4 && number.front() != '0';
}

std::optional<std::int64_t> parse_scaled(std::string_view text, int exponent) {
    const int sign = take_sign(text);
    const std::string_view whole = take_digits(text);
    const std::string_view fraction = take(text, '.', ',') ? take_digits(text) : "";
    const std::optional<std::int64_t> written_exponent = take_exponent(text);
    if (!written_exponent || !text.empty() || (whole.empty() && fraction.empty())) {
        return std::nullopt;
    }

    // The digits before the scaled number's point, of which those past the written ones are 0.
    std::int64_t wanted = static_cast<std::int64_t>(whole.size()) + exponent + *written_exponent;
    std::int64_t value = 0;
    for (const std::string_view digits : {whole, fraction}) {
        for (const char digit : digits) {
            if (wanted > 0) {
                value = append_digit(value, digit - '0');
            } else if (wanted == 0 && digit >= '5' && value < largest) {
                ++value;
            }
            --wanted;
        }
    }
    for (; wanted > 0 && value != 0 && value != largest; --wanted) {
        value = append_digit(value, 0);
    }
    return sign * value;
}

std::optional<int> time_unit_exponent(std::string_view unit) {
    struct Prefix {
        std::string_view text;
        int exponent;
    };
    // The micro sign, the Greek mu, and the capital that both turn into.
    constexpr std::array<Prefix, 14> prefixes{{{"f", -3},
                                               {"femto", -3},
                                               {"p", 0},
                                               {"pico", 0},
                                               {"n", 3},
                                               {"nano", 3},
                                               {"u", 6},
                                               {"micro", 6},
                                               {"\xC2\xB5", 6},
                                               {"\xCE\xBC", 6},
                                               {"\xCE\x9C", 6},
                                               {"m", 9},
                                               {"milli", 9},
                                               {"", 12}}};
    const std::string lower = lower_case(unit);
    for (const auto& [text, exponent] : prefixes) {
        if (lower.compare(0, text.size(), text) == 0) {
            const std::string_view rest = std::string_view{lower}.substr(text.size());
            if (rest == "s" || rest == "sec" || rest == "second" || rest == "seconds") {
                return exponent;
            }
        }
    }
    return std::nullopt;
}

Quantity split_quantity(std::string_view text) {
    text = trim(text);
    const std::size_t length = text.find_last_of("0123456789.") + 1;
    std::string_view unit = text.substr(length);
    // Typesetting puts a no-break, a narrow or a thin space before a unit.
    for (const std::string_view space : {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89"}) {
        unit.remove_prefix(unit.substr(0, space.size()) == space ? space.size() : 0);
    }
    return {text.substr(0, length), trim(unit)};
}

Time parse_time(std::string_view text) {
    const auto refusal = [&](std::string_view cause) {
        return Error{fmt::format("'{}' {}", excerpt(trim(text)), cause)};
    };
    const auto [number, unit] = split_quantity(text);
    const std::optional<int> exponent = time_unit_exponent(unit);
    const std::optional<std::int64_t> picoseconds = parse_scaled(number, exponent.value_or(0));
    if (!picoseconds) {
        throw refusal("is not a time; write a number and a unit, such as 10ms or 1.5us");
    }
    if (!exponent) {
        throw refusal(fmt::format("has {} unit; use ps, ns, us, ms or s",
                                  unit.empty() ? "no" : "an unknown"));
    }
    if (*picoseconds < 0) {
        throw refusal("is negative; a time must be 0 or more");
    }
    if (may_group_thousands(number, ',')) {
        throw refusal("is ambiguous; write a decimal point, or leave out the thousands separator");
    }
    if (Time{*picoseconds} > max_time) {
        throw refusal(fmt::format("is longer than the limit of {}", to_string(max_time)));
    }
    return Time{*picoseconds};
}

std::optional<std::int64_t> parse_rate(std::string_view text) {
    constexpr std::int64_t fastest = 1'000'000'000'000;
    const auto [number, unit] = split_quantity(text);
    const std::size_t prefix =
        unit.empty() ? std::string_view::npos : std::string_view{"kmg"}.find(lower_case(unit)[0]);
    const int exponent = prefix == std::string_view::npos ? 0 : 3 * static_cast<int>(prefix + 1);
    const std::int64_t rate = parse_scaled(number, exponent).value_or(0);
    return rate > 0 && rate <= fastest && !may_group_thousands(number, ',') ? std::optional{rate}
                                                                            : std::nullopt;
}

std::chrono::duration<double, std::pico> parse_period(std::string_view text) {
    const auto [number, unit] = split_quantity(text);
    if (number == "0" && unit.empty()) {
        return {};
    }
    if (const std::optional<int> exponent = time_unit_exponent(unit)) {
        const Time rounded = parse_time(text);
        constexpr int femto = 3;
        const std::int64_t fine = parse_scaled(number, *exponent + femto).value_or(largest);
        using Picoseconds = std::chrono::duration<double, std::pico>;
        return fine == largest ? rounded : Picoseconds{static_cast<double>(fine) / 1000};
    }
    std::string base = lower_case(unit);
    base.erase(0, base.find_first_of("kmg") == 0 ? 1 : 0);
    const std::optional<std::int64_t> rate = parse_rate(text);
    if (!rate || (base != "hz" && base != "s/s" && base != "sa/s" && base != "sps")) {
        throw Error{fmt::format("'{}' is neither a time such as 10ns nor a rate such as 24MHz; "
                                "write a number and a unit",
                                excerpt(trim(text)))};
    }
    return std::chrono::duration<double, std::pico>{1e12 / static_cast<double>(*rate)};
}

} // namespace lcdsim::detail
