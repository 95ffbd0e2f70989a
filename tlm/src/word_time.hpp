// The time that words take, and adding it to a delay.
#pragma once

#include "figures/spec_figures.hpp"

#include <lcdsim/chip.hpp>

#include <systemc>

#include <cmath>
#include <cstdint>

namespace lcdsim::detail {

inline constexpr double picoseconds_per_second = 1e12;

inline Time period_of(double hz) { return Time{std::llround(picoseconds_per_second / hz)}; }

/// The period of Checks::serial_hz; zero without it, and on a parallel bus.
inline Time stated_period(const Chip& chip) {
    const std::optional<double> hz = chip.config().checks.serial_hz;
    return hz && !is_parallel(chip.config().bus) ? period_of(*hz) : Time{};
}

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
