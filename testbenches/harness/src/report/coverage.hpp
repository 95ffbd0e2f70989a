// What a run has exercised.
#pragma once

#include <lcdsim/catalog.hpp>

namespace lcdsim::detail {

struct Coverage {
    struct Command {
        CommandInfo row;
        std::uint64_t count = 0;
    };
    struct Interval {
        Rule rule = Rule::write_active;
        std::uint64_t count = 0;
    };

    explicit Coverage(const Chip& chip);

    std::vector<Command> commands;   ///< Every row of the table.
    std::vector<Interval> intervals; ///< Every timing rule of the bus.
};

} // namespace lcdsim::detail
