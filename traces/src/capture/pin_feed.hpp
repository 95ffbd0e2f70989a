// Gathers the changes of each time stamp, and gives them to a chip together.
#pragma once

#include "capture/wiring.hpp"

#include <lcdsim/chip.hpp>

#include <cstdint>
#include <string_view>

namespace lcdsim::detail::capture {

class PinFeed {
public:
    PinFeed(Chip& chip, const Wiring& wiring)
        : chip_{chip}, inverted_{wiring.inverted}, initial_{wiring.initial}, levels_{initial_},
          driven_{initial_} {}

    [[nodiscard]] Time now() const { return now_; }

    /// As the capture has them, before any inversion.
    [[nodiscard]] Pins levels() const { return levels_; }

    /// Whether the chip has seen anything yet.
    [[nodiscard]] bool started() const { return started_; }

    /// Gives a level to all pins in a mask. It has no branch, since data bits are unpredictable.
    void set(std::uint32_t pins, Level level) {
        const auto code = static_cast<std::uint32_t>(level);
        levels_.assign(pins, {0 - (code & 1U), 0 - (code >> 1)});
    }

    void set(Pins levels) { levels_ = levels; }

    /// Takes back all levels; only before started().
    void restart() { levels_ = initial_; }

    /// Ends the present time stamp, unless `time` is that one. Time must not run back.
    void move_to(Time time) {
        if (time != now_) {
            flush();
            now_ = time;
        }
    }

    void flush() {
        if (levels_ != driven_) {
            drive();
        }
    }

    /// Drives the last time stamp, and at least the constant levels.
    void finish() { drive(); }

    /// Tells the user that a part of the traffic is missing.
    void report_loss(std::string_view message) {
        flush();
        chip_.add_finding(now_, Rule::truncated_capture, message);
    }

private:
    void drive() {
        driven_ = levels_;
        started_ = true;
        chip_.drive(now_, {levels_.high ^ (inverted_ & ~levels_.unknown), levels_.unknown});
    }

    Chip& chip_;
    std::uint32_t inverted_;
    Pins initial_;
    Pins levels_;
    Pins driven_;
    Time now_{};
    bool started_ = false;
};

} // namespace lcdsim::detail::capture
