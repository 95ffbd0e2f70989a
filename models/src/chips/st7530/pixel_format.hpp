// How the ST7530's pixels travel on the bus, and how they are cut down to five bits a colour.
#pragma once

#include "figures/numbers.hpp"

#include <algorithm>
#include <array>

namespace lcdsim::detail {

/// Red, green and blue, each with its most significant bit in bit 7.
using Colour = std::array<int, 3>;

struct PixelFormat {
    enum class Depth : std::uint8_t { colours_65k, colours_262k, colours_16m };

    Depth depth = Depth::colours_65k;
    int word_bits = 8;

    [[nodiscard]] int words() const {
        return depth == Depth::colours_65k ? 16 / word_bits : word_bits == 8 ? 3 : 2;
    }

    /// `bits` are the pixel's words, the first one highest.
    [[nodiscard]] Colour decode(std::uint32_t bits) const {
        const auto field = [&](int shift, unsigned mask) {
            return static_cast<int>(bits >> shift & mask);
        };
        if (depth == Depth::colours_65k) {
            return {field(8, 0xF8), field(3, 0xFC), field(0, 0x1F) << 3};
        }
        const unsigned mask = depth == Depth::colours_262k ? 0xFC : 0xFF;
        return {field(padding() + 16, mask), field(padding() + 8, mask), field(padding(), mask)};
    }

    [[nodiscard]] std::uint32_t encode(const Colour& colour) const {
        const auto [red, green, blue] = colour;
        return depth == Depth::colours_65k
                   ? static_cast<std::uint32_t>(red << 8 | green << 3 | blue >> 3)
                   : static_cast<std::uint32_t>(red << 16 | green << 8 | blue) << padding();
    }

private:
    /// Three bytes leave half of a second 16-bit word unused.
    [[nodiscard]] int padding() const { return word_bits - 8; }
};

/// What an ordered dither adds at each place before three bits are dropped.
constexpr int dither_offset(int x, int y) {
    constexpr std::array<std::uint8_t, 16> pattern{0, 4, 1, 5, 6, 2, 7, 3, 1, 5, 0, 4, 7, 3, 6, 2};
    return pattern[at((y & 3) * 4 + (x & 3))];
}

constexpr std::uint8_t five_bits(int value) { return byte(std::min(value, 0xFF) >> 3); }

} // namespace lcdsim::detail
