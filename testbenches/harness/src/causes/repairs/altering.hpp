// What several repairs do to a traffic.
#pragma once

#include "causes/repair.hpp"
#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"

#include <fmt/core.h>

namespace lcdsim::detail::causes {

using Samples = std::vector<PinSample>;
using Calls = std::vector<WordCall>;

constexpr bool is_spi(Bus bus) { return bus == Bus::spi3 || bus == Bus::spi4; }

/// A copy of one layer, to be altered.
inline Repaired copy_of(const Recording& recording, Layer layer) {
    return {layer, recording.at(layer)};
}

/// A repair that maps the levels of each sample alone.
template <typename Alter>
auto altering_levels(Alter alter) {
    return [alter](const Recording& recording) {
        Repaired repaired = copy_of(recording, Layer::edges);
        for (PinSample& sample : repaired.traffic.samples) {
            alter(sample.pins);
        }
        return std::optional{std::move(repaired)};
    };
}

/// A repair that maps each call of one kind alone.
template <typename Alter>
auto altering_calls(Layer layer, CallKind kind, Alter alter) {
    return [layer, kind, alter](const Recording& recording) {
        Repaired repaired = copy_of(recording, layer);
        for (WordCall& call : repaired.traffic.calls) {
            if (call.kind == kind) {
                alter(call);
            }
        }
        return std::optional{std::move(repaired)};
    };
}

/// A repair that maps the value of each word that is written.
template <typename Map>
auto mapping_words(Map map) {
    return altering_calls(Layer::words, CallKind::write, [map](WordCall& call) {
        call.value = static_cast<std::uint16_t>(map(call.value));
    });
}

inline void invert(Pins& pins, Pin pin) { pins.high ^= mask_of(pin) & ~pins.unknown; }

/// A repair that `mend` makes in one selection after another. `mend` is given the samples, which
/// it may change, and those that belong to the selection; it returns what it found.
enum class Mended : std::uint8_t { nothing, something, an_odd_shape };
std::optional<Repaired> mend_selections(const Recording& recording,
                                        const std::function<Mended(Samples&, Range)>& mend);

/// Whether sample `n` is a rising edge of the serial clock.
inline bool clock_rises(const Samples& samples, std::size_t n) {
    return change_at(samples, n).rose(mask_of(Pin::scl));
}

int count_clocks(const Samples& samples, Range range);

/// Each run of serial words that nothing interrupts: a selection, or what follows an I2C START.
std::vector<Range> serial_runs(const Calls& calls);

/// The runs that write to the chip's I2C address, and have more than that address.
std::vector<Range> own_i2c_runs(const Recording& recording);

/// Notes the transfer that holds `time` as one of odd shape. Call it in order of time.
void mark_odd(Repaired& repaired, const Recording& recording, Time time);

/// Takes out the calls that are marked.
void drop_calls(Traffic& traffic, const std::vector<bool>& dropped);

/// The pins of the bus that the chip listens to, reset first and the data lines last.
std::vector<Pin> pins_in_use(const Recording& recording);

/// "the chip select", "D3" and so on.
std::string pin_name(Pin pin);

/// Reads frames of `bits` whose low nine are A0 and a byte. Those with more bits set are cut words.
Repaired as_nine_bit_words(const Recording& recording, int bits);

// The repairs.
Variants not_selected(const Recording& recording);
Variants clock_edge(const Recording& recording);
Variants stray_clock(const Recording& recording);
Variants select_early(const Recording& recording);
Variants a0_early(const Recording& recording);
Variants wrong_bus(const Recording& recording);
Variants inverted_pin(const Recording& recording);
Variants swapped_pins(const Recording& recording);
Variants i2c_address(const Recording& recording);
Variants control_byte(const Recording& recording);
Variants extra_bytes(const Recording& recording);
Variants bit_order(const Recording& recording);
Variants parameter_level(const Recording& recording);
Variants other_chip(const Recording& recording);

} // namespace lcdsim::detail::causes
