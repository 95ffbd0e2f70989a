#include "chips.hpp"

#include "table.hpp"
#include "text/text.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::cli {
namespace {

constexpr std::string_view table_indent = "  ";

/// "3.0" or "1.65".
std::string volts(double value) {
    const std::string text = fmt::format("{:.2f}", value);
    return text.back() == '0' ? text.substr(0, text.size() - 1) : text;
}

std::string heading(const ChipType& type) {
    std::vector<std::string> buses;
    for (const Bus bus : type.buses()) {
        buses.emplace_back(to_string(bus));
    }
    return fmt::format("{}: {}\n  buses: {}\n  supply: {} to {} V\n", type.name(), type.summary(),
                       detail::joined(buses, ", "), volts(type.min_vdd()), volts(type.max_vdd()));
}

std::string settings(const ChipType& type) {
    Table table{{"setting", "values", "meaning"}};
    for (const SettingInfo& setting : type.settings()) {
        table.add({setting.name, setting.values, std::string{setting.meaning}});
    }
    return table.to_string(table_indent);
}

/// One cell for each bus; in it, one figure for each supply.
template <typename Figure>
void add_limit_row(Table& table, const ChipType& type, std::string_view name, Figure figure) {
    Table::Row row{std::string{name}};
    bool any = false;
    for (const Bus bus : type.buses()) {
        std::vector<std::string> nanoseconds;
        for (const double vdd : type.table_vdds()) {
            if (const std::optional<Time> time = figure(type.bus_spec(bus, vdd))) {
                nanoseconds.push_back(
                    fmt::format("{}", std::chrono::duration<double, std::nano>{*time}.count()));
            }
        }
        any = any || !nanoseconds.empty();
        row.push_back(nanoseconds.empty() ? "-" : detail::joined(nanoseconds, "/"));
    }
    if (any) {
        table.add(std::move(row));
    }
}

std::string limits(const ChipType& type) {
    std::vector<std::string> supplies;
    for (const double vdd : type.table_vdds()) {
        supplies.push_back(volts(vdd));
    }
    Table::Row header{fmt::format("ns from {} V", detail::joined(supplies, "/"))};
    for (const Bus bus : type.buses()) {
        header.emplace_back(to_string(bus));
    }
    Table table{header};
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        const auto rule = static_cast<Rule>(n);
        add_limit_row(table, type, to_string(rule), [rule](const BusSpec& spec) {
            const std::optional<Limit> limit = spec.limit(rule);
            return limit ? std::optional{limit->minimum} : std::nullopt;
        });
    }
    for (const auto& [name, member] : {std::pair{"access-time", &BusSpec::access_time},
                                       std::pair{"output-disable", &BusSpec::output_disable}}) {
        add_limit_row(table, type, name, [time = member](const BusSpec& spec) {
            return is_parallel(spec.bus) ? std::optional{spec.*time} : std::nullopt;
        });
    }
    return table.to_string(table_indent);
}

std::string commands(const ChipType& type) {
    Table table{{"code", "page", "parameters", "command"}};
    for (const CommandInfo& command : type.commands()) {
        table.add({detail::code_range(command.first_code, command.last_code),
                   command.page == CommandInfo::every_page ? "any" : std::to_string(command.page),
                   std::to_string(command.parameters), std::string{command.name}});
    }
    return table.to_string(table_indent);
}

std::string overview(const ChipType& type) {
    return fmt::format("{}\n{}\n{}\n", heading(type), settings(type), limits(type));
}

} // namespace

std::string describe_chips() {
    std::string text;
    for (const ChipType* type : chip_types()) {
        text += overview(*type);
    }
    return text + "`lcdsim chips NAME` adds a chip's commands.\n";
}

std::string describe_chip(const ChipType& type) { return overview(type) + commands(type); }

std::string describe_rules() {
    Table table{{"rule", "severity", "meaning"}};
    for (std::size_t n = 0; n < rule_count; ++n) {
        const auto rule = static_cast<Rule>(n);
        table.add({std::string{to_string(rule)}, std::string{to_string(default_severity(rule))},
                   std::string{describe(rule)}});
    }
    return table.to_string();
}

} // namespace lcdsim::cli
