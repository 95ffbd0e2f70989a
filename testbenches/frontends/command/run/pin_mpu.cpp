#include "run/mpu.hpp"

#include <lcdsim/catalog.hpp>
#include <lcdsim/master.hpp>
#include <lcdsim/pin_module.hpp>

namespace lcdsim::cli {
namespace {

class PinMpu final : public sc_core::sc_module, public Mpu {
public:
    PinMpu(const sc_core::sc_module_name& name, Chip chip)
        : sc_module(name), master_("mpu", chip.bus_spec()) {
        const ChipType& type = chip.type();
        lcd_ = type.make_module("lcd", std::move(chip));
        lcd_->set_reporting(false);
        lcd_->bind(signals_);
        master_.bind(signals_);
    }

    Chip& chip() override { return lcd_->chip(); }

    void set_interval(Rule rule, Time length) override { master_.set_interval(rule, length); }

    void clear_intervals() override {
        master_.clear_intervals();
        const Config& config = lcd_->chip().config();
        if (config.checks.serial_hz && !is_parallel(config.bus)) {
            const std::chrono::duration<double> period{1 / *config.checks.serial_hz};
            master_.set_interval(Rule::clock_period, std::chrono::round<Time>(period));
        }
    }

    void reset(const step::Reset& pulse) override { master_.reset(pulse.width, pulse.recovery); }
    void begin_transfer() override { master_.begin_transfer(); }
    void end_transfer() override { master_.end_transfer(); }

    void write(Register reg, const std::vector<std::uint16_t>& words) override {
        master_.write(reg, words.data(), words.size());
    }

    std::optional<std::uint16_t> read(Register reg) override { return master_.read(reg); }

private:
    BusSignals signals_{"bus"};
    Master master_;
    std::unique_ptr<PinModule> lcd_;
};

} // namespace

std::unique_ptr<Mpu> make_pin_mpu(Chip chip) {
    return std::make_unique<PinMpu>("bench", std::move(chip));
}

} // namespace lcdsim::cli
