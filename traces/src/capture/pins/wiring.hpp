// Which bit of a capture drives which pin.
#pragma once

#include "capture/capture_reader.hpp"
#include "capture/pins/pin_candidates.hpp"
#include "capture/pins/pin_guess.hpp"

#include <lcdsim/capture.hpp>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace lcdsim::detail::capture {

/// All that can be asked about a capture's signals.
struct PinSources {
    const SignalTable& table;
    PinCandidates candidates;
    Surveyor surveyor;
};

struct Wiring {
    std::vector<Tap> taps;
    std::uint32_t inverted = 0; ///< A mask of pins.
    Pins initial;               ///< The constant levels, and X wherever there is a tap.
    std::vector<Connection> connections;

    Settings guessed;                               ///< As they would be given in a PinMap.
    std::map<Pin, std::vector<std::string>> likely; ///< Signals that an absent pin may be on.
};

/// Connects every pin that the chip uses. Throws Error, without a place.
Wiring wire(const Chip& chip, const PinSources& sources, const PinMap& map);

/// Just the clock and data of whichever serial bus it is; neither if they are in doubt.
KnownPins connect_serial_pair(const PinSources& sources, const PinMap& map);

} // namespace lcdsim::detail::capture
