#include "pin_session.hpp"

#include "figures/bus_pins.hpp"
#include "figures/spec_figures.hpp"

#include <fmt/core.h>

#include <map>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;

struct Mpu {
    std::function<void(const Step&)> write;
    std::function<int(Register)> read;
    std::function<void()> hurry;
};

Values play(const Chip& chip, const Mpu& mpu) {
    const std::string_view name = chip.type().name();
    for (const Step& step : start_up(name)) {
        mpu.write(step);
    }
    const auto wide = [&](unsigned word) {
        return static_cast<std::uint16_t>(word & detail::word_mask(chip.config().bus));
    };
    mpu.write({Register::data, {wide(0x815A), wide(0x00FF), wide(0xFF00), wide(0x3CC3)}});

    Values reads;
    if (chip.bus_spec().reads_status) {
        reads.push_back(mpu.read(Register::command));
    }
    if (chip.bus_spec().reads_data) {
        static const std::map<std::string_view, std::uint16_t> begin_reading{{"st7586s", 0x2E},
                                                                             {"st7530", 0x5D}};
        if (const auto command = begin_reading.find(name); command != begin_reading.end()) {
            mpu.write({Register::command, {command->second}});
        }
        for (int n = 0; n < 4; ++n) {
            reads.push_back(mpu.read(Register::data));
        }
    }
    mpu.hurry();
    mpu.write({Register::data, {wide(0xA5A5), wide(0x1234)}});
    return reads;
}

} // namespace

std::string session_options(const Setup& setup) {
    return fmt::format("--chip {} --bus {} --set ram=noise", setup.type->name(),
                       to_string(setup.bus));
}

Rule rule_broken_on(Bus bus) { return is_parallel(bus) ? Rule::write_active : Rule::clock_high; }

PinSession::PinSession(const Setup& setup, lcdsim_chip* chip)
    : chip_{chip}, bus_{setup.bus}, driven_{detail::idle_bus(bus_)} {
    driven_.set(Pin::cs, bus_ != Bus::i2c);
    changes.push_back({{}, driven_});
    const Chip twin = setup.type->make_chip(on(bus_), {});
    const auto master = detail::Sequencer::create(twin.bus_spec(), *this);
    master->reset({}, {});
    reads =
        play(twin, {[&](const Step& step) {
                        master->write(step.reg, step.words.data(), step.words.size());
                        wait_until(now() + step.then_wait);
                    },
                    [&](Register reg) {
                        const auto word = master->read(reg);
                        return word ? int{*word} : -1;
                    },
                    [&] {
                        const Rule rule = rule_broken_on(bus_);
                        master->set_interval(rule, detail::minimum(twin.bus_spec(), rule) - 1ns);
                    }});
}

Values PinSession::play_words(Rig& rig) {
    return play(rig.chip,
                {[&](const Step& step) {
                     for (const std::uint16_t word : step.words) {
                         step.reg == Register::data ? rig.data({word}) : rig.cmd({word});
                     }
                     rig.wait(step.then_wait);
                 },
                 [&](Register reg) { return reg == Register::data ? rig.read() : rig.status(); },
                 [] {}});
}

Time PinSession::now() const { return Time{static_cast<Time::rep>(lcdsim_now_ps(chip_))}; }

void PinSession::wait_until(Time time) {
    lcdsim_wait_ps(chip_, static_cast<std::uint64_t>(std::max(time - now(), Time{}).count()));
}

void PinSession::drive(std::uint32_t mask, Pins levels) {
    driven_.assign(mask, levels);
    changes.push_back({now(), driven_});
    for (int number = 0; number <= LCDSIM_SDA; ++number) {
        const Level level = levels[static_cast<Pin>(number)];
        const auto pin = static_cast<lcdsim_pin>(number);
        if (detail::bit(mask & detail::bus_pins(bus_), number)) {
            level == Level::z ? lcdsim_release_pin(chip_, pin)
                              : lcdsim_set_pin(chip_, pin, level == Level::high ? 1 : 0);
        }
    }
}

Pins PinSession::sense() const {
    const long seen =
        is_parallel(bus_) ? lcdsim_get_data(chip_) : lcdsim_get_pin(chip_, LCDSIM_SDA);
    changes.push_back({now(), driven_, true});
    samples.push_back(static_cast<int>(seen));
    Pins levels{static_cast<std::uint32_t>(seen), 0};
    levels.set(Pin::sda, seen != 0);
    return levels;
}

} // namespace lcdsim::test
