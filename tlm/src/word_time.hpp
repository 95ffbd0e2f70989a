// How long words take, and adding that to a delay.
#pragma once

#include "bus/spec_figures.hpp"

#include <lcdsim/findings.hpp>

#include <systemc>

#include <cstdint>

namespace lcdsim::detail {

/// Eight bits and the acknowledge.
inline constexpr int i2c_byte_clocks = 9;

/// The clocks of one word on a serial bus.
int word_clocks(const BusSpec& spec);

// The shortest legal time from one word to the next.
Time write_time(const BusSpec& spec);
Time read_time(const BusSpec& spec);

/// Adds `count` times `step`, and stops at the end of the kernel's time instead of wrapping.
void lengthen(sc_core::sc_time& delay, const sc_core::sc_time& step, std::uint64_t count = 1);

} // namespace lcdsim::detail
