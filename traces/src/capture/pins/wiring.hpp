// Which bit of a capture drives which pin. This header is the way into the folder, whose parts are,
// from the bottom up:
//
//   signal_search, patch_board          what the user asks for, with --map and --tie
//   pin_words, signal_name, pin_names   what the signals are called
//   preview, traffic_evidence           what they do
//   pin_score, agreement, pin_search    the best signals for the pins of one bus
//   bus_choice, wiring                  the bus, the connections, and the refusals and hints
#pragma once

#include "capture/capture_reader.hpp"
#include "capture/pins/pin_search.hpp"

#include <lcdsim/capture.hpp>
#include <lcdsim/catalog.hpp>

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

/// Which bus the capture shows. Where nothing fits, it gives the one whose refusal will help most.
Bus choose_bus(const ChipType& type, const CaptureSignals& signals, const PinMap& map);

/// Connects every pin that the chip uses. Throws Error, without a place.
Wiring connect_pins(const Chip& chip, const CaptureSignals& signals, const PinMap& map);

} // namespace lcdsim::detail::capture
