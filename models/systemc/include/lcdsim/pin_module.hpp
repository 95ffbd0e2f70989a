// The base of the pin-level modules.
#pragma once

#include <lcdsim/device.hpp>
#include <lcdsim/ports.hpp>

#include <memory>

namespace lcdsim {

namespace detail {

class Wiring;

// Makes the linker take ChipType::make_module() from lcdsim::models, though no module is named.
bool has_modules();
inline const bool modules_are_linked = has_modules();

/// The ports of a row of driver pads.
class PadPorts : public sc_core::sc_vector<InOut<double>> {
public:
    using Port =
        sc_core::sc_port<sc_core::sc_signal_inout_if<double>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
    using sc_vector::sc_vector;

    // The same ports as the type that they had in release 1.0, where InOut was an alias.
    operator sc_core::sc_vector<Port>&() { return plain(); }
    operator const sc_core::sc_vector<Port>&() const { return plain(); }

private:
    sc_core::sc_vector<Port>& plain() const;

    mutable sc_core::sc_vector<Port>* plain_ = nullptr;
};

} // namespace detail

/// A chip with pins. Those that its bus does not use may stay unbound, and so may reset and the
/// pins that only reads need; any other missing pin is an error at the end of elaboration.
class PinModule : public Device {
public:
    ~PinModule() override;

    /// Binds the pins of the configured bus.
    void bind(BusSignals& signals);

    /// The same, with a chip select of its own on a bus that it shares. I2C leaves it unbound.
    void bind(BusSignals& signals, sc_core::sc_signal_in_if<bool>& cs_n);

    // The driver outputs, in volts. The scan schedules kernel events only if one of them is bound.
    // Each is an sc_vector<InOut<double>>.
    detail::PadPorts seg;
    detail::PadPorts com;
    InOut<double> coms{"coms"}; ///< The icon common, where the chip has one.

    Input<bool> power{
        "power"}; ///< If it is bound, the chip has its supplies only while it is high.

protected:
    PinModule(const sc_core::sc_module_name& name, Chip chip);

    /// For the library's own modules, whose constructors say here which port carries which pin.
    detail::Wiring& wiring();

    void end_of_elaboration() override;

private:
    class Shell;
    friend class Master; // It looks at the wiring to tell which chip it reaches.

    void on_wake() override;

    std::unique_ptr<Shell> shell_;
};

} // namespace lcdsim
