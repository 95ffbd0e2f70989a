// What the sweep tries, and how it judges what it saw. Nothing here needs the kernel.
#pragma once

#include "sweep/stimulus.hpp"

#include <optional>
#include <string>
#include <vector>

namespace lcdsim::cli {

/// How far past a limit the sweep goes: the smallest step there is.
inline constexpr Time sweep_step{1};

/// One chip on one bus at one supply.
struct Corner {
    const ChipType* type = nullptr;
    double vdd = 0;
    BusSpec spec;

    /// Such as "nt7538.spi4.3V3".
    [[nodiscard]] std::string name() const;
};

/// What happened on a bench while a stimulus played. Times count from the start of that.
struct Observation {
    BrokenRules errors;
    int commands = 0; ///< How often the chip took Stimulus::command.

    // After the start of the last read.
    Time data_valid = never;
    Time bus_released = never;
};

struct Trial {
    Time length{};
    Stimulus stimulus;
    Observation seen;
};

struct SweepCase {
    enum class Kind : std::uint8_t { rule, access_time, output_disable };

    Kind kind = Kind::rule;
    Rule rule = Rule::write_active;
    Limit limit;

    /// The limit is longer than the datasheet's, because no legal word could come that soon.
    bool raised = false;

    /// At the limit, and then past it if the MPU can go there.
    std::vector<Trial> trials;

    [[nodiscard]] std::string name() const;
};

/// The names that SweepCase::name() can have.
std::vector<std::string> sweep_case_names();

std::vector<SweepCase> plan_cases(const Corner& corner);

/// The outcome of a case whose trials have been played.
struct CaseVerdict {
    bool passed = false;
    std::string at_limit;
    std::string past_limit;
};

CaseVerdict judge_case(const SweepCase& tried);

} // namespace lcdsim::cli
