// When the input ends, time runs on until the glass shows the final state.
#pragma once

#include "inspection/chip_access.hpp"

#include <algorithm>

namespace lcdsim::detail {

/// After this the chip has acted on the last edge, even if that had to outlast the I2C spike
/// filter.
inline constexpr Time last_edge_delay = std::chrono::nanoseconds{100};

/// A round time by which the glass has settled.
inline Time end_of_run(const Chip& chip) {
    return std::chrono::ceil<std::chrono::microseconds>(
        std::clamp(chip.settled_at(), chip.now(), max_time));
}

/// A twin in the very state of the chip.
inline Chip copy_of(const Chip& chip) {
    Chip twin = ChipAccess::twin(chip, chip.config());
    ChipAccess::resume(twin, chip.now(), ChipAccess::checkpoint(chip));
    return twin;
}

/// A twin whose glass shows what the chip's will, if no more input comes.
inline Chip settled_twin(const Chip& chip) {
    Chip twin = copy_of(chip);
    twin.advance(twin.now() + last_edge_delay);
    twin.advance(end_of_run(twin));
    return twin;
}

} // namespace lcdsim::detail
