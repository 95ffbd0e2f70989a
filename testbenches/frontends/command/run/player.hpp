// Plays a checked script in the SystemC kernel.
#pragma once

#include "progress.hpp"
#include "run/mpu.hpp"

#include <lcdsim/harness.hpp>

namespace lcdsim::cli {

/// Simulates until the program has ended, or until interrupted() or Harness::stopped(), and brings
/// the chip up to that time. Returns what its `expect` lines found. A process can do this only
/// once.
detail::Diagnosis play(Program& program, Mpu& mpu, const Harness& harness, Progress& progress);

} // namespace lcdsim::cli
