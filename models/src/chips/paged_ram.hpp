// What the chips share whose bytes are eight dots of one column.
#pragma once

#include "figures/numbers.hpp"
#include "scan/setup.hpp"

namespace lcdsim::detail {

inline constexpr int page_height = 8;

/// Takes one bit from each of `count` bytes.
inline void unpack_row(const std::uint8_t* bytes, int count, int bit_number, std::uint8_t* codes) {
    const std::uint8_t mask = byte(1 << bit_number);
    for (int seg = 0; seg < count; ++seg) {
        codes[seg] = (bytes[seg] & mask) != 0 ? 1 : 0;
    }
}

/// A column address arrives as two commands of four bits each.
constexpr int with_low_nibble(int column, int nibble) { return (column & 0xF0) | nibble; }
constexpr int with_high_nibble(int column, int nibble) { return nibble << 4 | (column & 0x0F); }

} // namespace lcdsim::detail
