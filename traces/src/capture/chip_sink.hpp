// Gives a capture's levels to a chip, and watches for those that sampling has made uncertain.
#pragma once

#include "capture/pin_feed.hpp"
#include "capture/pins/wiring.hpp"
#include "figures/numbers.hpp"

#include <lcdsim/chip.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>

namespace lcdsim::detail::capture {

class ChipSink final : public PinSink {
public:
    ChipSink(Chip& chip, const Wiring& wiring)
        : chip_{chip}, bus_{chip.config().bus}, inverted_{wiring.inverted} {
        if (chip.config().checks.resolution > Time{}) {
            sampled_data_ = is_parallel(bus_) ? word_mask(bus_) : mask_of(Pin::sda);
        }
    }

    /// How often it was driven, and when first.
    [[nodiscard]] std::uint64_t changes() const { return changes_; }
    [[nodiscard]] Time start() const { return start_; }

    void drive(Time time, Pins levels) override {
        levels.high ^= inverted_ & ~levels.unknown;
        if (changes_++ == 0) {
            start_ = time;
        } else if ((levels.differing(last_) & sampled_data_) != 0) {
            check_data_change(time, levels);
        }
        last_ = levels;
        chip_.drive(time, levels);
    }

    void report_loss(Time time, std::string_view message) override {
        chip_.add_finding(time, Rule::truncated_capture, message);
    }

    /// With pads traced a gap is slow work, so it is crossed in steps, which grow while they are
    /// quick.
    void cross_gap(Time from, Time to) override {
        using WallClock = std::chrono::steady_clock;
        constexpr Time longest_step = std::chrono::seconds{10};
        constexpr std::chrono::milliseconds quick{20};
        for (Time step = long_gap; on_step && changes_ > 0 && to - from > step;) {
            const WallClock::time_point began = WallClock::now();
            chip_.advance(from += step);
            on_step();
            step = WallClock::now() - began < quick ? std::min(2 * step, longest_step) : long_gap;
        }
    }

    /// Called at each step through a gap.
    std::function<void()> on_step;

private:
    void check_data_change(Time time, Pins after) {
        const bool was_high = last_[Pin::scl] == Level::high;
        const bool is_high = after[Pin::scl] == Level::high;
        if (bus_ == Bus::i2c && was_high && is_high) {
            in_transfer_ = after[Pin::sda] == Level::low; // A START or a STOP.
        }
        const bool listens = last_[Pin::cs] == Level::low || bus_ == Bus::i2c;
        const bool latches = is_parallel(bus_)
                                 ? is_writing(last_) && !is_writing(after)
                                 : last_[Pin::scl] == Level::low && is_high && listens;
        if (latches && last_[Pin::rst] != Level::low && (bus_ != Bus::i2c || in_transfer_)) {
            chip_.add_finding(time, Rule::undersampled,
                              "data changed in the same sample as the edge that latches it, so "
                              "the words are uncertain");
        }
    }

    [[nodiscard]] bool is_writing(Pins pins) const {
        const bool strobed = is_8080(bus_)
                                 ? pins[Pin::wr] == Level::low
                                 : pins[Pin::e] == Level::high && pins[Pin::rw] == Level::low;
        return strobed && pins[Pin::cs] == Level::low;
    }

    Chip& chip_;
    Bus bus_;
    std::uint32_t inverted_;
    std::uint32_t sampled_data_ = 0; ///< The data pins, if the capture was sampled.
    Pins last_;
    bool in_transfer_ = false;
    std::uint64_t changes_ = 0;
    Time start_{};
};

} // namespace lcdsim::detail::capture
