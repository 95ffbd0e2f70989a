// Reads a module's bound ports into one Pins.
#pragma once

#include "systemc/wiring.hpp"
#include "util/numbers.hpp"

#include <lcdsim/chip.hpp>

#include <vector>

namespace lcdsim::detail {

/// This runs for every edge, so it keeps the addresses of the signals' values, as sc_trace does.
class PinInputs {
public:
    /// Makes `process` sensitive to the ports. Throws Error if a pin that the chip needs is
    /// unbound.
    PinInputs(const Wiring& wiring, const Chip& chip, sc_core::sc_spawn_options& process);

    [[nodiscard]] Pins read() const {
        Pins pins = unbound_;
        // No branches, since the levels are as good as random.
        for (const Plain& input : plain_) {
            pins.high |= (static_cast<std::uint32_t>(*input.value) ^ input.inverted) * input.mask;
        }
        if (data_ != nullptr) {
            const Pins data = to_pins(*data_);
            pins.assign(data_mask_, data);
            for (const SharedPad& pad : shared_pads_) {
                pins.set(pad.pin, data[pad.data_pin]);
            }
        }
        for (const Resolved& input : resolved_) {
            const Level level = to_pins(*input.value)[Pin::d0];
            // Of two select pads, one that deselects for certain wins.
            if (level != input.neutral && pins[input.pin] != Level::high) {
                pins.set(input.pin, level == Level::low ? Level::high : level);
            }
        }
        return pins;
    }

private:
    struct Plain {
        const bool* value;
        std::uint32_t mask;
        std::uint32_t inverted;
    };
    struct Resolved {
        const sc_dt::sc_logic* value;
        Pin pin;
        Level neutral; ///< The level that leaves the pin low.
    };
    struct SharedPad {
        Pin data_pin;
        Pin pin;
    };

    template <typename T>
    const T* listen(const sc_core::sc_port_base* port);

    bool add(Pin pin, const sc_core::sc_port_base* port, bool inverted = false);
    bool add_data(const sc_core::sc_port_base* port);
    bool add_shared_pad(Pin pin, const Wiring& wiring, int bit_number);
    bool connect(Pin pin, const Wiring& wiring, Bus bus);

    sc_core::sc_spawn_options* process_; ///< Only during construction.
    Pins unbound_;
    std::vector<Plain> plain_;
    std::vector<Resolved> resolved_;
    std::vector<SharedPad> shared_pads_;
    const sc_dt::sc_lv_base* data_ = nullptr;
    std::uint32_t data_mask_ = 0;
};

} // namespace lcdsim::detail
