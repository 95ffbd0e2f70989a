#include "text/near_miss.hpp"

#include "text/text.hpp"

#include <algorithm>
#include <numeric>

namespace lcdsim::detail {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    // The distances from three successive prefixes of `a` to every prefix of `b`.
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> last = row;
    std::vector<std::size_t> before_last = row;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        before_last.swap(last);
        last.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min(
                {last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], before_last[j - 2] + 1);
            }
        }
    }
    return row.back();
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& names) {
    // Two slips in a short name make another name.
    std::size_t least = typed.size() < 8 ? 1 : 2;
    std::vector<std::string> nearest;
    for (const std::string& name : names) {
        const std::size_t distance = edit_distance(typed, name);
        if (distance < least) {
            least = distance;
            nearest.clear();
        }
        if (distance == least) {
            nearest.push_back(name);
        }
    }
    return nearest.empty() ? "" : ". Did you mean " + one_of(nearest) + "?";
}

} // namespace lcdsim::detail
