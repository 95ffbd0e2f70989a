// Gathers the changes of each time stamp, and passes them on together.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace lcdsim::detail::capture {

/// Where a capture's levels go: into a chip, or into a preview of the traffic.
class PinSink {
public:
    virtual void drive(Time time, Pins levels) = 0;

    /// A part of the traffic is missing.
    virtual void report_loss(Time time, std::string_view message) = 0;

    /// Nothing changes for longer than `long_gap`. It may throw to stop the reading.
    virtual void cross_gap(Time /*from*/, Time /*to*/) {}

    static constexpr Time long_gap = std::chrono::milliseconds{100};

protected:
    ~PinSink() = default;
};

class PinFeed {
public:
    /// `origin` is the time that the user's viewer shows at 0.
    PinFeed(PinSink& sink, Pins initial, Time origin = {})
        : sink_{sink}, origin_{origin}, initial_{initial}, levels_{initial}, driven_{initial} {}

    /// A time as the user's viewer shows it.
    [[nodiscard]] std::string shown(Time time) const { return to_string(time + origin_); }

    [[nodiscard]] Time now() const { return now_; }

    /// As the capture has them, before any inversion.
    [[nodiscard]] Pins levels() const { return levels_; }

    /// Whether the sink has seen anything yet.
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
            if (time - now_ > PinSink::long_gap) {
                sink_.cross_gap(now_, time);
            }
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
        sink_.report_loss(now_, message);
    }

    /// The same, where an analyser in an FPGA goes on after samples that it did not store.
    void report_gap() {
        report_loss("the analyser did not record for an unknown time before " + shown(now_));
    }

private:
    void drive() {
        driven_ = levels_;
        started_ = true;
        sink_.drive(now_, levels_);
    }

    PinSink& sink_;
    Time origin_;
    Pins initial_;
    Pins levels_;
    Pins driven_;
    Time now_{};
    bool started_ = false;
};

} // namespace lcdsim::detail::capture
