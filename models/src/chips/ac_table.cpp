#include "chips/ac_table.hpp"

#include "figures/numbers.hpp"

namespace lcdsim::detail {

AcTable amended(AcTable table, std::initializer_list<std::pair<Rule, Nanoseconds>> figures) {
    for (AcRow& row : table.rows) {
        for (const auto& [rule, minimum] : figures) {
            if (row.rule == rule) {
                row.minimum = minimum;
            }
        }
    }
    return table;
}

void enter_limits(const AcTable& table, std::size_t column, BusSpec& spec) {
    const auto time = [&](const Nanoseconds& figures) {
        return std::chrono::nanoseconds{figures[column]};
    };
    for (const AcRow& row : table.rows) {
        const bool times_a0 = row.rule == Rule::address_setup || row.rule == Rule::address_hold;
        if (!(times_a0 && spec.bus == Bus::spi3)) {
            const bool renamed = is_6800(spec.bus) && !row.symbol_6800.empty();
            spec.limits[at(row.rule)] = {time(row.minimum), renamed ? row.symbol_6800 : row.symbol};
        }
    }
    spec.access_time = time(table.access_time);
    spec.output_hold = time(table.output_hold);
    spec.output_disable = time(table.output_disable);
}

AcTable i2c_table() {
    const auto always = [](std::int64_t ns) { return Nanoseconds{ns, ns, ns}; };
    return {{
        {Rule::clock_period, always(2500), "1/fSCL"},
        {Rule::clock_low, always(1300), "tLOW"},
        {Rule::clock_high, always(600), "tHIGH"},
        {Rule::data_setup, always(100), "tSU;DAT"},
        {Rule::data_hold, always(0), "tHD;DAT"},
        {Rule::start_setup, always(600), "tSU;STA"},
        {Rule::start_hold, always(600), "tHD;STA"},
        {Rule::stop_setup, always(600), "tSU;STO"},
        {Rule::bus_free, always(1300), "tBUF"},
    }};
}

} // namespace lcdsim::detail
