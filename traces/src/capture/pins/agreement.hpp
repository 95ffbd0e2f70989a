// Whether signals keep time with one another, as the pins of one bus do. It settles close calls
// between names.
#pragma once

#include "capture/pins/pin_score.hpp"

#include <map>

namespace lcdsim::detail::capture {

/// The latching pin, and on a serial bus also the data, A0 and the select.
using BusSignals = std::map<Pin, PinSignal>;

BusSignals bus_signals(const Assignment& assignment, Bus bus);

/// A later one is better.
enum class Agreement : std::uint8_t {
    dead_clock, ///< It never moves, or never pauses.
    out_of_step,
    dead_data,
    unproven,
    confirmed, ///< By the A0 of spi4, the select of spi3, or the transfers of I2C.
};

/// Reads these signals alone, so that no system clock uses up the preview.
Agreement agreement_of(const BusSignals& signals, Bus bus, int word_bits,
                       const Previewer& previewer);

/// Whether the names allow `other` in place of `first`, whose own signals disagree. They allow more
/// if the traffic confirms that `other` is an SPI bus of the kind that is wanted.
bool may_replace(const Scored& other, const Scored& first, bool is_confirmed);

} // namespace lcdsim::detail::capture
