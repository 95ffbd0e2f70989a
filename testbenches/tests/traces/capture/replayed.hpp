// Replays a capture held in a string, and writes down what reached the chip.
#pragma once

#include "traces/gzip.hpp"

#include <lcdsim/capture.hpp>
#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdsim::test {

inline Chip recorded_chip(Bus bus, Time resolution = {}) {
    Config config;
    config.bus = bus;
    config.checks.recorded = true;
    config.checks.resolution = resolution;
    return make_chip(bus == Bus::i2c ? "st7528" : "nt7538", config);
}

class Replayed final : private Observer {
public:
    explicit Replayed(std::string_view bytes, Bus bus = Bus::spi4, const PinMap& pins = {},
                      Time resolution = {})
        : chip{recorded_chip(bus, resolution)} {
        chip.attach(*this);
        end = Replay::from_memory(chip, "in", bytes, pins).run();
        chip.finish(end);
    }

    /// The pin's levels and the picoseconds at which they began, such as "0@0 1@5000".
    [[nodiscard]] std::string wave(Pin pin) const {
        return describe([&](Pins pins) { return std::string{letter(pins[pin])}; });
    }

    /// The same for D7 to D0.
    [[nodiscard]] std::string bus_wave() const {
        return describe([](Pins pins) {
            std::string letters;
            for (int bit = 7; bit >= 0; --bit) {
                letters += letter(pins[data_pin(bit)]);
            }
            return letters;
        });
    }

    /// What the finding about missing traffic says, or nothing.
    [[nodiscard]] std::string loss() const {
        for (const Finding& finding : chip.findings()) {
            if (finding.rule == Rule::truncated_capture) {
                return finding.message;
            }
        }
        return {};
    }

    std::string words; ///< Such as "cAF d01 ".
    Time end{};

private:
    static char letter(Level level) { return "01zx"[static_cast<int>(level)]; }

    template <typename Value>
    [[nodiscard]] std::string describe(Value value_of) const {
        std::string text;
        std::string last;
        for (const auto& [time, pins] : stamps_) {
            if (const std::string value = value_of(pins); std::exchange(last, value) != value) {
                text += fmt::format("{}{}@{}", text.empty() ? "" : " ", value, time.count());
            }
        }
        return text;
    }

    [[nodiscard]] Interests interests() const override { return {true, true}; }
    void on_pins(Time time, Pins pins) override { stamps_.emplace_back(time, pins); }
    void on_access(const Access& access) override {
        words += fmt::format("{}{:02X} ", access.reg == Register::data ? 'd' : 'c', access.value);
    }

    std::vector<std::pair<Time, Pins>> stamps_;

public:
    Chip chip; // Last, so that it is destroyed before what its observer writes to.
};

/// The message with which a capture is refused.
inline std::string refusal(std::string_view bytes, Bus bus = Bus::spi4, const PinMap& pins = {}) {
    try {
        const Replayed replayed{bytes, bus, pins};
    } catch (const Error& error) {
        return error.what();
    }
    return "it was accepted";
}

inline std::string repeated(std::string_view text, std::size_t count) {
    std::string result;
    for (std::size_t n = 0; n < count; ++n) {
        result += text;
    }
    return result;
}

} // namespace lcdsim::test
