#include "capture/csv_cells.hpp"

#include "capture/logic_level.hpp"
#include "text/text.hpp"

#include <algorithm>
#include <charconv>
#include <string>

namespace lcdsim::detail::capture {
namespace {

/// The place after the quote that closes the one at `open`, or `open` if none does.
std::size_t skip_quoted(std::string_view row, std::size_t open, char separator, Quotes quotes) {
    if (open == row.size() || row[open] != '"') {
        return open;
    }
    for (std::size_t at = row.find('"', open + 1); at != std::string_view::npos;
         at = row.find('"', at + 1)) {
        const std::string_view next = row.substr(at + 1, 1);
        if (quotes == Quotes::bare ? next.empty() || next[0] == separator : next != "\"") {
            return at + 1;
        }
        at += quotes == Quotes::doubled ? 1 : 0;
    }
    return open;
}

/// Removes a prefix or suffix that shows the word's radix, and returns that.
std::optional<Radix> take_radix_mark(std::string_view& cell, Radix radix) {
    if (cell.size() < 2) {
        return std::nullopt;
    }
    if (cell.back() == 'h' || cell.back() == 'H') {
        cell.remove_suffix(1);
        return Radix::hex;
    }
    const std::string start = lower_case(cell.substr(0, 2));
    const bool b_is_digit = radix == Radix::hex || radix == Radix::padded;
    for (const std::string_view prefix : {"0x", "h", "0b", "b"}) {
        const bool is_binary = prefix.back() == 'b';
        if (start.rfind(prefix, 0) == 0 && !(is_binary && b_is_digit)) {
            cell.remove_prefix(prefix.size());
            return is_binary ? Radix::binary : Radix::hex;
        }
    }
    return std::nullopt;
}

/// 0 if the word cannot be read without a guess.
int base_of(Radix radix, std::size_t digits, std::size_t width) {
    switch (radix) {
    case Radix::binary: return 2;
    case Radix::octal: return 8;
    case Radix::decimal: return 10;
    case Radix::hex: return 16;
    case Radix::padded:
        return digits == 1 || digits == (width + 3) / 4 ? 16 : digits == width ? 2 : 0;
    default: return digits == 1 ? 10 : 0;
    }
}

} // namespace

void split_cells(std::string_view row, char separator, Cells& cells, Quotes quotes) {
    const auto is_blank = [&](char c) { return c == ' ' || (c == '\t' && separator != '\t'); };
    cells.clear();
    std::size_t filled = 0;
    for (std::size_t first = 0; first < row.size() && cells.size() <= max_columns;) {
        while (first < row.size() && is_blank(row[first])) {
            ++first;
        }
        std::size_t end = skip_quoted(row, first, separator, quotes);
        while (end < row.size() && row[end] != separator) {
            ++end;
        }
        std::string_view cell{row.data() + first, end - first};
        while (!cell.empty() && is_blank(cell.back())) {
            cell.remove_suffix(1);
        }
        if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
            cell = trim(cell.substr(1, cell.size() - 2));
        }
        cells.push_back(cell);
        filled = cell.empty() ? filled : cells.size();
        first = end + 1;
    }
    cells.resize(filled);
}

std::optional<Level> parse_level(std::string_view cell) {
    if (cell.size() == 1 && cell.front() != '-') { // In a table, a dash is a missing value.
        return to_level(cell.front());
    }
    const std::string word = lower_case(cell);
    const std::optional<double> number = to_number(cell);
    if (word == "false" || word == "low" || number == 0.0) {
        return Level::low;
    }
    if (word == "true" || word == "high" || number == 1.0) {
        return Level::high;
    }
    return std::nullopt;
}

std::optional<Radix> parse_radix(std::string_view text) {
    const std::string word = lower_case(text);
    if (word == "hex" || word == "hexadecimal") {
        return Radix::hex;
    }
    if (word == "bin" || word == "binary") {
        return Radix::binary;
    }
    if (word == "oct" || word == "octal") {
        return Radix::octal;
    }
    if (word == "dec" || word == "decimal" || word == "unsigned" || word == "signed") {
        return Radix::decimal;
    }
    return std::nullopt;
}

std::optional<std::uint64_t> parse_word(std::string_view cell, Radix radix, int width) {
    radix = take_radix_mark(cell, radix).value_or(radix);
    const bool negative = radix == Radix::decimal && cell.substr(0, 1) == "-";
    cell.remove_prefix(negative ? 1 : 0);
    const int base = base_of(radix, cell.size(), static_cast<std::size_t>(width));
    if (base == 0) {
        return std::nullopt;
    }
    std::uint64_t word = 0;
    const char* const end = cell.data() + cell.size();
    const auto [stop, error] = std::from_chars(cell.data(), end, word, base);
    const std::uint64_t top_bit = std::uint64_t{1} << (width - 1);
    const std::uint64_t all_bits = top_bit - 1 + top_bit;
    if (error != std::errc{} || stop != end || word > (negative ? top_bit : all_bits)) {
        return std::nullopt;
    }
    return negative ? (0 - word) & all_bits : word;
}

} // namespace lcdsim::detail::capture
