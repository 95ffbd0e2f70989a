#include <lcdsim/pin_module.hpp>

#include "systemc/display_outputs.hpp"
#include "systemc/pin_inputs.hpp"
#include "util/board_limits.hpp"
#include "util/bus_pins.hpp"

#include <lcdsim/catalog.hpp>

namespace lcdsim {

using namespace detail;

class PinModule::Shell {
public:
    Wiring wiring;
    std::optional<PinInputs> inputs;
    std::optional<DisplayOutputs> display;

    /// Drives what has changed on the data bus and SDA.
    void drive_bus(Bus bus, Pins levels) {
        if (driven_ == levels) {
            return;
        }
        driven_ = levels;
        if (bus == Bus::i2c) {
            (*wiring.i2c.data)->write(to_logic(levels[Pin::sda]));
        } else if (word_bits(bus) == 16) {
            wide_data_.write(*(*wiring.mpu.wide_data)[0], levels);
        } else if (is_parallel(bus)) {
            data_.write(*(*wiring.mpu.data)[0], levels);
        }
    }

    /// A resolved signal is X until someone drives it, but each driver slows every change of it.
    /// So the chip gives its Z only if, a delta cycle after the start, no one else has spoken.
    /// Returns whether it must be called again.
    bool settle_bus(Bus bus) {
        if (start_up_wakes_ == 0 || --start_up_wakes_ > 0) {
            return start_up_wakes_ > 0;
        }
        const std::uint32_t lines = is_parallel(bus) ? word_mask(bus) : open_drain_pins(bus);
        const Pins levels = inputs->read();
        if ((levels.unknown & levels.high & lines) != 0) {
            driven_.reset();
        }
        return false;
    }

private:
    int start_up_wakes_ = 2;
    std::optional<Pins> driven_ = floating;
    DataDriver<8> data_;
    DataDriver<16> wide_data_;
};

PinModule::PinModule(const sc_core::sc_module_name& name, Chip chip)
    : Device{name, std::move(chip)}, seg{"seg", at(raw_chip().geometry().segs)},
      com{"com", at(raw_chip().geometry().coms)}, shell_{std::make_unique<Shell>()} {}

PinModule::~PinModule() {
    if (shell_->display) {
        raw_chip().detach(*shell_->display);
    }
}

Wiring& PinModule::wiring() { return shell_->wiring; }

void PinModule::bind(BusSignals& signals) { bind(signals, signals.cs_n); }

void PinModule::bind(BusSignals& signals, sc_core::sc_signal_in_if<bool>& cs_n) {
    const Bus bus = raw_chip().config().bus;
    const Wiring& pins = wiring();
    pins.mpu.reset->bind(signals.rst_n);
    if (bus == Bus::i2c) {
        pins.i2c.clock->bind(signals.scl);
        pins.i2c.data->bind(signals.sda);
        return;
    }
    pins.mpu.select->bind(cs_n);
    if (bus != Bus::spi3) {
        pins.mpu.a0->bind(signals.a0);
    }
    if (!is_parallel(bus)) {
        pins.spi.clock->bind(signals.scl);
        pins.spi.data->bind(signals.si);
        return;
    }
    pins.mpu.wr_or_rw->bind(is_8080(bus) ? signals.wr_n : signals.rw);
    pins.mpu.rd_or_e->bind(is_8080(bus) ? signals.rd_n : signals.e);
    if (word_bits(bus) == 16) {
        pins.mpu.wide_data->bind(signals.d16);
    } else {
        pins.mpu.data->bind(signals.d);
    }
}

void PinModule::end_of_elaboration() {
    Chip& chip = raw_chip();
    const auto now = [] { return from_sc_time(sc_core::sc_time_stamp()); };

    sc_core::sc_spawn_options sampling;
    sampling.spawn_method();
    const PinInputs& inputs = shell_->inputs.emplace(wiring(), chip, sampling);
    sc_core::sc_spawn([this, &chip, &inputs, now] { wake_at(chip.drive(now(), inputs.read())); },
                      "sample", &sampling);

    Input<double>* const v0 = wiring().slave.v0;
    if (is_bound(v0) && (chip.used_pins() & mask_of(Pin::fr)) != 0) {
        sc_core::sc_spawn_options following;
        following.spawn_method();
        following.set_sensitivity(&(*v0)->value_changed_event());
        sc_core::sc_spawn(
            [this, &chip, v0, now] {
                const double volts = (*v0)->read();
                chip.set_external_v0(now(), volts > 0 ? std::min(volts, voltage_limits.high) : 0);
                wake_at(now());
            },
            "follow_v0", &following);
    }

    if (shell_->display.emplace(*this, wiring().sync, chip).needed()) {
        chip.attach(*shell_->display);
    }
}

void PinModule::on_wake() {
    const Bus bus = raw_chip().config().bus;
    if (shell_->settle_bus(bus)) {
        wake_at({});
    }
    shell_->drive_bus(bus, raw_chip().output());
    if (shell_->display) {
        shell_->display->write();
    }
}

} // namespace lcdsim
