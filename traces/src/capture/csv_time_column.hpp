// What the first rows of a CSV say about its times, where the headings say too little.
#pragma once

#include "capture/csv_cells.hpp"

#include <optional>

namespace lcdsim::detail::capture {

/// What a column whose cells are times, and never fall, is like.
struct TimeColumn {
    bool has_units = false; ///< Its cells state them, or are dates.
    bool has_fractions = false;
    bool rises = false;   ///< In every row, of which there are enough to tell it from a level.
    bool is_even = false; ///< By steps that differ no more than rounding would make them.
    double shortest_step = 0;
};

/// Empty if these cells, from the top of one column, are no such times.
std::optional<TimeColumn> read_time_column(Cells cells);

} // namespace lcdsim::detail::capture
