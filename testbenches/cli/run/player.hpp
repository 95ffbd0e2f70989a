// Plays a checked script in the SystemC kernel.
#pragma once

#include "progress.hpp"
#include "run/mpu.hpp"

namespace lcdsim::cli {

/// Simulates until the program has ended, or until interrupted(), and brings the chip up to that
/// time. A process can do this only once.
void play(Program& program, Mpu& mpu, Progress& progress);

} // namespace lcdsim::cli
