// Sitronix ST7565R: 132 x 65 dots, monochrome.
#pragma once

#include <lcdsim/pin_module.hpp>

namespace lcdsim {

/// The pads that a board ties high or low. Config::bus stands for P/S and C86, Config::clock for
/// CLS, and Supply::external_ratio for IRS.
struct St7565rStraps {
    /// SEL3 to SEL1: 000, 001, 010, 011 or 100.
    enum class Duty : std::uint8_t {
        lines_65 = 65,
        lines_49 = 49,
        lines_33 = 33,
        lines_55 = 55,
        lines_53 = 53
    };

    Duty duty = Duty::lines_65;
};

/// The chip with its pins; docs/chips/st7565r.md lists those of each bus.
class St7565r : public PinModule {
public:
    using Straps = St7565rStraps;

    /// Throws Error if the chip cannot be configured so.
    explicit St7565r(const sc_core::sc_module_name& name, const Config& config = {},
                     const Straps& straps = {});

    /// The same chip without the pins.
    static Chip make_chip(const Config& config = {}, const Straps& straps = {});

    /// Puts pins on a chip from make_chip().
    St7565r(const sc_core::sc_module_name& name, Chip chip);

    Input<bool> res_n{"res_n"};
    Input<bool> cs1_n{"cs1_n"};
    Input<bool> cs2{"cs2"}; ///< High if unbound.
    Input<bool> a0{"a0"};
    Input<bool> wr_n{"wr_n"}; ///< R/W on a 6800 bus.
    Input<bool> rd_n{"rd_n"}; ///< E on a 6800 bus.
    DataPort<8> d{"d"};
    Input<bool> scl{"scl"}; ///< Pad D6.
    Input<bool> si{"si"};   ///< Pad D7.

    InOut<bool> cl{"cl"}; ///< While the internal oscillator is used.
    InOut<bool> fr{"fr"};
    InOut<bool> dof_n{"dof_n"};
    Input<bool> cl_in{"cl_in"}; ///< The CL pad, with Clock::Source::pin.
};

} // namespace lcdsim
