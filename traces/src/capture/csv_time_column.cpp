#include "capture/csv_time_column.hpp"

#include "capture/csv_time.hpp"
#include "text/text.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace lcdsim::detail::capture {

std::optional<TimeColumn> read_time_column(Cells cells) {
    // A few cells that are no times are damage, which is refused when its row is played.
    const std::size_t rows = cells.size();
    cells.erase(std::remove_if(cells.begin(), cells.end(), std::not_fn(looks_like_time)),
                cells.end());
    if (2 * cells.size() <= rows || (rows > 1 && cells.front() == cells.back())) {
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
