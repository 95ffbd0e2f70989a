// Writes Pins to a four-valued port.
#pragma once

#include <lcdsim/ports.hpp>

namespace lcdsim::detail {

/// It keeps a value to write, since making an sc_lv may allocate.
template <int Width>
class DataDriver {
public:
    void write(DataPort<Width>& port, Pins pins) {
        from_pins(pins, Width, value_);
        port.write(value_);
    }

private:
    sc_dt::sc_lv<Width> value_;
};

inline void write_level(OpenDrainPort& port, Level level) {
    port.write(static_cast<sc_dt::sc_logic_value_t>(level));
}

} // namespace lcdsim::detail
