// What stands above the first row of values in a CSV.
#pragma once

#include "capture/csv_cells.hpp"
#include "capture/csv_time.hpp"
#include "capture/signal_table.hpp"
#include "input/line_reader.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

/// Not counting empty ones.
inline constexpr int max_title_rows = 1000;

struct CsvColumn {
    std::string heading;
    Radix radix = Radix::unstated;
};

struct CsvHeader {
    char separator = ',';
    std::vector<CsvColumn> columns;         ///< A column's index is its Channel.
    std::optional<std::size_t> time_column; ///< Without one, each row is a sample.
    RowClock clock;
    SignalTable signals;
    std::optional<std::string> first_row; ///< It had to be read to know the header for one.
};

/// `sample_period`, unless it is zero, serves if the file needs one and states none. Throws Error.
CsvHeader read_csv_header(TextInput& input, LineReader& lines, Time sample_period);

} // namespace lcdsim::detail::capture
