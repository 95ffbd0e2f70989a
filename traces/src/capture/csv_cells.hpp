// The cells of a CSV row, and the levels and words in them.
#pragma once

#include <lcdsim/types.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

inline constexpr std::size_t max_columns = 16384;

using Cells = std::vector<std::string_view>;

/// Gives the cells without their blanks and quotes, and drops the empty ones at the end. It stops
/// one past max_columns.
void split_cells(std::string_view row, char separator, Cells& cells);

/// "0", "1", "x" and the like, and what spreadsheets make of them: "1.0" or "TRUE".
std::optional<Level> parse_level(std::string_view cell);

enum class Radix : std::uint8_t { unstated = 0, binary = 2, decimal = 10, hex = 16 };

/// "hex", "bin" or "dec", short or in full.
std::optional<Radix> parse_radix(std::string_view text);

/// A word of up to 64 bits. With Radix::unstated, it must be written like "0x1F", "1Fh" or
/// "0b11111", or be one digit.
std::optional<std::uint64_t> parse_word(std::string_view cell, Radix radix);

} // namespace lcdsim::detail::capture
