// Pin edges in which one interval has a chosen length and the others are comfortably legal. They
// owe nothing to lcdsim::Master, and can do what it refuses, such as a negative hold time.
#pragma once

#include <lcdsim/catalog.hpp>

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

namespace lcdsim::cli {

struct PinChange {
    Time time{};
    std::uint32_t pins = 0; ///< A Pins mask.
    Pins levels;
};

/// How often a rule is broken, and by how short an interval.
struct Breaches {
    std::uint64_t count = 0;
    Time shortest = never;

    void add(Time length) {
        ++count;
        shortest = std::min(shortest, length);
    }

    friend bool operator==(const Breaches& a, const Breaches& b) {
        return a.count == b.count && a.shortest == b.shortest;
    }
};

using BrokenRules = std::map<Rule, Breaches>;

/// A reset and a few harmless words. It begins and ends with an idle bus.
struct Stimulus {
    std::vector<PinChange> changes; ///< In order of time.
    Time duration{};
    BrokenRules broken; ///< What the edges do wrong, counted as they were laid down.

    std::uint16_t command = 0;
    int commands = 0; ///< How often `command` is written.

    Time lead_in{};    ///< From the start of the first transfer until its word is latched.
    Time read_start{}; ///< Of the last read on a parallel bus.
    Time read_end{};
};

/// `length` may be negative for a set-up or hold time. For Rule::bus_contention it is the time from
/// the end of a read until the MPU drives the data bus.
Stimulus make_stimulus(const ChipType& type, const BusSpec& spec, Rule rule, Time length);

} // namespace lcdsim::cli
