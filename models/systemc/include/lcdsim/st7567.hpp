// Sitronix ST7567: 132 x 65 dots, monochrome.
#pragma once

#include <lcdsim/pin_module.hpp>

namespace lcdsim {

/// The pads that a board ties high or low. Config::bus stands for PSB and C86.
struct St7567Straps {
    /// SEL2 and SEL1: 00, 01, 10 or 11.
    enum class Duty : std::uint8_t { lines_65 = 65, lines_49 = 49, lines_33 = 33, lines_55 = 55 };

    Duty duty = Duty::lines_65;
};

/// The chip with its pins; docs/chips/st7567.md lists those of each bus.
class St7567 : public PinModule {
public:
    using Straps = St7567Straps;

    /// Throws Error if the chip cannot be configured so.
    explicit St7567(const sc_core::sc_module_name& name, const Config& config = {},
                    const Straps& straps = {});

    /// The same chip without the pins.
    static Chip make_chip(const Config& config = {}, const Straps& straps = {});

    /// Puts pins on a chip from make_chip().
    St7567(const sc_core::sc_module_name& name, Chip chip);

    Input<bool> rstb{"rstb"};
    Input<bool> csb{"csb"};
    Input<bool> a0{"a0"};
    Input<bool> rwr{"rwr"}; ///< /WR or R/W.
    Input<bool> erd{"erd"}; ///< /RD or E.
    DataPort<8> d{"d"};
    Input<bool> scl{"scl"}; ///< Pad D6.
    Input<bool> sda{"sda"}; ///< Pad D7.
};

} // namespace lcdsim
