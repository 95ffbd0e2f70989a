#include "bus_outputs.hpp"

#include "figures/bus_pins.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

template <typename T>
bool is_tristate(const InOut<T>& port) {
    const Adapter* const adapter = adapter_of(port);
    return adapter != nullptr ? adapter->is_tristate()
                              : takes_many_writers(*port[0], port->get_writer_policy());
}

bool takes_answers(const Wiring& wiring, Bus bus) {
    if (!is_parallel(bus)) {
        return bus != Bus::i2c || is_tristate(*wiring.i2c.data);
    }
    return word_bits(bus) == 16 ? is_tristate(*wiring.mpu.wide_data)
                                : is_tristate(*wiring.mpu.data);
}

} // namespace

BusOutputs::BusOutputs(const Wiring& wiring, Bus bus)
    : wiring_{wiring}, bus_{bus}, can_answer_{takes_answers(wiring, bus)} {}

void BusOutputs::write(Chip& chip) {
    const Pins levels = chip.output();
    if (driven_ == levels) {
        return;
    }
    const bool begins = std::exchange(driven_, levels) == floating;
    if (!can_answer_) {
        if (begins) {
            report_unanswered(chip);
        }
    } else if (bus_ == Bus::i2c) {
        write_level(*wiring_.i2c.data, levels[Pin::sda]);
    } else if (word_bits(bus_) == 16) {
        wide_data_.write(*wiring_.mpu.wide_data, levels);
    } else if (is_parallel(bus_)) {
        data_.write(*wiring_.mpu.data, levels);
    }
}

bool BusOutputs::settle(const PinInputs& inputs) {
    if (start_up_wakes_ == 0 || --start_up_wakes_ > 0) {
        return start_up_wakes_ > 0;
    }
    const std::uint32_t lines = is_parallel(bus_) ? word_mask(bus_) : open_drain_pins(bus_);
    const Pins levels = inputs.read();
    if ((levels.unknown & levels.high & lines) != 0) {
        driven_.reset();
    }
    return false;
}

void BusOutputs::report_unanswered(Chip& chip) const {
    const bool is_i2c = bus_ == Bus::i2c;
    chip.add_finding(
        chip.now(), Rule::unanswered_read,
        fmt::format("the chip cannot drive {} to {}, since that is bound to an input or to a "
                    "signal with a single driver; bind an {}, or use bind_split()",
                    wiring_.port_of(is_i2c ? Pin::sda : Pin::d0, bus_)->name(),
                    is_i2c ? "acknowledge" : "answer a read",
                    is_i2c ? "sc_signal_resolved" : "sc_signal_rv"));
}

Pins released_for_reads(Pins pins, Bus bus) {
    if (requests_read(pins, bus)) {
        pins.assign(Pins::data_mask, floating);
    }
    return pins;
}

} // namespace lcdsim::detail
