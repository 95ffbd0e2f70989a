// Which of a module's ports carries which pin.
#pragma once

#include <lcdsim/ports.hpp>
#include <lcdsim/types.hpp>

#include <optional>

namespace lcdsim::detail {

/// Null stands for a pad that the chip lacks.
class Wiring {
public:
    struct Mpu {
        Input<bool>* reset = nullptr;
        Input<bool>* select = nullptr;
        Input<bool>* a0 = nullptr;
        Input<bool>* wr_or_rw = nullptr;
        Input<bool>* rd_or_e = nullptr;
        DataPort<8>* data = nullptr;
        DataPort<16>* wide_data = nullptr;
    };

    /// The plain ports, and the bits of the data bus that are the same pads.
    struct Spi {
        static constexpr int no_pad = -1;
        static constexpr int on_a0_pad = -2;

        Input<bool>* clock = nullptr;
        Input<bool>* data = nullptr;
        int clock_bit = no_pad;
        int data_bit = no_pad;
        int a0_bit = no_pad; ///< Where the clock has taken the A0 pad.
    };

    struct I2c {
        Input<bool>* clock = nullptr;
        OpenDrainPort* resolved_clock = nullptr;
        OpenDrainPort* data = nullptr;
    };

    struct Slave {
        Input<bool>* fr = nullptr;
        Input<bool>* dof = nullptr;
        Input<double>* v0 = nullptr;
    };

    /// Outputs, unless the chip listens to their pads. FRS and V0 go the way of FR.
    struct Sync {
        InOut<bool>* cl = nullptr;
        InOut<bool>* fr = nullptr;
        InOut<bool>* dof = nullptr;
        InOut<bool>* frs = nullptr;
        InOut<double>* v0 = nullptr;
    };

    Mpu mpu;
    Spi spi;
    I2c i2c;
    Slave slave;
    Sync sync;
    Input<bool>* select_high = nullptr;
    Input<bool>* clock_input = nullptr;
    Input<bool>* extb = nullptr;

    /// The plain port of a pin other than the data bus, or the resolved one for I2C data.
    [[nodiscard]] sc_core::sc_port_base* port_of(Pin pin, Bus bus) const {
        switch (pin) {
        case Pin::rst: return mpu.reset;
        case Pin::cs: return mpu.select;
        case Pin::a0: return mpu.a0;
        case Pin::wr:
        case Pin::rw: return mpu.wr_or_rw;
        case Pin::rd:
        case Pin::e: return mpu.rd_or_e;
        case Pin::scl: return bus == Bus::i2c ? i2c.clock : spi.clock;
        case Pin::sda: return bus == Bus::i2c ? as_base(i2c.data) : spi.data;
        case Pin::cl: return clock_input;
        case Pin::fr: return slave.fr;
        case Pin::dof: return slave.dof;
        case Pin::extb: return extb;
        default: return word_bits(bus) == 16 ? as_base(mpu.wide_data) : mpu.data;
        }
    }

private:
    static sc_core::sc_port_base* as_base(sc_core::sc_port_base* port) { return port; }
};

/// The user's signal that a port leads to, or null. Valid from the end of elaboration.
inline const sc_core::sc_interface* signal_of(const sc_core::sc_port_base* port) {
    if (port == nullptr) {
        return nullptr;
    }
    const Adapter* const adapter = adapter_of(*port);
    return adapter != nullptr ? adapter->first_signal() : port->get_interface();
}

inline bool is_bound(const sc_core::sc_port_base* port) { return signal_of(port) != nullptr; }

} // namespace lcdsim::detail
