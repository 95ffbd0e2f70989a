#include "report/coverage.hpp"

#include "figures/spec_figures.hpp"
#include "inspection/chip_access.hpp"

namespace lcdsim::detail {

Coverage::Coverage(const Chip& chip) {
    const std::vector<std::uint64_t>& counts = ChipAccess::command_counts(chip);
    for (const CommandInfo& row : chip.type().commands()) {
        commands.push_back({row, counts.at(commands.size())});
    }
    for (const Rule rule : timing_rules(chip.bus_spec())) {
        intervals.push_back({rule, ChipAccess::interval_count(chip, rule)});
    }
}

} // namespace lcdsim::detail
