#include "support/pin_rig.hpp"

#include "figures/bus_pins.hpp"

namespace lcdsim::test {

std::string Setup::name() const {
    return std::string{type->name()} + " on " + std::string{to_string(bus)};
}

std::vector<Setup> every_setup() {
    std::vector<Setup> setups;
    for (const ChipType* type : chip_types()) {
        for (const Bus bus : type->buses()) {
            setups.push_back({type, bus});
        }
    }
    return setups;
}

PinRig::PinRig(std::string_view name, const Config& config, const Settings& settings)
    : chip{make_chip(name, config, settings)},
      master{detail::Sequencer::create(chip.bus_spec(), *this)}, driven_{chip.idle_pins()} {
    chip.drive(now_, driven_);
}

PinRig& PinRig::start_up() {
    master->reset({}, {});
    for (const Step& step : test::start_up(chip.type().name())) {
        send(step.reg, step.words);
        wait(step.then_wait);
    }
    return *this;
}

bool PinRig::send(Register reg, const std::vector<std::uint16_t>& words) const {
    return master->write(reg, words.data(), words.size());
}

PinRig& PinRig::set(Pin pin, Level level) {
    Pins levels;
    levels.set(pin, level);
    drive(Pins::mask(pin), levels);
    return *this;
}

PinRig& PinRig::put(std::uint16_t word) {
    drive(Pins::data_mask, {word, 0});
    return *this;
}

PinRig& PinRig::release_data() {
    drive(Pins::data_mask, floating);
    return *this;
}

PinRig& PinRig::wait(Time length) {
    wait_until(now_ + length);
    return *this;
}

Dots PinRig::dots() {
    wait_until(std::max(now_, chip.settled_at()));
    return chip.dots();
}

Pins PinRig::sense() const {
    return detail::resolve(driven_, chip.output(), detail::open_drain_pins(chip.config().bus));
}

void PinRig::wait_until(Time time) {
    while (chip.next_event() <= time) {
        now_ = chip.next_event();
        chip.advance(now_);
        chip.drive(now_, sense());
    }
    now_ = std::max(now_, time);
    chip.advance(now_);
}

void PinRig::drive(std::uint32_t mask, Pins levels) {
    driven_.assign(mask, levels);
    chip.drive(now_, sense());
}

} // namespace lcdsim::test
