// Experiments on twins of a chip.
#pragma once

#include <lcdsim/chip.hpp>

namespace lcdsim::detail {

/// Whether the two glasses will show the same, in the same contrast, once they have settled. It
/// asks the registers and DDRAM, so the scans need not be in step.
bool will_look_alike(const Chip& a, const Chip& b);

/// Strikes at once. Unlike Chip::inject(), it leaves the words that follow to be judged as they
/// arrive, which keeps their fast path.
void strike_twin(Chip& twin, Upset upset);

} // namespace lcdsim::detail
