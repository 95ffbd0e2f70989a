#include "bus_share.hpp"

#include "figures/bus_pins.hpp"

#include <utility>

namespace lcdsim::hdl {

void BusShare::follow(Time time, Pins pins, bool answering) {
    using detail::mask_of;
    const Pins before = std::exchange(before_, pins);
    const std::uint32_t edges = (before.high ^ pins.high) & ~before.unknown & ~pins.unknown;
    // A released I2C line is high.
    const auto is_low = [](Pins levels, Pin pin) { return levels[pin] == Level::low; };
    const bool pulse = bus_ == Bus::i2c
                           ? is_low(before, Pin::scl) && !is_low(pins, Pin::scl)
                           : (edges & pins.high & mask_of(Pin::scl, Pin::wr, Pin::rd, Pin::e)) != 0;
    if (pulse) {
        constexpr std::uint64_t fnv_prime = 0x100000001B3;
        clock_hash_ = (clock_hash_ ^ static_cast<std::uint64_t>(time.count())) * fnv_prime;
    }

    if (bus_ != Bus::i2c) {
        total_ += pulse ? 1U : 0U;
        own_ += pulse && (is_low(before, Pin::cs) || is_low(pins, Pin::cs)) ? 1U : 0U;
    } else if (!is_low(before, Pin::scl) && !is_low(pins, Pin::scl) && !is_low(before, Pin::sda) &&
               is_low(pins, Pin::sda)) {
        ++total_;
        awaits_answer_ = true;
    } else if (answering && std::exchange(awaits_answer_, false)) {
        ++own_;
    }
}

bool BusShare::is_bystander(const std::vector<BusShare>& others) const {
    std::uint64_t theirs = 0;
    for (const BusShare& other : others) {
        theirs += other.clock_hash_ == clock_hash_ ? other.own_ : 0;
    }
    // Less than a word is no traffic: an SPI clock moves to its idle level outside any selection.
    const std::uint64_t word = bus_ == Bus::spi4 || bus_ == Bus::spi3 ? 8 : 1;
    return own_ == 0 && theirs > 0 && total_ < theirs + word;
}

} // namespace lcdsim::hdl
