// Adding the time that words take to a delay.
#pragma once

#include "util/spec_figures.hpp"

#include <lcdsim/findings.hpp>

#include <systemc>

#include <cstdint>

namespace lcdsim::detail {

/// Adds `count` times `step`, and stops at the end of the kernel's time instead of wrapping.
void lengthen(sc_core::sc_time& delay, const sc_core::sc_time& step, std::uint64_t count = 1);

} // namespace lcdsim::detail
