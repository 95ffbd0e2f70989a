// Ports that may stay unbound, and a ready-made set of signals to join them.
#pragma once

#include <systemc>

namespace lcdsim {

/// Like sc_in<T>, but it may stay unbound.
template <typename T>
class Input
    : public sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
    using Port = sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

public:
    using Port::Port;
    using Port::operator();

    /// Binds to an sc_out or sc_inout of the parent module, as sc_in does.
    void operator()(sc_core::sc_port_b<sc_core::sc_signal_inout_if<T>>& parent) {
        sc_core::sc_port_base::bind(parent);
    }
};

/// Like sc_out<T> or sc_inout<T>, but it may stay unbound.
template <typename T>
using InOut = sc_core::sc_port<sc_core::sc_signal_inout_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

/// For an sc_signal_rv<Width>.
template <int Width>
using DataPort = InOut<sc_dt::sc_lv<Width>>;

/// For an sc_signal_resolved. Z counts as high, so the pull-up needs no model.
using OpenDrainPort = InOut<sc_dt::sc_logic>;

/// A signal for every pin of every bus. PinModule::bind() and Master::bind() pick the ones that
/// their bus uses.
class BusSignals : public sc_core::sc_module {
public:
    explicit BusSignals(const sc_core::sc_module_name& name) : sc_module(name) {}

    sc_core::sc_signal<bool> rst_n{"rst_n", true};
    sc_core::sc_signal<bool> cs_n{"cs_n", true};
    sc_core::sc_signal<bool> a0{"a0"};
    sc_core::sc_signal<bool> wr_n{"wr_n", true};
    sc_core::sc_signal<bool> rd_n{"rd_n", true};
    sc_core::sc_signal<bool> e{"e"};
    sc_core::sc_signal<bool> rw{"rw"};
    sc_core::sc_signal_rv<8> d{"d"};
    sc_core::sc_signal_rv<16> d16{"d16"};
    sc_core::sc_signal<bool> scl{"scl"};
    sc_core::sc_signal<bool> si{"si"};      ///< SPI data.
    sc_core::sc_signal_resolved sda{"sda"}; ///< I2C data.
};

} // namespace lcdsim
