// Sitronix ST7586S: 384 x 160 dots, four grays.
#pragma once

#include <lcdsim/pin_module.hpp>
#include <lcdsim/straps.hpp>

namespace lcdsim {

/// The chip with its pins; docs/chips/st7586s.md lists those of each bus.
class St7586s : public PinModule {
public:
    using Straps = St7586sStraps;

    /// Throws Error if the chip cannot be configured so.
    explicit St7586s(const sc_core::sc_module_name& name, const Config& config = {},
                     const Straps& straps = {});

    /// The same chip without the pins.
    static Chip make_chip(const Config& config = {}, const Straps& straps = {});

    /// Puts pins on a chip from make_chip().
    St7586s(const sc_core::sc_module_name& name, Chip chip);

    Input<bool> rstb{"rstb"};
    Input<bool> csb{"csb"};
    Input<bool> a0{"a0"};   ///< The A0 signal; on a serial bus with `scl` unbound, the pad: SCL.
    Input<bool> rwr{"rwr"}; ///< /WR or R/W.
    Input<bool> erd{"erd"}; ///< /RD or E.
    DataPort<8> d{"d"};
    Input<bool> scl{"scl"};   ///< Pad A0.
    Input<bool> sda{"sda"};   ///< Pad D0.
    Input<bool> extb{"extb"}; ///< Low permits OTP programming.
};

} // namespace lcdsim
