// Sitronix ST7528: 132 x 129 or 160 x 101 dots, 16 grays.
#pragma once

#include <lcdsim/pin_module.hpp>
#include <lcdsim/straps.hpp>

namespace lcdsim {

/// The chip with its pins; docs/chips/st7528.md lists those of each bus.
class St7528 : public PinModule {
public:
    using Straps = St7528Straps;

    /// Throws Error if the chip cannot be configured so.
    explicit St7528(const sc_core::sc_module_name& name, const Config& config = {},
                    const Straps& straps = {});

    /// The same chip without the pins.
    static Chip make_chip(const Config& config = {}, const Straps& straps = {});

    /// Puts pins on a chip from make_chip().
    St7528(const sc_core::sc_module_name& name, Chip chip);

    Input<bool> rst{"rst"}; ///< Active low.
    Input<bool> csb{"csb"};
    Input<bool> a0{"a0"};
    Input<bool> rw_wr{"rw_wr"}; ///< /WR or R/W.
    Input<bool> e_rd{"e_rd"};   ///< /RD or E.
    DataPort<8> d{"d"};
    Input<bool> sclk{"sclk"};                   ///< SPI: pad D6.
    Input<bool> sid{"sid"};                     ///< SPI: pad D7.
    Input<bool> scl{"scl"};                     ///< I2C: pad D7.
    OpenDrainPort scl_resolved{"scl_resolved"}; ///< Instead of `scl`, for a resolved signal.
    OpenDrainPort sda{"sda"};                   ///< I2C: pads D2 to D6.
    Input<bool> osc1{"osc1"};                   ///< With Clock::Source::pin.
};

} // namespace lcdsim
