// What the fuzzers of the capture formats share.
#pragma once

#include <lcdsim/capture.hpp>
#include <lcdsim/catalog.hpp>
#include <lcdsim/report.hpp>

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lcdsim::fuzz {

inline std::string as_text(const std::uint8_t* bytes, std::size_t count) {
    return {reinterpret_cast<const char*>(bytes), count};
}

/// The only way in which the bytes may fail is an Error. Their count picks the chip and the
/// options, so that any real capture serves as a seed.
inline void replay(std::string_view bytes) {
    using namespace std::chrono_literals;
    struct Setup {
        std::optional<Bus> bus;
        PinMap pins;
    };
    static const std::array<Setup, 7> setups{{
        {Bus::spi4, {{}, {{"a0", "0"}}}},
        {Bus::i2c, {{}, {}, "tb"}},
        {Bus::i8080, {}},
        {Bus::m6800, {{{"d", "d[0:7]"}, {"e", "!wr"}}}},
        {Bus::spi3, {{{"scl", "#1"}}, {}, "", true}},
        {std::nullopt, {}},
        {std::nullopt, {{}, {}, "", true}},
    }};
    static const std::array<CaptureTimes, 3> times{{{}, {100ns}, {std::nullopt, 41.5ns}}};
    const Setup& setup = setups[bytes.size() % setups.size()];
    try {
        Capture capture = Capture::from_memory("fuzz", bytes, times[bytes.size() % times.size()]);
        const ChipType& type = *chip_types()[bytes.size() / setups.size() % chip_types().size()];
        Config config;
        config.bus = setup.bus ? *setup.bus : capture.likely_bus(type, setup.pins);
        config.checks.recorded = true;
        config.checks.resolution = capture.resolution();
        Chip chip = make_chip(type.name(), config);
        Replay replay{chip, std::move(capture), setup.pins};
        chip.finish(replay.run());
        RunInfo run;
        replay.describe(run);
    } catch (const Error&) {
        return;
    }
}

} // namespace lcdsim::fuzz
