// Plays a checked script in the SystemC kernel.
#pragma once

#include "progress.hpp"
#include "run/mpu.hpp"

namespace lcdsim::cli {

/// Simulates until the program has ended, or until interrupted(), and brings the chip up to that
/// time. Returns what its `expect` lines found. A process can do this only once.
detail::Diagnosis play(Program& program, Mpu& mpu, Progress& progress);

} // namespace lcdsim::cli
