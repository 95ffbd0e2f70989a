// The pins of each bus, as both of its sides see them.
#pragma once

#include "figures/numbers.hpp"

namespace lcdsim::detail {

/// Reset included.
constexpr std::uint32_t bus_pins(Bus bus) {
    if (is_parallel(bus)) {
        return word_mask(bus) | mask_of(Pin::rst, Pin::cs, Pin::a0) |
               (is_8080(bus) ? mask_of(Pin::wr, Pin::rd) : mask_of(Pin::e, Pin::rw));
    }
    return mask_of(Pin::rst, Pin::scl, Pin::sda) | (bus == Bus::i2c ? 0 : mask_of(Pin::cs)) |
           (bus == Bus::spi4 ? mask_of(Pin::a0) : 0);
}

/// The pins that a board may tie off: it then never resets, or never reads.
inline constexpr std::uint32_t optional_pins = mask_of(Pin::rst, Pin::rd, Pin::rw, Pin::extb);

constexpr std::uint32_t open_drain_pins(Bus bus) {
    return bus == Bus::i2c ? mask_of(Pin::scl, Pin::sda) : 0;
}

/// Running, not selected, writing, data released.
constexpr Pins idle_bus(Bus bus) {
    return {mask_of(Pin::rst, Pin::cs, Pin::wr, Pin::rd) | open_drain_pins(bus), Pins::data_mask};
}

/// Whether the master asks the chip to drive a parallel bus.
constexpr bool requests_read(Pins pins, Bus bus) {
    return is_parallel(bus) && pins[Pin::cs] == Level::low &&
           (is_8080(bus) ? pins[Pin::rd] == Level::low && pins[Pin::wr] != Level::low
                         : pins[Pin::e] == Level::high && pins[Pin::rw] == Level::high);
}

/// The pins that are not Z.
constexpr std::uint32_t driven_pins(Pins pins) { return pins.high | ~pins.unknown; }

/// Two drivers on the same lines. Where `a` is high on an `open_drain` line, it only pulls up.
constexpr Pins resolve(Pins a, Pins b, std::uint32_t open_drain = 0) {
    const std::uint32_t pulled_up = a.high & ~a.unknown & open_drain;
    const std::uint32_t clashing = driven_pins(a) & ~pulled_up & driven_pins(b) & a.differing(b);
    a.assign(driven_pins(b), b);
    a.assign(clashing, {~0U, ~0U});
    return a;
}

} // namespace lcdsim::detail
