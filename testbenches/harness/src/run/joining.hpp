// The options of a Harness, for a chip that someone else has made.
#pragma once

#include "options/harness_options.hpp"

namespace lcdsim::detail {

/// Throws Error for another chip or bus, and for what the chip can no longer take.
void apply_to(Chip& chip, const HarnessOptions& options);

} // namespace lcdsim::detail
