#include "pin_inputs.hpp"

#include "figures/bus_pins.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

/// False for a bit that bind_bit() left out.
bool has_bit(const sc_core::sc_port_base& port, int number) {
    const Adapter* const adapter = adapter_of(port);
    return adapter == nullptr || bit(adapter->bound_bits(), number);
}

} // namespace

PinInputs::PinInputs(const Wiring& wiring, const Chip& chip, sc_core::sc_spawn_options& process)
    : process_{&process}, unbound_{chip.idle_pins()} {
    const Bus bus = chip.config().bus;
    std::string missing;
    const auto miss = [&](Pin pin) {
        missing +=
            fmt::format("{}{}", missing.empty() ? "" : ", ", wiring.port_of(pin, bus)->name());
    };
    if (is_parallel(bus)) {
        data_mask_ = word_mask(bus);
        const sc_core::sc_port_base* const data = wiring.port_of(Pin::d0, bus);
        if (!add_data(data)) {
            miss(Pin::d0);
        }
        for (int number = 0; data_ != nullptr && number < word_bits(bus); ++number) {
            if (!has_bit(*data, number)) {
                miss(Pin::d0);
                missing += fmt::format(" bit {}", number);
            }
        }
    }
    // Where a chip select gates I2C, boards tie it low, and that is its idle level.
    const std::uint32_t optional = optional_pins | (bus == Bus::i2c ? mask_of(Pin::cs) : 0);
    for (int number = static_cast<int>(Pin::rst); number < pin_count; ++number) {
        const auto pin = static_cast<Pin>(number);
        if (bit(chip.used_pins(), number) && !connect(pin, wiring, bus) && !bit(optional, number)) {
            miss(pin);
        }
    }
    if (!missing.empty()) {
        throw Error{fmt::format("the {} on the {} bus needs these ports bound: {}",
                                chip.type().name(), to_string(bus), missing)};
    }
    select_high_ = listen_to_bit(wiring.select_high);
    if (select_high_.exists()) {
        unbound_.set(Pin::cs, Level::low);
    }
    process_ = nullptr;
}

bool PinInputs::connect(Pin pin, const Wiring& wiring, Bus bus) {
    if (is_parallel(bus) || (pin != Pin::scl && pin != Pin::sda && pin != Pin::a0)) {
        return add(pin, wiring.port_of(pin, bus));
    }
    if (bus == Bus::i2c) {
        return add(pin, wiring.port_of(pin, bus)) ||
               (pin == Pin::scl && add(pin, wiring.i2c.resolved_clock));
    }
    // A board may bind the pads themselves instead of the plain ports that stand for them.
    const Wiring::Spi& spi = wiring.spi;
    if (spi.clock_bit == Wiring::Spi::on_a0_pad && !is_bound(spi.clock) &&
        is_bound(wiring.mpu.data)) {
        if (pin != Pin::sda) {
            return pin == Pin::scl ? add(pin, wiring.mpu.a0)
                                   : add_shared_pad(pin, wiring, spi.a0_bit);
        }
    }
    return add(pin, wiring.port_of(pin, bus)) ||
           (pin != Pin::a0 &&
            add_shared_pad(pin, wiring, pin == Pin::scl ? spi.clock_bit : spi.data_bit));
}

template <typename T>
const T* PinInputs::listen(const sc_core::sc_port_base* port) {
    const auto* const signal =
        is_bound(port) ? dynamic_cast<const sc_core::sc_signal_in_if<T>*>(port->get_interface())
                       : nullptr;
    if (signal == nullptr) {
        return nullptr;
    }
    process_->set_sensitivity(&signal->value_changed_event());
    return &signal->read();
}

PinInputs::Value PinInputs::listen_to_bit(const sc_core::sc_port_base* port) {
    if (const Adapter* const adapter = is_bound(port) ? adapter_of(*port) : nullptr) {
        process_->set_sensitivity(&adapter->followed());
        return {nullptr, &adapter->first_bit()};
    }
    return {listen<bool>(port), listen<sc_dt::sc_logic>(port)};
}

bool PinInputs::add(Pin pin, const sc_core::sc_port_base* port) {
    const Value value = listen_to_bit(port);
    if (value.plain != nullptr) {
        plain_.push_back({value.plain, mask_of(pin)});
    } else if (value.logic != nullptr) {
        resolved_.push_back({value.logic, mask_of(pin)});
    } else {
        return false;
    }
    unbound_.set(pin, Level::low);
    return true;
}

// Of two select pads, one that deselects for certain wins.
Pins PinInputs::with_select_high(Pins pins) const {
    const Level level = (select_high_.plain != nullptr ? to_pins(*select_high_.plain)
                                                       : to_pins(*select_high_.logic))[Pin::d0];
    if (level != Level::high && pins[Pin::cs] != Level::high) {
        pins.set(Pin::cs, level == Level::low ? Level::high : level);
    }
    return pins;
}

bool PinInputs::add_data(const sc_core::sc_port_base* port) {
    if (data_ == nullptr) {
        data_ = listen<sc_dt::sc_lv<8>>(port);
    }
    if (data_ == nullptr) {
        data_ = listen<sc_dt::sc_lv<16>>(port);
    }
    return data_ != nullptr;
}

bool PinInputs::add_shared_pad(Pin pin, const Wiring& wiring, int bit_number) {
    if (bit_number < 0 || !has_bit(*wiring.mpu.data, bit_number) || !add_data(wiring.mpu.data)) {
        return false;
    }
    shared_pads_.push_back({data_pin(bit_number), pin});
    return true;
}

} // namespace lcdsim::detail
