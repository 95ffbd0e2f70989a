// Which bit of a capture drives which pin.
#pragma once

#include "capture/signal_table.hpp"

#include <lcdsim/capture.hpp>

#include <cstdint>
#include <vector>

namespace lcdsim::detail::capture {

struct Tap {
    Pin pin = Pin::d0;
    Channel channel = 0;
    int offset = 0; ///< From the channel's least significant bit.
    int width = 1;  ///< Of the channel.
};

struct Wiring {
    std::vector<Tap> taps;
    std::uint32_t inverted = 0; ///< A mask of pins.
    Pins initial;               ///< The constant levels, and X wherever there is a tap.
    std::vector<Connection> connections;
};

/// Connects every pin that the chip uses. Throws Error, without a place.
Wiring wire(const Chip& chip, const SignalTable& table, const PinMap& map);

} // namespace lcdsim::detail::capture
