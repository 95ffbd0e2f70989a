// Pins and SystemC's four-valued types, which share their encoding.
#pragma once

#include "util/numbers.hpp"

#include <systemc>

namespace lcdsim::detail {

inline Level to_level(const sc_dt::sc_logic& logic) { return static_cast<Level>(logic.value()); }

inline sc_dt::sc_logic to_logic(Level level) { return static_cast<sc_dt::sc_logic_value_t>(level); }

/// The bits of a data bus are pins D0 and up.
inline Pins to_pins(const sc_dt::sc_lv_base& bus) { return {bus.get_word(0), bus.get_cword(0)}; }

/// Drives a data bus without allocating.
template <int Width>
class DataDriver {
public:
    void write(sc_core::sc_signal_inout_if<sc_dt::sc_lv<Width>>& signal, Pins pins) {
        constexpr std::uint32_t mask = (1U << Width) - 1;
        value_.set_word(0, pins.high & mask);
        value_.set_cword(0, pins.unknown & mask);
        signal.write(value_);
    }

private:
    sc_dt::sc_lv<Width> value_;
};

} // namespace lcdsim::detail
