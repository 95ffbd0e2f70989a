#include "support/mischief.hpp"

#include "support/pin_rig.hpp"

#include <algorithm>
#include <random>
#include <tuple>

namespace lcdsim::test {

using namespace std::chrono_literals;
using detail::at;
using detail::bit;

Mischief::Mischief(std::uint32_t seed, std::size_t size) : bytes_(size) {
    std::mt19937 random{seed};
    std::generate(bytes_.begin(), bytes_.end(), [&] { return detail::byte(random()); });
}

Chip Mischief::make_chip() {
    static const std::vector<Setup> setups = every_setup();
    const Setup setup = setups[next() % setups.size()];
    const std::uint8_t flags = next();
    Config config = on(setup.bus);
    config.checks.recorded = bit(flags, 0);
    config.checks.corrupt_words = bit(flags, 1);
    const Settings variants{{"duty", "33"},   {"role", "slave"}, {"mlb", "1"},
                            {"mode", "1"},    {"extb", "0"},     {"filter", "sprd"},
                            {"clock", "pin"}, {"clock", "9000"}};
    const std::uint8_t chosen = next();
    Settings settings;
    for (const SettingInfo& known : setup.type->settings()) {
        for (std::size_t n = 0; n < variants.size(); ++n) {
            if (known.name == variants[n].name && bit(chosen, static_cast<int>(n))) {
                settings.push_back(variants[n]);
            }
        }
    }
    return setup.type->make_chip(config, settings);
}

void Mischief::set(Chip& chip, Pin pin, Level level, Time after) {
    pins_ = pins_.value_or(chip.idle_pins());
    pins_->set(pin, level);
    chip.drive(chip.now() + after, *pins_);
}

void Mischief::clock_in(Chip& chip, Register reg, std::uint16_t word) {
    const Bus bus = chip.config().bus;
    const auto move = [&](Pin pin, bool high) {
        set(chip, pin, high ? Level::high : Level::low, 200ns);
    };
    move(Pin::cs, false);
    move(Pin::a0, reg == Register::data);
    if (is_parallel(bus)) {
        pins_->assign(Pins::data_mask, {word, 0});
        move(is_6800(bus) ? Pin::e : Pin::wr, is_6800(bus));
        move(is_6800(bus) ? Pin::e : Pin::wr, !is_6800(bus));
        return;
    }
    // Nine clocks are a 9-bit word, or a byte and its acknowledge.
    for (int n = bus == Bus::spi4 ? 7 : 8; n >= 0; --n) {
        move(Pin::scl, false);
        move(Pin::sda, bit(word, n));
        move(Pin::scl, true);
    }
}

void Mischief::send_command(Chip& chip, std::optional<CommandInfo::Kind> kind) {
    const std::vector<CommandInfo> table = chip.type().commands();
    std::vector<CommandInfo> choice;
    std::copy_if(table.begin(), table.end(), std::back_inserter(choice),
                 [&](const CommandInfo& row) { return row.kind == kind.value_or(row.kind); });
    if (choice.empty()) {
        return;
    }
    const CommandInfo& row = choice[next() % choice.size()];
    const int code = row.first_code + next() % (row.last_code - row.first_code + 1);
    chip.write(chip.now() + 1us, Register::command, static_cast<std::uint16_t>(code));
    const bool streams = std::any_of(table.begin(), table.end(), [](const CommandInfo& other) {
        return other.kind == CommandInfo::Kind::write_ram;
    });
    for (int n = 0; n < row.parameters; ++n) {
        const std::uint8_t value = next();
        chip.write(chip.now() + 1us, streams ? Register::data : Register::command,
                   value % 3 == 0 ? 0 : value);
    }
}

void Mischief::strike(Chip& chip) {
    const std::uint8_t deed = next();
    const std::uint8_t value = next();
    const Register reg = bit(deed, 7) ? Register::data : Register::command;
    const Time soon = chip.now() + 300ns;
    switch (deed % 16) {
    case 0:
        set(chip, static_cast<Pin>(value % pin_count), static_cast<Level>(next() % 4),
            1ns * next());
        break;
    case 1:
    case 2:
    case 3:
        set(chip, static_cast<Pin>(17 + value % (pin_count - 17)), static_cast<Level>(deed >> 7),
            1ns * next());
        break;
    case 4: clock_in(chip, reg, static_cast<std::uint16_t>(value | next() << 8)); break;
    case 5: chip.write(soon, reg, static_cast<std::uint16_t>(value | next() << 8)); break;
    case 6: chip.read(soon, reg); break;
    case 7: {
        const std::vector<std::uint8_t> words(at(2 * value), next());
        chip.write(soon, 1ns * next(), Register::data, words.data(), value);
        break;
    }
    case 8: chip.advance(chip.now() + (bit(deed, 7) ? 500us : 1us) * value); break;
    case 9:
        if (value < 32) {
            set(chip, Pin::rst, Level::low, 1us);
        }
        set(chip, Pin::rst, Level::high, 1us * value);
        break;
    case 10: chip.set_temperature(soon, value * 0.7 - 50); break;
    default: send_command(chip); break;
    }
}

void Mischief::strike_until_done(Chip& chip) {
    while (!done()) {
        strike(chip);
        if (chip.next_event() <= chip.now()) {
            throw Error{"the chip's next event is not in the future"};
        }
    }
}

void Mischief::look_at(const Chip& chip) {
    static_cast<void>(std::tuple{chip.dots(), chip.picture(), chip.dot_volts(),
                                 chip.display_state(), chip.explain(), chip.margins(),
                                 chip.nonvolatile()});
}

} // namespace lcdsim::test
