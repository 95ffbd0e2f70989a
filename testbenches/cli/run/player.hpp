// Plays a checked script in the SystemC kernel.
#pragma once

#include "progress.hpp"
#include "run/mpu.hpp"

namespace lcdsim::cli {

/// Simulates until the program has ended and the glass has settled, or until interrupted(), and
/// returns that time. A process can do this only once.
Time play(Program& program, Mpu& mpu, Progress& progress);

} // namespace lcdsim::cli
