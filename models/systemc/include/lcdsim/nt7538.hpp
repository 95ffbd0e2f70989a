// Novatek NT7538: 132 x 65 dots, monochrome.
#pragma once

#include <lcdsim/pin_module.hpp>
#include <lcdsim/straps.hpp>

namespace lcdsim {

/// The chip with its pins; docs/chips/nt7538.md lists those of each bus.
class Nt7538 : public PinModule {
public:
    using Straps = Nt7538Straps;

    /// Throws Error if the chip cannot be configured so.
    explicit Nt7538(const sc_core::sc_module_name& name, const Config& config = {},
                    const Straps& straps = {});

    /// The same chip without the pins.
    static Chip make_chip(const Config& config = {}, const Straps& straps = {});

    /// Puts pins on a chip from make_chip().
    Nt7538(const sc_core::sc_module_name& name, Chip chip);

    Input<bool> res_n{"res_n"};
    Input<bool> cs1_n{"cs1_n"};
    Input<bool> cs2{"cs2"}; ///< High if unbound.
    Input<bool> a0{"a0"};
    Input<bool> wr_n{"wr_n"}; ///< R/W on a 6800 bus.
    Input<bool> rd_n{"rd_n"}; ///< E on a 6800 bus.
    DataPort<8> d{"d"};
    Input<bool> scl{"scl"}; ///< Pad D6.
    Input<bool> si{"si"};   ///< Pad D7.

    // A master's outputs.
    InOut<bool> cl{"cl"}; ///< While the internal oscillator is used.
    InOut<bool> fr{"fr"};
    InOut<bool> dof_n{"dof_n"};
    InOut<double> v0{"v0"};
    InOut<bool> frs{"frs"}; ///< The static indicator shows while it differs from FR.

    // The same pads as a slave's inputs.
    Input<bool> cl_in{"cl_in"}; ///< A master's too, with Clock::Source::pin.
    Input<bool> fr_in{"fr_in"};
    Input<bool> dof_n_in{"dof_n_in"};
    Input<double> v0_in{"v0_in"}; ///< Supply::external_v0 stands in if it is unbound.
};

} // namespace lcdsim
