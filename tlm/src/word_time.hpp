// Adding the time that words take to a delay.
#pragma once

#include "figures/spec_figures.hpp"

#include <lcdsim/findings.hpp>

#include <systemc>

#include <cstdint>

namespace lcdsim::detail {

/// Adds `count` times `step`, and stops at the end of the kernel's time instead of wrapping.
inline void lengthen(sc_core::sc_time& delay, const sc_core::sc_time& step,
                     std::uint64_t count = 1) {
    const sc_dt::uint64 room = ~delay.value();
    if (count != 0 && step.value() > room / count) {
        delay = sc_core::sc_max_time();
    } else {
        delay += count == 1 ? step : sc_core::sc_time::from_value(step.value() * count);
    }
}

} // namespace lcdsim::detail
