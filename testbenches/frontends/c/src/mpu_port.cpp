#include "mpu_port.hpp"

#include "figures/bus_pins.hpp"
#include "inspection/settling.hpp"

#include <fmt/core.h>

namespace lcdsim::c {

using detail::mask_of;
using detail::tick;

MpuPort::MpuPort(Chip& chip) : chip_{chip}, driven_{chip.idle_pins()} {
    // A board with I2C ties the select of a chip that has one.
    driven_.set(Pin::cs, chip.config().bus != Bus::i2c);
}

void MpuPort::wait(std::uint64_t count, Time unit) {
    if (count > static_cast<std::uint64_t>(std::max(max_time - now_, Time{}) / unit)) {
        throw Error{fmt::format("a wait of {} times {} would pass the last time, which is 30 days",
                                count, to_string(unit))};
    }
    take(unit * static_cast<Time::rep>(count));
    // The last tick is left for begin_pins().
    chip_.advance(now_ - tick);
}

Chip& MpuPort::chip() {
    chip_.advance(now_);
    return chip_;
}

void MpuPort::settle() {
    take(detail::last_edge_delay);
    take(detail::end_of_run(chip()) - now_);
    chip(); // A window shows only what the chip has been told.
}

void MpuPort::set_reset(bool asserted) {
    if (uses_pins_) {
        drive(mask_of(Pin::rst), {asserted ? 0 : ~0U, 0});
    } else {
        shifted_bits_ = (driven_[Pin::rst] == Level::low) == asserted ? shifted_bits_ : 0;
        driven_.set(Pin::rst, !asserted);
        chip_.set_reset(now_, asserted);
    }
}

void MpuPort::set_power(bool on) {
    chip_.set_power(now_, on);
    shifted_bits_ = 0;
}

void MpuPort::restore(const std::vector<std::uint8_t>& state) {
    chip().restore(now_, state);
    shifted_bits_ = 0;
    if (uses_pins_) {
        chip_.drive(now_, wires());
    }
}

void MpuPort::sample(Pins levels) {
    uses_pins_ = sampled_ = true;
    driven_.assign(detail::bus_pins(chip_.config().bus), levels);
    chip_.drive(now_, wires());
}

void MpuPort::drive(std::uint32_t mask, Pins levels) {
    if (!uses_pins_) {
        begin_pins();
    }
    Pins next = driven_;
    next.assign(mask, levels);
    const std::uint32_t moved = next.differing(driven_);
    if ((moved & mask_of(Pin::rst)) != 0) {
        shifted_bits_ = 0;
    } else if ((moved & mask_of(Pin::cs)) != 0) {
        end_shifting();
    }
    // A pulse without a wait must be judged as too short, not go unseen.
    if (changed_at_ == now_ && (changed_ & moved) != 0) {
        take(tick);
    }
    changed_ = moved | (std::exchange(changed_at_, now_) == now_ ? changed_ : 0);
    driven_ = next;
    chip_.drive(now_, wires());
}

void MpuPort::end_shifting() {
    if (const int bits = std::exchange(shifted_bits_, 0); bits > 0) {
        chip_.add_finding(now_, Rule::partial_word,
                          fmt::format("deselected after {} of a word's 9 bits", bits));
    }
}

// The idle levels need a time stamp of their own, or the first change would be no edge. Levels
// that are set at time 0 replace them.
void MpuPort::begin_pins() {
    uses_pins_ = true;
    chip_.drive(chip_.now(), wires());
    const bool is_power_on = now_ == Time{} && driven_[Pin::rst] == Level::high;
    take(chip_.now() == now_ && !is_power_on ? tick : Time{});
}

void MpuPort::follow_chip() {
    while (chip_.next_event() <= now_) {
        chip_.advance(chip_.next_event());
        chip_.drive(chip_.now(), wires());
    }
    chip_.advance(now_);
}

Pins MpuPort::wires() const {
    const std::uint32_t open_drain = detail::open_drain_pins(chip_.config().bus);
    Pins resolved = detail::resolve(driven_, chip_.output(), open_drain);
    resolved.assign(~detail::driven_pins(resolved) & open_drain, {~0U, 0});
    return resolved;
}

} // namespace lcdsim::c
