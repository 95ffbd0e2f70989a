// Sitronix ST7573: 132 x 33 dots, monochrome.
#pragma once

#include <lcdsim/pin_module.hpp>
#include <lcdsim/straps.hpp>

namespace lcdsim {

/// The chip with its pins; docs/chips/st7573.md lists those of each bus.
class St7573 : public PinModule {
public:
    using Straps = St7573Straps;

    /// Throws Error if the chip cannot be configured so.
    explicit St7573(const sc_core::sc_module_name& name, const Config& config = {},
                    const Straps& straps = {});

    /// The same chip without the pins.
    static Chip make_chip(const Config& config = {}, const Straps& straps = {});

    /// Puts pins on a chip from make_chip().
    St7573(const sc_core::sc_module_name& name, Chip chip);

    Input<bool> resb{"resb"};
    Input<bool> csb{"csb"};
    Input<bool> a0{"a0"};
    Input<bool> rwr{"rwr"}; ///< /WR or R/W.
    Input<bool> erd{"erd"}; ///< /RD or E.
    DataPort<8> d{"d"};
    Input<bool> sclk{"sclk"}; ///< Pad D0.
    Input<bool> sda{"sda"};   ///< Pads D1 to D3.
    Input<bool> osc{"osc"};   ///< With Clock::Source::pin.
};

} // namespace lcdsim
