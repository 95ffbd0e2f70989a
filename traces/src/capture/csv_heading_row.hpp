// Reads a line of a CSV as if it held the headings.
#pragma once

#include "capture/csv_time.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

struct HeadingRow {
    std::uint64_t line = 0;
    char separator = ',';
    std::vector<std::string> cells;
    std::optional<std::size_t> time_column;
    TimeHeading time;
};

/// Splits at the first separator that gives a time column, or else at the first that is there.
HeadingRow as_headings(std::string_view text, std::uint64_t line);

} // namespace lcdsim::detail::capture
