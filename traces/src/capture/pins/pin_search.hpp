// Finds the assignment of signals to pins that scores best. Pin::d0 stands for the data bus.
#pragma once

#include "capture/pins/agreement.hpp"

namespace lcdsim::detail::capture {

struct PinChoice {
    std::vector<SignalBit> bits;        ///< Empty if the pin has no signal, or is known.
    Evidence evidence;                  ///< Where the pins are guessed.
    std::vector<SignalBit> tied;        ///< If it is in doubt, all the equally good signals.
    std::vector<SignalBit> passed_over; ///< If it has none, the likeliest that were not trusted.
};

using PinChoices = std::map<Pin, PinChoice>;

/// Among the signals that are named like them.
PinChoices find_pins(const PinQuery& query, const CaptureSignals& signals);

/// Any signal may be any pin of a serial bus, and what it does outweighs what it is called.
PinChoices guess_pins(const PinQuery& query, const CaptureSignals& signals,
                      TrafficEvidence& traffic);

/// How surely its name ties a clock or strobe to the display; a later one is surer.
enum class Claim : std::uint8_t { none, weak, usual, display, given };

/// The best assignment of the needed pins alone.
struct BusFit {
    Bus bus;
    bool is_complete;
    Claim claim;
    double mean_score; ///< Of their names.
    bool uses_own_names;
    BusSignals signals;
};

BusFit fit_by_names(const PinQuery& query, const CaptureSignals& signals);

} // namespace lcdsim::detail::capture
