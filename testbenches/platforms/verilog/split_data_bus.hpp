// The I/O cells between two-state RTL and a tri-state data bus.
#pragma once

#include <systemc>

#include <cstdint>

namespace platform {

/// `Value` is the type that Verilator gives the RTL's ports.
template <int Width, typename Value = std::uint32_t>
class SplitDataBus : public sc_core::sc_module {
public:
    explicit SplitDataBus(const sc_core::sc_module_name& name) : sc_module(name) {
#if SC_VERSION_MAJOR < 3
        SC_HAS_PROCESS(SplitDataBus);
#endif
        SC_METHOD(drive);
        sensitive << out << enable;
        SC_METHOD(sense);
        sensitive << pads;
    }

    sc_core::sc_in<Value> out{"out"};
    sc_core::sc_in<bool> enable{"enable"};
    sc_core::sc_out<Value> in{"in"}; ///< X and Z read as 1, so a read sampled too early is wrong.
    sc_core::sc_inout_rv<Width> pads{"pads"};

private:
    using Levels = sc_dt::sc_lv<Width>;

    void drive() { pads.write(enable.read() ? Levels(out.read()) : Levels(sc_dt::SC_LOGIC_Z)); }

    void sense() {
        Value value = 0;
        for (int bit = 0; bit < Width; ++bit) {
            value |= Value{pads.read().get_bit(bit) != sc_dt::Log_0} << bit;
        }
        in.write(value);
    }
};

} // namespace platform
