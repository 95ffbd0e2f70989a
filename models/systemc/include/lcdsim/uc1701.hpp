// UltraChip UC1701: 132 x 65 dots, monochrome.
#pragma once

#include <lcdsim/pin_module.hpp>

namespace lcdsim {

/// The pads that a board ties high or low. Config::bus stands for BM1 and BM0.
struct Uc1701Straps {
    /// DT2 and DT1: 00, 01, 10 or 11.
    enum class Duty : std::uint8_t { lines_65 = 65, lines_49 = 49, lines_33 = 33, lines_55 = 55 };

    Duty duty = Duty::lines_65;
};

/// The chip with its pins; docs/chips/uc1701.md lists those of each bus.
class Uc1701 : public PinModule {
public:
    using Straps = Uc1701Straps;

    /// Throws Error if the chip cannot be configured so.
    explicit Uc1701(const sc_core::sc_module_name& name, const Config& config = {},
                    const Straps& straps = {});

    /// The same chip without the pins.
    static Chip make_chip(const Config& config = {}, const Straps& straps = {});

    /// Puts pins on a chip from make_chip().
    Uc1701(const sc_core::sc_module_name& name, Chip chip);

    Input<bool> rst{"rst"}; ///< Active low.
    Input<bool> cs0{"cs0"}; ///< Active low.
    Input<bool> cd{"cd"};   ///< High for display data.
    Input<bool> wr0{"wr0"}; ///< /WR or R/W.
    Input<bool> wr1{"wr1"}; ///< /RD or E.
    DataPort<8> d{"d"};
    Input<bool> sck{"sck"}; ///< Pad D6.
    Input<bool> sda{"sda"}; ///< Pad D7.
};

} // namespace lcdsim
