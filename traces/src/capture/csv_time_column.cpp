#include "capture/csv_time_column.hpp"

#include "capture/csv_time.hpp"
#include "text/text.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lcdsim::detail::capture {

std::optional<TimeColumn> read_time_column(const Cells& cells) {
    if (cells.empty() || !std::all_of(cells.begin(), cells.end(), looks_like_time)) {
        return std::nullopt;
    }
    TimeColumn column;
    std::vector<double> numbers;
    for (const std::string_view cell : cells) {
        if (const std::optional<double> number = to_number(without_digit_groups(cell))) {
            numbers.push_back(*number);
            column.has_fractions = column.has_fractions || *number != std::floor(*number);
        }
    }
    column.has_units = numbers.size() < cells.size();
    if (column.has_units || numbers.size() < 2) {
        return column;
    }
    std::adjacent_difference(numbers.begin(), numbers.end(), numbers.begin());
    const auto [shortest, longest] = std::minmax_element(numbers.begin() + 1, numbers.end());
    column.rises = *shortest > 0 && numbers.size() > 2;
    column.is_even = *longest < 2 * *shortest;
    column.shortest_step = *shortest;
    return *shortest < 0 ? std::nullopt : std::optional{column};
}

} // namespace lcdsim::detail::capture
