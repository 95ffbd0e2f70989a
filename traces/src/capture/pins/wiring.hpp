// Which bit of a capture drives which pin.
#pragma once

#include "capture/capture_reader.hpp"
#include "capture/pins/pin_search.hpp"

#include <lcdsim/capture.hpp>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace lcdsim::detail::capture {

struct Wiring {
    std::vector<Wire> wires;
    std::uint32_t inverted = 0; ///< A mask of pins.
    Pins initial;               ///< The constant levels, and X wherever there is a wire.
    std::vector<Connection> connections;

    Settings guessed;                               ///< As they would be given in a PinMap.
    std::map<Pin, std::vector<std::string>> likely; ///< Signals that an absent pin may be on.
};

/// Connects every pin that the chip uses. Throws Error, without a place.
Wiring connect_pins(const Chip& chip, const CaptureSignals& signals, const PinMap& map);

} // namespace lcdsim::detail::capture
