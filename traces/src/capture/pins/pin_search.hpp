// Finds the assignment of signals to pins that scores best. Pin::d0 stands for the data bus.
#pragma once

#include "capture/pins/agreement.hpp"

#include <map>
#include <optional>
#include <vector>

namespace lcdsim::detail::capture {

/// The pins that are settled already; those that are tied have no signal.
using KnownPins = std::map<Pin, std::optional<PinSignal>>;

/// All that can be asked about a capture's signals.
struct CaptureSignals {
    const SignalTable& table;
    PinNames names;
    Previewer previewer;
    mutable std::map<std::tuple<BusSignals, Bus, int>, Agreement> agreements{};

    /// Remembers its answers. In a huge dump, all is unproven.
    [[nodiscard]] Agreement agreement(const BusSignals& signals, Bus bus, int word_bits) const;
};

struct PinQuery {
    Bus bus = Bus::spi4;
    KnownPins known;
    std::map<Pin, Level> optional; ///< Pins that may be absent, and what lets traffic through.
    bool traffic_first = false;    ///< Any signal may be any pin of a serial bus.
    int word_bits = 8;             ///< On SPI.
};

struct PinChoice {
    std::vector<SignalBit> bits;        ///< Empty if the pin has no signal.
    Evidence evidence;                  ///< Where the traffic goes first.
    std::vector<SignalBit> tied;        ///< If it is in doubt, all the equally good signals.
    std::vector<SignalBit> passed_over; ///< If it has none, the likeliest that were not trusted.
};

/// How surely the names tie a bus to the display; a later one is surer.
enum class Claim : std::uint8_t { none, weak, usual, display, given };

struct FoundPins {
    std::map<Pin, PinChoice> pins; ///< Each open pin, and a known one for its evidence.
    bool is_complete = true;       ///< No needed pin is missing.
    Claim claim = Claim::none;     ///< That of the latching pin.
    bool is_one_family = false;    ///< The needed pins share their scope and their prefix.
    bool has_prefix = false;       ///< The first of them has one.
    bool uses_own_names = false;
    double name_score = 0;
    BusSignals signals;
};

FoundPins find_pins(const PinQuery& query, const CaptureSignals& signals,
                    const SignalSearch& search, TrafficEvidence& traffic);

} // namespace lcdsim::detail::capture
