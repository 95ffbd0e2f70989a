// An NT7538 on 4-line SPI, driven edge by edge without the kernel.
#pragma once

#include "support/files.hpp"

#include <lcdsim/catalog.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdsim::test {

using namespace std::chrono_literals;

/// Markup, a terminal's escape, a line feed, invalid UTF-8 and a valid letter.
inline const std::string awkward_name = "<img src=x>&\"'\x1B\n\xFF\xC3\xA9";

/// The clock is high and low for `half` each, and the data changes as it falls. So set-up and
/// hold times are `half` too, and the chip stays selected for a whole period after the last bit.
struct SpiBench {
    explicit SpiBench(Time half_period = 150ns, Config config = {})
        : chip{make_chip("nt7538", on_spi(std::move(config)))}, half{half_period} {
        pins.set(Pin::scl, false);
        set(Pin::sda, false, 1us);
    }

    static Config on_spi(Config config) {
        config.bus = Bus::spi4;
        return config;
    }

    void set(Pin pin, bool level, Time then_wait = {}) {
        pins.set(pin, level);
        chip.drive(now, pins);
        now += then_wait;
    }

    void reset(Time recovery = 5us) {
        set(Pin::rst, false, 20us);
        set(Pin::rst, true, recovery);
    }

    void send(Register reg, const std::vector<std::uint8_t>& bytes) {
        set(Pin::a0, reg == Register::data);
        set(Pin::cs, false);
        for (const std::uint8_t byte : bytes) {
            for (int bit = 7; bit >= 0; --bit) {
                set(Pin::sda, (byte >> bit & 1) != 0, half);
                set(Pin::scl, true, half);
                set(Pin::scl, false);
            }
        }
        now += half;
        set(Pin::cs, true, half);
    }

    void command(const std::vector<std::uint8_t>& bytes) { send(Register::command, bytes); }

    /// Power on, display on, and a dot at SEG0 and COM0.
    void light_up() {
        command({0x2F, 0xAF});
        send(Register::data, {0x01});
    }

    void finish() {
        chip.advance(now);
        chip.finish(chip.settled_at());
    }

    Chip chip;
    Time half;
    Time now{};
    Pins pins = chip.idle_pins();
};

/// What lies between the first `open` and the `close` after it; empty if there is none.
inline std::string between(std::string_view text, std::string_view open, std::string_view close) {
    const std::size_t start = text.find(open);
    if (start == std::string_view::npos) {
        return {};
    }
    text.remove_prefix(start + open.size());
    return std::string{text.substr(0, text.find(close))};
}

} // namespace lcdsim::test
