// Replays a capture held in a string, and writes down what reached the chip.
#pragma once

#include "traces/gzip.hpp"

#include <lcdsim/capture.hpp>
#include <lcdsim/catalog.hpp>
#include <lcdsim/report.hpp>

#include <fmt/core.h>

#include <initializer_list>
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

    /// As the command does it: the capture tells the chip its resolution.
    Replayed(Capture capture, Bus bus, const PinMap& pins = {})
        : chip{recorded_chip(bus, capture.resolution())} {
        chip.attach(*this);
        Replay replay{chip, std::move(capture), pins};
        end = replay.run();
        replay.describe(run);
        chip.finish(end);
    }

    /// What the summary says above the findings.
    [[nodiscard]] std::string notes() const {
        std::string text;
        for (const std::string& note : run.notes) {
            text += note + '\n';
        }
        return text;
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

    /// What the first finding of the rule says, or nothing.
    [[nodiscard]] std::string message(Rule rule) const {
        for (const Finding& finding : chip.findings()) {
            if (finding.rule == rule) {
                return finding.message;
            }
        }
        return {};
    }

    [[nodiscard]] std::string loss() const { return message(Rule::truncated_capture); }

    RunInfo run;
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

inline Capture opened(std::string_view bytes, const CaptureTimes& times = {}) {
    return Capture::from_memory("in", bytes, times);
}

inline CaptureTimes with_timescale(CaptureTimes::Period unit) { return {std::nullopt, unit}; }

/// Each entry is a width, a code and a name, or else "{scope" or "}".
inline std::string vcd(std::initializer_list<std::string_view> entries,
                       std::string_view changes = "") {
    std::string text = "$timescale 1ps $end\n";
    for (const std::string_view entry : entries) {
        text += entry == "}"      ? "$upscope $end\n"
                : entry[0] == '{' ? fmt::format("$scope module {} $end\n", entry.substr(1))
                                  : fmt::format("$var wire {} $end\n", entry);
    }
    return text.append("$enddefinitions $end\n").append(changes) + "\n";
}

/// Such as "rst=(1) cs=tb.cs a0=<0>" for an absent, a connected and a tied pin.
inline std::string connections(std::string_view text, Bus bus, const PinMap& pins = {}) {
    Chip chip = recorded_chip(bus);
    const Replay replay = Replay::from_memory(chip, "in", text, pins);
    std::string list;
    for (const auto& [pin, kind, source] : replay.connections()) {
        list += fmt::format("{}={} ", to_string(pin),
                            kind == Connection::Kind::signal ? source
                            : kind == Connection::Kind::tied ? "<" + source + ">"
                                                             : "(" + source + ")");
    }
    return list;
}

inline std::string repeated(std::string_view text, std::size_t count) {
    std::string result;
    for (std::size_t n = 0; n < count; ++n) {
        result += text;
    }
    return result;
}

} // namespace lcdsim::test
