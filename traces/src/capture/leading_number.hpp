// Reads a decimal number eight digits at a time. Half of a VCD's bytes are the digits of its times.
#pragma once

#include <cstddef>
#include <cstdint>

namespace lcdsim::detail::capture {

/// Above 9 for a character that is no digit.
constexpr unsigned digit_of(char c) { return static_cast<unsigned char>(c) - unsigned{'0'}; }

struct LeadingNumber {
    static constexpr std::size_t most_digits = 19; ///< Any such number fits in 64 bits.

    std::uint64_t value = 0;
    std::size_t digits = 0;
};

/// Reads the digits that `text` begins with, up to `most_digits`. That many bytes must be readable.
inline LeadingNumber leading_number(const char* text) {
    constexpr std::uint64_t in_each_byte = 0x0101'0101'0101'0101;
    const auto byte = [&](int n) {
        return std::uint64_t{static_cast<unsigned char>(text[n])} << 8 * n;
    };

    // The first character is the lowest byte. A digit becomes its value, and all else 10 or more.
    std::uint64_t lanes =
        byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5) | byte(6) | byte(7);
    lanes ^= '0' * in_each_byte;
    const std::uint64_t non_digits = (lanes | (lanes + 6 * in_each_byte)) & 0xF0 * in_each_byte;
    const auto digits =
        static_cast<std::size_t>(non_digits == 0 ? 8 : __builtin_ctzll(non_digits) / 8);
    if (digits == 0) {
        return {};
    }

    // Zeros go in front, and then neighbours are joined into numbers of two, four and eight digits.
    lanes <<= 8 * (8 - digits);
    lanes = (lanes * 10 + (lanes >> 8)) & 0x00FF'00FF'00FF'00FF;
    lanes = (lanes * 100 + (lanes >> 16)) & 0x0000'FFFF'0000'FFFF;
    LeadingNumber number{(lanes * 10'000 + (lanes >> 32)) & 0xFFFF'FFFF, digits};
    while (number.digits < LeadingNumber::most_digits && digit_of(text[number.digits]) <= 9) {
        number.value = number.value * 10 + digit_of(text[number.digits++]);
    }
    return number;
}

} // namespace lcdsim::detail::capture
