// What the fuzzers of the capture formats share.
#pragma once

#include "capture/capture_reader.hpp"

#include <lcdsim/catalog.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lcdsim::fuzz {

/// Replays the bytes with the reader that `read` makes of a TextInput. The only way in which they
/// may fail is an Error. Their count picks the bus, so that any real capture serves as a seed.
template <typename Read>
void replay(const std::uint8_t* bytes, std::size_t count, Read read) {
    struct Setup {
        Bus bus;
        PinMap pins;
    };
    static const std::array<Setup, 4> setups{{
        {Bus::spi4, {{}, {{"a0", "0"}}}},
        {Bus::i2c, {{}, {}, "tb"}},
        {Bus::i8080, {}},
        {Bus::m6800, {{{"d", "d[0:7]"}, {"e", "!wr"}}}},
    }};
    const Setup& setup = setups[count % setups.size()];
    Config config;
    config.bus = setup.bus;
    config.checks.recorded = true;
    Chip chip = make_chip("st7528", config);
    try {
        auto input =
            detail::TextInput::from_memory("fuzz", {reinterpret_cast<const char*>(bytes), count});
        const auto reader = read(input);
        const detail::capture::Wiring wiring =
            detail::capture::wire(chip, reader->signals(), setup.pins);
        detail::capture::PinFeed feed{chip, wiring};
        reader->play(wiring.taps, feed);
        feed.finish();
        chip.finish(feed.now());
    } catch (const Error&) {
        return;
    }
}

} // namespace lcdsim::fuzz
