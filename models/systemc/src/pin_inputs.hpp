// Reads a module's bound ports into one Pins.
#pragma once

#include "figures/numbers.hpp"
#include "wiring.hpp"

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
        for (const Source<bool>& input : plain_) {
            pins.high |= static_cast<std::uint32_t>(*input.value) * input.mask;
        }
        for (const Source<sc_dt::sc_logic>& input : resolved_) {
            const Pins level = to_pins(*input.value);
            pins.high |= level.high * input.mask;
            pins.unknown |= level.unknown * input.mask;
        }
        if (data_ != nullptr) {
            const Pins data = to_pins(*data_);
            pins.assign(data_mask_, data);
            for (const SharedPad& pad : shared_pads_) {
                pins.set(pad.pin, data[pad.data_pin]);
            }
        }
        return select_high_.exists() ? with_select_high(pins) : pins;
    }

private:
    template <typename T>
    struct Source {
        const T* value;
        std::uint32_t mask;
    };
    /// A port's level is in one of the two, if it is bound.
    struct Value {
        const bool* plain = nullptr;
        const sc_dt::sc_logic* logic = nullptr;

        [[nodiscard]] bool exists() const { return plain != nullptr || logic != nullptr; }
    };
    struct SharedPad {
        Pin data_pin;
        Pin pin;
    };

    template <typename T>
    const T* listen(const sc_core::sc_port_base* port);

    Value listen_to_bit(const sc_core::sc_port_base* port);
    bool add(Pin pin, const sc_core::sc_port_base* port);
    [[nodiscard]] Pins with_select_high(Pins pins) const;
    bool add_data(const sc_core::sc_port_base* port);
    bool add_shared_pad(Pin pin, const Wiring& wiring, int bit_number);
    bool connect(Pin pin, const Wiring& wiring, Bus bus);

    sc_core::sc_spawn_options* process_; ///< Only during construction.
    Pins unbound_;
    std::vector<Source<bool>> plain_;
    std::vector<Source<sc_dt::sc_logic>> resolved_;
    std::vector<SharedPad> shared_pads_;
    const sc_dt::sc_lv_base* data_ = nullptr;
    std::uint32_t data_mask_ = 0;
    Value select_high_;
};

} // namespace lcdsim::detail
