#include "capture/csv_cells.hpp"

#include "capture/logic_level.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <charconv>
#include <string>

namespace lcdsim::detail::capture {
namespace {

/// The place after the quote that closes the one at `open`. Two quotes in a row close nothing.
std::size_t skip_quoted(std::string_view row, std::size_t open) {
    std::size_t position = open;
    while (position < row.size() && row[position] == '"') {
        position = std::min(row.find('"', position + 1), row.size() - 1) + 1;
    }
    return position;
}

} // namespace

void split_cells(std::string_view row, char separator, Cells& cells) {
    const auto is_blank = [&](char c) { return c == ' ' || (c == '\t' && separator != '\t'); };
    cells.clear();
    std::size_t filled = 0;
    for (std::size_t first = 0; first < row.size() && cells.size() <= max_columns;) {
        while (first < row.size() && is_blank(row[first])) {
            ++first;
        }
        std::size_t end = skip_quoted(row, first);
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
    if (word == "dec" || word == "decimal") {
        return Radix::decimal;
    }
    return std::nullopt;
}

std::optional<std::uint64_t> parse_word(std::string_view cell, Radix radix) {
    const std::string prefix = lower_case(cell.substr(0, 2));
    if (cell.size() > 1 && (cell.back() == 'h' || cell.back() == 'H')) {
        cell.remove_suffix(1);
        radix = Radix::hex;
    } else if (prefix == "0x" || (prefix == "0b" && radix != Radix::hex)) {
        cell.remove_prefix(prefix.size());
        radix = prefix == "0x" ? Radix::hex : Radix::binary;
    } else if (radix == Radix::unstated) {
        if (cell.size() != 1) {
            return std::nullopt;
        }
        radix = Radix::decimal;
    }
    std::uint64_t word = 0;
    const char* const end = cell.data() + cell.size();
    const auto [stop, error] = std::from_chars(cell.data(), end, word, static_cast<int>(radix));
    return error == std::errc{} && stop == end ? std::optional{word} : std::nullopt;
}

} // namespace lcdsim::detail::capture
