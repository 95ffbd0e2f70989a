// A chip's run in time: its states, what they cost in current, and how busy its bus was.
#pragma once

#include <lcdsim/chip.hpp>

#include <array>
#include <bitset>

namespace lcdsim::detail {

/// `off` is awake with the display off.
enum class RunState : std::uint8_t { unpowered, reset, asleep, off, on };
inline constexpr std::array run_states{RunState::unpowered, RunState::reset, RunState::asleep,
                                       RunState::off, RunState::on};

constexpr std::string_view name_of(RunState state) {
    constexpr std::array<std::string_view, run_states.size()> names{"unpowered", "reset", "asleep",
                                                                    "off", "on"};
    return names[static_cast<std::size_t>(state)];
}

/// Indexed by BlankCause.
using BlankCauses = std::bitset<static_cast<std::size_t>(BlankCause::too_dark) + 1>;

/// How long a chip was in each state.
struct StateTimes {
    std::array<Time, run_states.size()> times{};
    Time standby{}; ///< The part of sleep in which the static indicator was at work.

    Time& operator[](RunState state) { return times[static_cast<std::size_t>(state)]; }
    Time operator[](RunState state) const { return times[static_cast<std::size_t>(state)]; }
    StateTimes& operator+=(const StateTimes& other);
    [[nodiscard]] Time total() const;
    [[nodiscard]] RunState longest() const;
};

/// A stretch of the run. Where a long timeline was thinned, it stands for several.
struct TimelineEntry {
    Time from{};
    RunState state = RunState::off; ///< Of several, the one that took the most time.
    BlankCauses blank_because;      ///< Only in the state `on`.
    StateTimes time_in;
    std::uint64_t merged = 1; ///< How many it stands for.
};

struct InjectedUpset {
    Time time{};
    std::string what; ///< As in `--inject`.
};

/// In µA.
struct MeanCurrent {
    double typical = 0;
    std::optional<double> maximum; ///< Empty if the datasheet lacks one for a state of the run.
};

struct RunHistory {
    /// From time 0 to Chip::now().
    static RunHistory of(const Chip& chip);

    std::vector<TimelineEntry> timeline;
    StateTimes time_in;
    std::vector<InjectedUpset> injections; ///< The first few hundred.
    MeanCurrent current;
    double bus_load = 0; ///< The share of the time in which words were on the bus.
};

} // namespace lcdsim::detail
