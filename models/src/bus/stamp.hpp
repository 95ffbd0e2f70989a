// Everything that happened on the pins at one time stamp.
#pragma once

#include "figures/numbers.hpp"

namespace lcdsim::detail {

struct Stamp {
    Time time{};
    Time quiet_for{}; ///< Nothing else is going to happen to the chip for at least this long.
    Pins before;
    Pins after;

    // Masks. A pin keeps its last known level through X and Z, so 0, X, 1 is one rising edge and
    // a pin's first known level is no edge at all.
    std::uint32_t changed = 0; ///< Any change, also to or from X and Z.
    std::uint32_t high = 0;
    std::uint32_t edges = 0;

    [[nodiscard]] bool is_high(Pin pin) const { return (high & mask_of(pin)) != 0; }
    [[nodiscard]] bool has_edge(Pin pin) const { return (edges & mask_of(pin)) != 0; }
    [[nodiscard]] bool rose(Pin pin) const { return (edges & high & mask_of(pin)) != 0; }
    [[nodiscard]] bool fell(Pin pin) const { return (edges & ~high & mask_of(pin)) != 0; }

    /// The pins that are X from now on.
    [[nodiscard]] std::uint32_t at_x() const { return after.high & after.unknown; }

    /// The pins that are low from now on, or X.
    [[nodiscard]] std::uint32_t maybe_low() const { return ~high | at_x(); }

    /// Whether reset is held, the stamps of its two edges included.
    [[nodiscard]] bool in_reset() const { return ((~high | edges) & mask_of(Pin::rst)) != 0; }

    /// What an edge at this stamp latches; X and Z read as low.
    [[nodiscard]] std::uint32_t latched() const { return before.high & ~before.unknown; }
};

} // namespace lcdsim::detail
