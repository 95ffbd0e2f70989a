// AC characteristics, laid out as a datasheet prints them.
#pragma once

#include <lcdsim/findings.hpp>

#include <vector>

namespace lcdsim::detail {

/// One figure for each supply that the datasheet lists, the highest first.
using Nanoseconds = std::array<std::int64_t, 3>;

struct AcRow {
    Rule rule;
    Nanoseconds minimum;
    std::string_view symbol;
    std::string_view symbol_6800{}; ///< Where the 8080 and 6800 tables differ only in names.
};

struct AcTable {
    std::vector<AcRow> rows;
    Nanoseconds access_time{};
    Nanoseconds output_hold{};
    Nanoseconds output_disable{};
};

/// The table with other figures for some of its rules, which keep their symbols.
AcTable amended(AcTable table, std::initializer_list<std::pair<Rule, Nanoseconds>> figures);

/// Enters the figures for one supply into `spec`.
void enter_limits(const AcTable& table, std::size_t column, BusSpec& spec);

/// Fast-mode I2C.
AcTable i2c_table();

} // namespace lcdsim::detail
