#include "text/wording.hpp"

#include "text/text.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace lcdsim::detail {

std::string grouped(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3) {
        digits.insert(end - 3, 1, ',');
    }
    return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
    return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string all_of(const std::vector<std::string>& items) {
    std::string text;
    for (std::size_t n = 0; n < items.size(); ++n) {
        text += n == 0 ? "" : n + 1 == items.size() ? " and " : ", ";
        text += items[n];
    }
    return text;
}

std::string sentence(std::string_view phrase) {
    if (phrase.empty()) {
        return {};
    }
    const std::string_view first_word = phrase.substr(0, phrase.find(' '));
    const bool is_name =
        first_word.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") != std::string_view::npos;
    const std::size_t capitals = is_name ? 0 : 1;
    return fmt::format("{}{}{}", upper_case(phrase.substr(0, capitals)), phrase.substr(capitals),

                       phrase.back() == '.' ? "" : ".");
}

std::string code_range(std::uint8_t first, std::uint8_t last) {
    return first == last ? fmt::format("{:02X}", first) : fmt::format("{:02X}-{:02X}", first, last);
}

std::string with_sign(Time time) { return (time > Time{} ? "+" : "") + to_string(time); }

std::string roughly(Time time) {
    Time step{1};
    while (time / step >= 10'000) {
        step *= 10;
    }
    return to_string((time + step / 2) / step * step);
}

double three_digits_down(double value) {
    if (value <= 0) {
        return 0;
    }
    // Keeps a quotient that should be exactly 2.5 from becoming 2.49.
    constexpr double rounding_error = 1 + 1e-9;
    const double step = std::pow(10.0, std::floor(std::log10(value)) - 2);
    return std::floor(value * rounding_error / step) * step;
}

std::string frequency(double hz) {
    constexpr std::array<std::string_view, 4> units{"Hz", "kHz", "MHz", "GHz"};
    std::size_t unit = 0;
    for (hz = three_digits_down(hz); hz > 999.5 && unit + 1 < units.size(); hz /= 1000) {
        ++unit;
    }
    return fmt::format("{:g} {}", hz, units[unit]);
}

} // namespace lcdsim::detail
