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

/// How a quote is written inside a quoted cell.
enum class Quotes : std::uint8_t { doubled, bare };

/// Gives the cells without their blanks and quotes, and drops the empty ones at the end. It stops
/// one past max_columns.
void split_cells(std::string_view row, char separator, Cells& cells,
                 Quotes quotes = Quotes::doubled);

/// "0", "1", "x" and the like, and what spreadsheets make of them: "1.0" or "TRUE".
std::optional<Level> parse_level(std::string_view cell);

enum class Radix : std::uint8_t {
    unstated, ///< A word must show its radix, or be one digit.
    binary,
    octal,
    decimal, ///< A negative word is in two's complement.
    hex,
    padded, ///< Hex or binary, which the number of digits tells apart.
};

/// "hex", "bin", "oct" or "dec", short or in full, and Vivado's "unsigned" and "signed".
std::optional<Radix> parse_radix(std::string_view text);

/// A word that fits `width` bits, up to 64. It may show its own radix, as "0x1F", "1Fh", "h1F",
/// "0b11111" and "b11111" do.
std::optional<std::uint64_t> parse_word(std::string_view cell, Radix radix, int width);

} // namespace lcdsim::detail::capture
