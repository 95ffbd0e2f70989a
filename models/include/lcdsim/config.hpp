// The board around a chip. What only one chip has is in that chip's Straps.
#pragma once

#include <lcdsim/display.hpp>
#include <lcdsim/findings.hpp>
#include <lcdsim/types.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim {

/// What feeds the LCD supply. A chip refuses the parts for which it has no pads.
struct Supply {
    double vdd2 = 3.3;                    ///< The analog supply, which the booster multiplies.
    double booster_efficiency = 1.0;      ///< The share of the ideal voltage left under load.
    std::optional<int> booster_stages;    ///< Where capacitors set it; empty for as many as help.
    std::optional<double> external_vout;  ///< Feeds the regulator while the booster is off.
    std::optional<double> external_v0;    ///< Is V0 while the regulator is off.
    std::optional<int> external_bias;     ///< N of a 1/N divider, used while the followers are off.
    std::optional<double> external_ratio; ///< 1 + Rb/Ra of resistors on VR.
    std::optional<double> external_vref;  ///< Replaces the internal reference.
    bool vdd2_stated = false;             ///< `vdd2` is the board's, even if it equals the default.
    bool booster_efficiency_stated = false; ///< The same for `booster_efficiency`.
};

/// Where the display clock comes from.
struct Clock {
    enum class Source : std::uint8_t {
        internal, ///< The chip's own oscillator.
        steady,   ///< An external clock of `hz`, which needs no signal and costs no events.
        pin,      ///< The edges on the chip's clock pad.
    };
    Source source = Source::internal;
    double hz = 0; ///< For Source::steady.
};

/// What DDRAM holds at power-on.
enum class RamFill : std::uint8_t { zero, noise };

/// How the rules are checked.
struct Checks {
    std::map<Rule, RuleSetting> rules; ///< Only those that depart from the defaults.

    /// Inverts a word that had a timing error, instead of taking it as it was meant.
    bool corrupt_words = false;

    /// The pins come from a recording: it may begin in the middle of a pulse, and read data in it
    /// is compared with the model's instead of being driven against it.
    bool recorded = false;

    /// The recording's sample period. A violation that is not certain at it is only a warning.
    Time resolution{};

    /// For skew and slow edges: every set-up, hold and pulse-width limit is so much longer.
    Time margin{};

    /// The serial clock of callers that send bytes and not edges; empty for the fastest legal one.
    std::optional<double> serial_hz{};
};

/// How a chip is wired, supplied and checked.
struct Config {
    Bus bus = Bus::i8080;
    double vdd = 3.3;        ///< The logic supply, which picks the AC table.
    double temperature = 25; ///< In degrees Celsius.
    RamFill ram = RamFill::zero;
    std::uint32_t ram_seed = 1; ///< For RamFill::noise.
    Glass glass;
    Supply supply;
    Clock clock;
    Checks checks;
};

/// A strap or board setting as text, as in `lcdsim run --set NAME=VALUE`.
struct Setting {
    std::string name;
    std::string value;
};

/// Of two settings with one name, the later counts.
using Settings = std::vector<Setting>;

} // namespace lcdsim
