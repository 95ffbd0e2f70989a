// Sitronix ST7530: 256 x 160 dots, 32 levels, under a colour filter.
#pragma once

#include <lcdsim/pin_module.hpp>
#include <lcdsim/straps.hpp>

namespace lcdsim {

/// The chip with its pins; docs/chips/st7530.md lists those of each bus.
class St7530 : public PinModule {
public:
    using Straps = St7530Straps;

    /// Throws Error if the chip cannot be configured so.
    explicit St7530(const sc_core::sc_module_name& name, const Config& config = {},
                    const Straps& straps = {});

    /// The same chip without the pins.
    static Chip make_chip(const Config& config = {}, const Straps& straps = {});

    /// Puts pins on a chip from make_chip().
    St7530(const sc_core::sc_module_name& name, Chip chip);

    Input<bool> rst{"rst"}; ///< Active low.
    Input<bool> xcs{"xcs"};
    Input<bool> a0{"a0"};
    Input<bool> rw_wr{"rw_wr"};                 ///< /WR or R/W.
    Input<bool> e_rd{"e_rd"};                   ///< /RD or E.
    DataPort<8> d{"d"};                         ///< D7 to D0, on an 8-bit bus.
    DataPort<16> d16{"d16"};                    ///< D15 to D0, on a 16-bit bus.
    Input<bool> scl{"scl"};                     ///< SPI: pad SCL. I2C: pad D7.
    Input<bool> si{"si"};                       ///< SPI data.
    OpenDrainPort scl_resolved{"scl_resolved"}; ///< I2C: instead of `scl`, for a resolved signal.
    OpenDrainPort sda{"sda"};                   ///< I2C: pads D6, D3 and D2.
    InOut<bool> cl{"cl"};                       ///< The oscillator's output.
    Input<bool> cl_in{"cl_in"};                 ///< The same pad, with Clock::Source::pin.
};

} // namespace lcdsim
