#include <lcdsim/pin_module.hpp>

#include "bus_outputs.hpp"
#include "display_outputs.hpp"
#include "figures/board_limits.hpp"
#include "figures/bus_pins.hpp"
#include "pin_inputs.hpp"

#include <lcdsim/catalog.hpp>

namespace lcdsim {

using namespace detail;

// An sc_vector deletes its elements, so this second one over the same ports is never destroyed.
sc_core::sc_vector<PadPorts::Port>& PadPorts::plain() const {
    if (plain_ == nullptr) {
        const auto same_port = [this](const char* /*name*/, std::size_t index) {
            return const_cast<InOut<double>*>(&(*this)[index]);
        };
        plain_ = new sc_core::sc_vector<Port>{sc_core::sc_gen_unique_name(basename()), size(),
                                              same_port};
    }
    return *plain_;
}

class PinModule::Shell {
public:
    Wiring wiring;
    std::optional<PinInputs> inputs;
    std::optional<BusOutputs> outputs;
    std::optional<DisplayOutputs> display;
};

PinModule::PinModule(const sc_core::sc_module_name& name, Chip chip)
    : Device{name, std::move(chip)}, seg{"seg", at(raw_chip().geometry().segs)},
      com{"com", at(raw_chip().geometry().coms)}, shell_{std::make_unique<Shell>()} {
    follow_power(power);
}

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
    const KernelClock clock;

    sc_core::sc_spawn_options sampling;
    sampling.spawn_method();
    const PinInputs& inputs = shell_->inputs.emplace(wiring(), chip, sampling);
    const auto drive = [this, clock](Pins pins) {
        const Time time = clock.time();
        expect_in_order(time, "a change of the pins");
        wake_at(raw_chip().drive(time, pins));
    };
    const Bus bus = chip.config().bus;
    if (shell_->outputs.emplace(wiring(), bus).can_answer()) {
        sc_core::sc_spawn([drive, &inputs] { drive(inputs.read()); }, "sample", &sampling);
    } else {
        sc_core::sc_spawn([drive, &inputs, bus] { drive(released_for_reads(inputs.read(), bus)); },
                          "sample", &sampling);
    }

    Input<double>* const v0 = wiring().slave.v0;
    if (is_bound(v0) && (chip.used_pins() & mask_of(Pin::fr)) != 0) {
        sc_core::sc_spawn_options following;
        following.spawn_method();
        following.set_sensitivity(&(*v0)->value_changed_event());
        sc_core::sc_spawn(
            [this, &chip, v0, clock] {
                const double volts = (*v0)->read();
                chip.set_external_v0(clock.time(),
                                     volts > 0 ? std::min(volts, voltage_limits.high) : 0);
                wake_at(clock.time());
            },
            "follow_v0", &following);
    }

    if (shell_->display.emplace(*this, wiring().sync, chip).needed()) {
        chip.attach(*shell_->display);
    }
}

void PinModule::on_wake() {
    if (shell_->outputs->settle(*shell_->inputs)) {
        wake_at({});
    }
    shell_->outputs->write(raw_chip());
    if (shell_->display) {
        shell_->display->write();
    }
}

} // namespace lcdsim
