// Gives a capture's levels to a chip, and watches for those that sampling has made uncertain.
#pragma once

#include "capture/pin_feed.hpp"
#include "capture/pins/wiring.hpp"
#include "capture/word_watch.hpp"
#include "inspection/chip_access.hpp"

#include <lcdsim/chip.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>

namespace lcdsim::detail::capture {

class ChipSink final : public PinSink {
public:
    ChipSink(Chip& chip, const Wiring& wiring)
        : chip_{chip}, inverted_{wiring.inverted},
          is_sampled_{chip.config().checks.resolution > Time{}}, words_{chip.bus_spec()} {}

    /// How often it was driven, and when first and last.
    [[nodiscard]] std::uint64_t changes() const { return changes_; }
    [[nodiscard]] Time start() const { return start_; }
    [[nodiscard]] Time last() const { return last_; }

    [[nodiscard]] bool is_inside_word() const { return words_.is_inside_word(); }

    /// Nothing more reaches the chip.
    void close() { is_closed_ = true; }
    [[nodiscard]] bool is_closed() const { return is_closed_; }

    void drive(Time time, Pins levels) override {
        if (is_closed_) {
            return;
        }
        levels.high ^= inverted_ & ~levels.unknown;
        if (changes_++ == 0) {
            start_ = time;
        }
        last_ = time;
        if (words_.step(levels) && is_sampled_) {
            chip_->add_finding(time, Rule::undersampled,
                               "data changed in the same sample as the edge that latches it, so "
                               "the words are uncertain");
        }
        chip_->drive(time, levels);
    }

    void report_loss(Time time, std::string_view message) override {
        if (!is_closed_) {
            chip_->add_finding(time, Rule::truncated_capture, message);
        }
    }

    /// With pads traced a gap is slow work, so it is crossed in steps, which grow while they are
    /// quick.
    void cross_gap(Time from, Time to) override {
        using WallClock = std::chrono::steady_clock;
        constexpr Time longest_step = std::chrono::seconds{10};
        constexpr std::chrono::milliseconds quick{20};
        for (Time step = long_gap; on_step && !is_closed_ && changes_ > 0 && to - from > step;) {
            const WallClock::time_point began = WallClock::now();
            chip_->advance(from += step);
            on_step();
            step = WallClock::now() - began < quick ? std::min(2 * step, longest_step) : long_gap;
        }
    }

    /// Called at each step through a gap.
    std::function<void()> on_step;

private:
    ChipRef chip_;
    std::uint32_t inverted_;
    bool is_sampled_;
    WordWatch words_;
    bool is_closed_ = false;
    std::uint64_t changes_ = 0;
    Time start_{};
    Time last_{};
};

} // namespace lcdsim::detail::capture
