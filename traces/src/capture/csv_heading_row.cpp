#include "capture/csv_heading_row.hpp"

#include "capture/csv_cells.hpp"

#include <array>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

/// The comma comes last, as it may also be the decimal mark.
constexpr std::array<char, 4> separators{'\t', ';', '|', ','};

} // namespace

HeadingRow as_headings(std::string_view text, std::uint64_t line) {
    HeadingRow best{line};
    Cells cells;
    for (const char separator : separators) {
        split_cells(text, separator, cells);
        HeadingRow row{line, separator, {cells.begin(), cells.end()}};
        for (std::size_t n = 0; n < cells.size() && cells.size() > 1; ++n) {
            const std::optional<TimeHeading> time = parse_time_heading(cells[n]);
            const bool is_better =
                time && time->unit && !row.time.unit && row.time.dialect == CsvDialect::plain;
            if (time && (!row.time_column || is_better)) {
                row.time_column = n;
                row.time = *time;
            }
        }
        if (row.time_column) {
            return row;
        }
        if (best.cells.size() < 2) {
            best = std::move(row);
        }
    }
    return best;
}

} // namespace lcdsim::detail::capture
