// Matching chips with their modules.
#pragma once

#include <lcdsim/chip.hpp>

namespace lcdsim::detail {

/// Passes the chip on if it is of the type with this name, and throws Error if not.
Chip require_type(std::string_view type, Chip chip);

} // namespace lcdsim::detail
