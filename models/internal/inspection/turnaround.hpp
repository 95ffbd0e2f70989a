// How soon the other side takes the data bus back after a read.
#pragma once

#include <lcdsim/chip.hpp>

namespace lcdsim::detail {

/// The shortest time from the end of a read until the data bus was driven; max_time if it never
/// was.
Time shortest_turnaround(const Chip& chip);

} // namespace lcdsim::detail
