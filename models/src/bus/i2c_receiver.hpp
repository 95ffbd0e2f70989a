// The bit level of an I2C slave: spike filter, START and STOP, acknowledge and transmission.
#pragma once

#include "bus/i2c_framing.hpp"
#include "bus/receiver.hpp"

namespace lcdsim::detail {

class I2cReceiver final : public Receiver {
public:
    /// Pulses up to this long are ignored.
    static constexpr Time longest_spike = std::chrono::nanoseconds{50};

    I2cReceiver(I2cFraming& framing, Checker& checker, bool recorded);

    void advance(Time now) override;
    void reset() override;
    void archive(Archive& archive) override;

private:
    /// One line behind the spike filter.
    struct Line {
        bool high = true;
        bool changing = false; ///< It has the other level, but has not kept it for long enough.
        Edge edge{};           ///< The latest one.

        void follow(const Stamp& stamp, Pin pin, Edge moment);
        void skip_filter(const Stamp& stamp, Pin pin, Edge moment);
        [[nodiscard]] Time change() const { return changing ? edge.latest : never; }

        /// Lets the change through if it happened at `time`.
        bool passes(Time time);
    };

    void receive(const Stamp& stamp) override;
    void follow_unknown_levels(const Stamp& stamp) override;
    void follow_select(const Stamp& stamp);
    void follow_edges(bool scl_moved, bool sda_moved);
    void follow_cut_transfer();
    void start(Edge edge);
    void stop(Edge edge);
    void end_transfer(Time time);
    void clock_rise(Edge edge, bool sda_high);
    void clock_fall(Edge edge);
    void shift_in(bool sda_high) { received_ = byte(received_ << 1 | (sda_high ? 1 : 0)); }
    void check_longest_hold(Time rise);
    void transmit(Time time);
    void pull_low(bool pulls);
    void watch_clock();
    void plan();

    I2cFraming& framing_;
    bool recorded_;
    bool needs_select_;
    bool selected_ = true;

    Line scl_;
    Line sda_;
    bool sda_unknown_ = false;

    int clocks_ = 0; ///< Rising edges of the present byte; the ninth is the acknowledge.
    std::uint8_t received_ = 0;
    std::uint8_t sending_ = 0;
    bool sends_byte_ = false;
    bool pulls_low_ = false;

    Time started_ = long_ago;      ///< Until the clock falls.
    Time stopped_ = long_ago;      ///< Until the next START.
    Time first_change_ = long_ago; ///< Of SDA, since the clock fell.
    ClockTimer clock_;
    SetupHold data_;
};

} // namespace lcdsim::detail
