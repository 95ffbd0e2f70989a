// What stands above the first row of values in a CSV.
#pragma once

#include "capture/capture_clock.hpp"
#include "capture/csv_columns.hpp"
#include "input/line_reader.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

/// Not counting empty ones.
inline constexpr int max_title_rows = 1000;

struct CsvHeader {
    char separator = ',';
    std::vector<CsvColumn> columns;         ///< A column's index is its Channel.
    std::optional<std::size_t> time_column; ///< Without one, each row is a sample.
    CsvDialect dialect = CsvDialect::plain;
    CaptureClock clock;
    RowClock row_clock;
    SignalTable signals;
    std::optional<std::string> first_row; ///< It had to be read to know the header for one.

    /// An ILA writes the letters of an ASCII probe between quotes, whatever they are.
    [[nodiscard]] Quotes quotes() const {
        return dialect == CsvDialect::vivado_ila ? Quotes::bare : Quotes::doubled;
    }
};

/// Throws Error.
CsvHeader read_csv_header(TextInput& input, LineReader& lines, const CaptureTimes& given);

} // namespace lcdsim::detail::capture
