// The signals that a CSV's headings stand for.
#pragma once

#include "capture/csv_cells.hpp"
#include "capture/csv_time.hpp"
#include "capture/signal_table.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

/// The width of a column of numbers whose heading states none.
inline constexpr int number_bits = 64;

inline constexpr std::string_view ila_window_heading = "Sample in Window";

struct CsvColumn {
    std::string heading;
    Radix radix = Radix::unstated;
    bool begins_with_level = false;
};

struct CsvHeadings {
    const std::vector<std::string>& cells;
    std::size_t time_column; ///< Past the cells if there is none.
    CsvDialect dialect;
    Cells first_values;
    Cells radixes; ///< Vivado's row of them, if it is there.
};

/// Adds the columns' signals to the table. Throws Error, without a place.
std::vector<CsvColumn> declare_csv_columns(const CsvHeadings& headings, SignalTable& signals);

/// A cell of Vivado's row of radixes, which begins "Radix - UNSIGNED".
std::optional<Radix> parse_radix_cell(std::string_view cell);

/// Whether these are the headings of a protocol decoder's results.
bool is_decoder_table(const std::vector<std::string>& headings);

} // namespace lcdsim::detail::capture
