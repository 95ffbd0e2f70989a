#include "table.hpp"

#include <algorithm>

namespace lcdsim::cli {

std::string Table::to_string(std::string_view indent) const {
    constexpr std::size_t gutter = 2;
    std::vector<std::size_t> widths;
    for (const Row& row : rows_) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t n = 0; n < row.size(); ++n) {
            widths[n] = std::max(widths[n], row[n].size());
        }
    }
    std::string text;
    for (const Row& row : rows_) {
        text += indent;
        for (std::size_t n = 0; n < row.size(); ++n) {
            text += row[n];
            text.append(widths[n] - row[n].size() + gutter, ' ');
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

} // namespace lcdsim::cli
