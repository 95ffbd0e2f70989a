// Times as people and instruments write them. All arithmetic is exact, and none of it wraps.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>
#include <optional>
#include <string_view>

namespace lcdsim::detail {

/// Reads "10ms", "10 µs", "1.5us" or "1,5 US", to the nearest picosecond. Throws Error, whose
/// message lacks a place, for a missing unit, a negative time or one past max_time.
Time parse_time(std::string_view text);

/// Reads "24 MHz", "1.5 GS/s" or "10000000", in hertz. "1,000 kHz" is ambiguous, and no rate.
std::optional<std::int64_t> parse_rate(std::string_view text);

/// Reads a time, or a rate such as "24MHz" or "100 MS/s" as its period. It is not rounded to
/// picoseconds, since it may be added up. Throws Error, as parse_time() does.
std::chrono::duration<double, std::pico> parse_period(std::string_view text);

/// The unit as a power of ten of picoseconds, so 3 for "ns" or "nanoseconds". Any letter case.
std::optional<int> time_unit_exponent(std::string_view unit);

/// Reads a number such as "-1.25", "1,25" or "125E-2", multiplied by ten to the `exponent` and
/// rounded. A result too large for its type becomes the largest of its sign.
std::optional<std::int64_t> parse_scaled(std::string_view text, int exponent);

/// Whether the mark stands as in "1,500": one and a half to some, and fifteen hundred to others.
bool may_group_thousands(std::string_view number, char mark);

/// A number and what follows it, both trimmed.
struct Quantity {
    std::string_view number;
    std::string_view unit;
};

Quantity split_quantity(std::string_view text);

} // namespace lcdsim::detail
