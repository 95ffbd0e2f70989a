// The MPU's side of I2C, with the Co/A0 control byte.
#include "master/sequencer.hpp"

namespace lcdsim::detail {
namespace {

using namespace std::chrono_literals;

/// Longer than the spikes that a slave ignores.
constexpr Time visible_pulse = 100ns;

/// The hold time that the I2C specification asks a transmitter to provide.
constexpr Time usual_hold = 300ns;

constexpr std::uint32_t let_go = ~0U;

class I2cSequencer final : public Sequencer {
public:
    I2cSequencer(const BusSpec& spec, Wires& wires)
        : Sequencer{spec, wires}, data_{timeline_, mask_of(Pin::sda), {let_go, 0}, visible_pulse} {}

private:
    void retime() override {
        clock_ = {interval(Rule::clock_period),
                  interval(Rule::clock_high),
                  interval(Rule::clock_low),
                  {},
                  {}};
        clock_.settle();
    }

    // The first word follows the address and the control byte.
    [[nodiscard]] Time lead_time() const override {
        return interval(Rule::start_hold).length +
               26 * (clock_.first.length + clock_.second.length);
    }

    bool write_words(Register reg, const std::uint16_t* words, std::size_t count) override {
        bool acknowledged = open_stream(reg);
        for (std::size_t n = 0; acknowledged && n < count; ++n) {
            acknowledged = send(byte(words[n]));
        }
        return acknowledged;
    }

    std::optional<std::uint16_t> read_word(Register reg) override {
        // What is read depends on the A0 bit of the last control byte.
        if (!open_stream(reg) || !address(true)) {
            return std::nullopt;
        }
        unsigned value = 0;
        for (int n = 0; n < 8; ++n) {
            value = value << 1 | (listen() ? 1U : 0U);
        }
        listen(); // No acknowledge: that was the last byte.
        return static_cast<std::uint16_t>(value);
    }

    bool open_stream(Register reg) {
        if (stream_ == reg && stream_address_ == spec_.i2c_address) {
            return true;
        }
        // An exact set-up time needs a repeated START to show in.
        if (!open_ && interval(Rule::start_setup).exact) {
            address(false);
        }
        if (!address(false) || !send(reg == Register::data ? 0x40 : 0x00)) {
            return false;
        }
        stream_ = reg;
        stream_address_ = spec_.i2c_address;
        return true;
    }

    bool address(bool reads) {
        stream_.reset();
        const Time start =
            open_ ? raise_clock(let_go, true) + interval(Rule::start_setup).length
                  : std::max({timeline_.now(), stopped_ + interval(Rule::bus_free).length,
                              after_recovery(lead_time())});
        open_ = true;
        condition(start, false);
        last_rise_ = long_ago;
        lower_clock(start + interval(Rule::start_hold).length, true);
        return send(byte(spec_.i2c_address << 1 | (reads ? 1 : 0)));
    }

    /// Returns whether the byte was acknowledged.
    bool send(std::uint8_t value) {
        for (int n = 7; n >= 0; --n) {
            lower_clock(raise_clock(bit(value, n) ? let_go : 0, true) + clock_.first.length, n > 0);
        }
        return !listen();
    }

    /// One clock with SDA left to the slave.
    bool listen() {
        const Time fall = raise_clock(let_go, false) + clock_.first.length;
        const bool high = timeline_.sense_at(fall)[Pin::sda] != Level::low;
        lower_clock(fall, false);
        return high;
    }

    // Exact set-up and hold times are made only on the master's own bits.
    Time raise_clock(std::uint32_t level, bool own_bit) {
        const Interval setup = interval(Rule::data_setup);
        data_.set_timing({setup.length, setup.exact && own_bit}, {});
        // A change late enough for an exact set-up time would, alone, exceed the longest hold time.
        if (setup.exact && own_bit && !interval(Rule::data_hold).exact &&
            clock_.second.length - setup.length > 2 * usual_hold) {
            data_.disturb(last_fall_ + usual_hold);
        }
        last_rise_ = std::max({last_fall_ + clock_.second.length, last_rise_ + clock_.whole.length,
                               data_.ready(level), timeline_.now()});
        data_.present(level, last_rise_, last_fall_ + usual_hold);
        timeline_.plan(last_rise_, Pin::scl, true);
        return last_rise_;
    }

    void lower_clock(Time time, bool own_bit_follows) {
        const Interval hold = interval(Rule::data_hold);
        data_.set_timing({}, {hold.length, hold.exact && own_bit_follows});
        data_.hold_from(time);
        last_fall_ = time;
        timeline_.plan(time, Pin::scl, false);
        timeline_.play_until(time);
    }

    /// START or STOP.
    void condition(Time time, bool high) {
        data_.set_timing({}, {});
        data_.present(high ? let_go : 0, time, time);
    }

    void close() override {
        if (std::exchange(open_, false)) {
            stream_.reset();
            stopped_ = raise_clock(0, true) + interval(Rule::stop_setup).length;
            condition(stopped_, true);
        }
    }

    HeldPins data_;
    Cycle clock_;
    Time last_rise_ = long_ago;
    Time last_fall_ = long_ago;
    Time stopped_ = long_ago;
    bool open_ = false;
    std::optional<Register> stream_;
    std::uint8_t stream_address_ = 0;
};

} // namespace

std::unique_ptr<Sequencer> make_i2c_sequencer(const BusSpec& spec, Wires& wires) {
    return std::make_unique<I2cSequencer>(spec, wires);
}

} // namespace lcdsim::detail
