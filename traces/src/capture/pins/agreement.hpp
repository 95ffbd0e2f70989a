// Whether signals keep time with one another, as the pins of one bus do. It settles close calls
// between names.
#pragma once

#include "capture/pins/pin_score.hpp"

namespace lcdsim::detail::capture {

/// The latching pin, and on a serial bus also the data, A0 and the select.
using BusSignals = std::map<Pin, PinSignal>;

/// A later one is better.
enum class Agreement : std::uint8_t {
    out_of_step, ///< Or the clock is dead: it never moves, or never pauses.
    dead_data,
    unproven,
    confirmed, ///< By the A0 of spi4, the select of spi3, or the transfers of I2C.
};

/// All that can be asked about a capture's signals.
struct CaptureSignals {
    const SignalTable& table;
    PinNames names;
    Previewer previewer;
    mutable std::map<std::tuple<BusSignals, Bus, int>, Agreement> agreements{};

    /// Remembers its answers. In a huge dump, all is unproven.
    [[nodiscard]] Agreement agreement(const BusSignals& signals, Bus bus, int word_bits) const;
};

/// Whether the names allow `other` in place of `first`, whose own signals disagree. They allow more
/// if the traffic confirms that `other` is an SPI bus of the kind that is wanted.
bool may_replace(const Scored& other, const Scored& first, bool is_confirmed);

} // namespace lcdsim::detail::capture
