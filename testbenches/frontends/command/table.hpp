// Text in aligned columns.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::cli {

class Table {
public:
    using Row = std::vector<std::string>;

    explicit Table(Row header) { add(std::move(header)); }

    void add(Row row) { rows_.push_back(std::move(row)); }

    [[nodiscard]] std::string to_string(std::string_view indent = {}) const;

private:
    std::vector<Row> rows_;
};

} // namespace lcdsim::cli
