#include "capture/csv_columns.hpp"

#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

std::string_view cell_at(const Cells& cells, std::size_t column) {
    return column < cells.size() ? cells[column] : "";
}

Radix radix_by_default(const CsvHeadings& headings, std::size_t column) {
    switch (headings.dialect) {
    case CsvDialect::waveforms: return Radix::decimal;
    case CsvDialect::plain: return Radix::unstated;
    default:
        return headings.radixes.empty()
                   ? Radix::padded
                   : parse_radix_cell(cell_at(headings.radixes, column)).value_or(Radix::unstated);
    }
}

/// A heading is a name, then perhaps a range and a radix, as in "d [7:0] [hex]".
Signal column_signal(CsvColumn& column, std::string_view first_value, CsvDialect dialect) {
    std::string_view name = column.heading;
    bool holds_words =
        first_value.size() > 1 && parse_word(first_value, Radix::unstated, number_bits);
    if (const std::size_t open = name.find_last_of("[("); open != std::string_view::npos) {
        if (const auto radix = parse_radix(name.substr(open + 1, name.size() - open - 2))) {
            column.radix = *radix;
            name = trim(name.substr(0, open));
            holds_words = true;
        }
    }
    Signal signal;
    if (const auto ranged = split_range(name); ranged && ranged->range.width() <= number_bits) {
        name = ranged->name;
        signal.range = ranged->range;
    } else if (holds_words || dialect == CsvDialect::waveforms) {
        const bool may_be_bit =
            !holds_words && parse_word(first_value, Radix::decimal, number_bits).value_or(0) <= 1;
        signal.kind = may_be_bit ? Signal::Kind::bit_or_number : Signal::Kind::number;
        signal.range = {number_bits - 1, 0};
    }
    signal.name = name;
    return signal;
}

} // namespace

std::vector<CsvColumn> declare_csv_columns(const CsvHeadings& headings, SignalTable& signals) {
    const std::set<std::string_view> all{headings.cells.begin(), headings.cells.end()};
    std::vector<CsvColumn> columns;
    for (std::size_t n = 0; n < headings.cells.size(); ++n) {
        const std::string& heading = headings.cells[n];
        const std::string_view value = cell_at(headings.first_values, n);
        columns.push_back({heading, radix_by_default(headings, n), parse_level(value).has_value()});
        const bool is_bookkeeping =
            headings.dialect == CsvDialect::vivado_ila &&
            (heading == ila_window_heading || heading == "TRIGGER" || heading == "GAP");
        if (n == headings.time_column || heading.empty() || is_bookkeeping) {
            continue;
        }
        Signal signal = column_signal(columns.back(), value, headings.dialect);
        signal.channel = static_cast<Channel>(n);
        // SignalTap lists a bus and then its bits, which leave no doubt about the radix.
        const bool has_bit_columns =
            headings.dialect == CsvDialect::signaltap && signal.range.width() > 1 &&
            all.count(fmt::format("{}[{}]", signal.name, signal.range.right)) > 0;
        if (!has_bit_columns) {
            signals.add(std::move(signal));
        }
    }
    return columns;
}

std::optional<Radix> parse_radix_cell(std::string_view cell) {
    return parse_radix(trim(cell.substr(cell.rfind('-') + 1)));
}

bool is_decoder_table(const std::vector<std::string>& headings) {
    const auto has = [&](std::string_view wanted) {
        return std::any_of(headings.begin(), headings.end(), [&](const std::string& heading) {
            return heading.size() == wanted.size() && lower_case(heading) == wanted;
        });
    };
    constexpr std::size_t spi_columns = 4;
    return (has("packet id") && ((has("mosi") && has("miso") && headings.size() == spi_columns) ||
                                 has("read/write"))) ||
           (has("type") && has("start_time") && has("duration")) ||
           has("decoded protocol result") || (has("parity error") && has("framing error"));
}

} // namespace lcdsim::detail::capture
