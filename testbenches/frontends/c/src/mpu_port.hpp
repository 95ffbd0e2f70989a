// The driver's side of a chip: its clock, and the pins that it drives.
#pragma once

#include <lcdsim/chip.hpp>

#include <optional>
#include <vector>

namespace lcdsim::c {

/// The chip sees no pin until one is set, so a driver that sends words pays nothing for them.
class MpuPort {
public:
    explicit MpuPort(Chip& chip);

    [[nodiscard]] Time now() const { return now_; }

    /// Lets the time of a word pass, and returns its end.
    Time take(Time length) {
        now_ += length;
        if (uses_pins_) {
            follow_chip();
        }
        return now_;
    }

    /// Throws Error if that would pass max_time.
    void wait(std::uint64_t count, Time unit);

    /// The chip, brought up to now().
    Chip& chip();

    /// Waits until the glass shows the present state.
    void settle();

    void set_reset(bool asserted);
    void set_power(bool on);
    void restore(const std::vector<std::uint8_t>& state);

    /// Gives the pins of `mask` their `levels`.
    void drive(std::uint32_t mask, Pins levels);

    /// Gives all pins their levels, in place of any that were given at this time.
    void sample(Pins levels);

    /// Whether sample() is in use, so that the time belongs to a simulator.
    [[nodiscard]] bool is_sampled() const { return sampled_; }

    /// Shifts in a byte, top bit first. Returns the word of `bits` that it completes, if any.
    std::optional<std::uint16_t> shift(std::uint8_t byte, int bits) {
        shifted_ = shifted_ << 8 | byte;
        shifted_bits_ += 8;
        if (shifted_bits_ < bits) {
            return std::nullopt;
        }
        shifted_bits_ -= bits;
        return static_cast<std::uint16_t>(shifted_ >> shifted_bits_ & ((1U << bits) - 1));
    }

    /// Reports and drops the bits that make no word, at the end of a selection.
    void end_shifting();

    /// Both sides' drive, resolved.
    [[nodiscard]] Pins wires() const;

private:
    void begin_pins();
    void follow_chip();

    Chip& chip_;
    Time now_{};
    bool uses_pins_ = false;
    bool sampled_ = false;
    Pins driven_;
    Time changed_at_{};
    std::uint32_t changed_ = 0; ///< The pins that have moved at `changed_at_`.
    unsigned shifted_ = 0;
    int shifted_bits_ = 0;
};

} // namespace lcdsim::c
