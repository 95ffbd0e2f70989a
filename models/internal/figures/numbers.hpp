// Small arithmetic that several parts share.
#pragma once

#include <lcdsim/types.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace lcdsim::detail {

/// Stands for an edge that was never seen: an interval from it is longer than any real one.
inline constexpr Time long_ago = -2 * max_time;

/// The shortest step of time.
inline constexpr Time tick{1};

/// An index or an enumerator as a subscript.
template <typename T>
constexpr std::size_t at(T index) {
    return static_cast<std::size_t>(index);
}

template <typename T>
constexpr bool bit(T value, int number) {
    return ((static_cast<unsigned>(value) >> number) & 1U) != 0;
}

/// The low eight bits.
template <typename T>
constexpr std::uint8_t byte(T value) {
    return static_cast<std::uint8_t>(value);
}

/// The flags as bits, the first one highest.
template <typename... Flags>
constexpr std::uint8_t pack_bits(Flags... flags) {
    unsigned value = 0;
    ((value = value << 1 | (flags ? 1U : 0U)), ...);
    return byte(value);
}

/// The low `count` bits, in the other order.
constexpr unsigned reversed_bits(unsigned value, int count) {
    unsigned result = 0;
    for (int n = 0; n < count; ++n) {
        result = result << 1 | (value >> n & 1);
    }
    return result;
}

/// Counts up to `last` and then returns to `first`. Tells whether it did.
constexpr bool wraps(int& counter, int first, int last) {
    const bool at_end = counter >= last;
    counter = at_end ? first : counter + 1;
    return at_end;
}

/// Two bytes, the low one first.
constexpr std::uint16_t wide_word(const std::uint8_t* bytes) {
    return static_cast<std::uint16_t>(bytes[0] | bytes[1] << 8);
}

/// Copies bytes to `first` and on from there, upwards or downwards. Returns the lowest place.
inline std::uint8_t* copy_row(const std::uint8_t* bytes, std::size_t count, std::uint8_t* first,
                              bool downwards) {
    std::uint8_t* const lowest = downwards ? first + 1 - count : first;
    downwards ? std::reverse_copy(bytes, bytes + count, lowest) : std::copy_n(bytes, count, lowest);
    return lowest;
}

/// The remainder that is never negative.
constexpr int wrap(int value, int modulus) { return (value % modulus + modulus) % modulus; }

/// The remainder of a value from 0 to below twice the modulus, without a division.
constexpr int wrap_once(int value, int modulus) {
    return value < modulus ? value : value - modulus;
}

/// The low `bits` of the value, read as two's complement.
constexpr int sign_extend(int value, int bits) {
    const int half = 1 << (bits - 1);
    return wrap(value + half, 2 * half) - half;
}

template <typename... Pin>
constexpr std::uint32_t mask_of(Pin... pins) {
    return (Pins::mask(pins) | ...);
}

/// The data pins of a bus, or the bits of its words.
constexpr std::uint32_t word_mask(Bus bus) { return (1U << word_bits(bus)) - 1; }

} // namespace lcdsim::detail
