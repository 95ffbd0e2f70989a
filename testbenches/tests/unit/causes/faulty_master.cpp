#include "faulty_master.hpp"

#include <algorithm>
#include <utility>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using Style = Faults::Style;

class FaultyMaster {
public:
    FaultyMaster(Chip& chip, const Faults& faults, Manner manner)
        : chip_{chip}, spec_{chip.bus_spec()}, manner_{manner}, pins_{chip.idle_pins().high, 0} {
        if (gives_calls()) {
            chip.set_reset(1ms, true);
            chip.set_reset(2ms, false);
            now_ = 127ms;
            return;
        }
        pins_.set(Pin::cs, spec_.bus != Bus::i2c && manner != Manner::select_tied_low);
        take_on(faults, 1ms);
        set(Pin::rst, false, 1ms);
        set(Pin::rst, true, 125ms);
    }

    void send(const Step& step, const Faults& faults) {
        if (gives_calls()) {
            faults_ = faults;
        } else {
            take_on(faults, 1500ns);
        }
        const bool is_framed = spec_.bus == Bus::i2c || is_prefixed();
        if (manner_ == Manner::selects_each_word && !is_framed) {
            for (const std::uint16_t word : step.words) {
                transfer({step.reg, {word}});
            }
        } else {
            transfer(step);
        }
        now_ += step.then_wait;
    }

private:
    [[nodiscard]] bool is(Style style) const { return faults_.style == style; }

    [[nodiscard]] bool gives_calls() const {
        return manner_ == Manner::serial_calls || manner_ == Manner::word_calls;
    }
    [[nodiscard]] bool is_prefixed() const {
        return spec_.bus == Bus::spi3 && spec_.spi3_framing == Spi3Framing::length_prefix;
    }
    [[nodiscard]] bool clock_rests_high() const {
        return spec_.bus == Bus::i2c || is(Style::spi_mode_2) || is(Style::spi_mode_3);
    }
    Time next_call() { return now_ += 25us; }

    /// Moves the pins to their idle levels.
    void take_on(const Faults& faults, Time then) {
        faults_ = faults;
        motorola_ = is_6800(spec_.bus) != is(Style::other_family);
        strobe_ =
            is_8080(spec_.bus) ? (motorola_ ? Pin::rd : Pin::wr) : (motorola_ ? Pin::e : Pin::rw);
        // The pad that does not carry the strobe says "write", or "no read".
        for (const Pin pin : {Pin::wr, Pin::rd, Pin::e, Pin::rw}) {
            pins_.set(pin, !motorola_);
        }
        set(Pin::scl, clock_rests_high(), then);
    }

    void transfer(const Step& step) {
        if (manner_ == Manner::word_calls) {
            for (const std::uint16_t word : step.words) {
                chip_.write(next_call(), step.reg, word);
            }
        } else if (is_parallel(spec_.bus)) {
            parallel(step);
        } else if (spec_.bus == Bus::i2c) {
            i2c(step);
        } else if (gives_calls()) {
            spi_calls(step);
        } else {
            spi(step);
        }
    }

    void deselect() { set(Pin::cs, manner_ != Manner::select_tied_low); }

    void set(Pin pin, bool level, Time then = 1500ns) {
        pins_.set(pin, level);
        Pins wires = pins_;
        if (faults_.never_selects) {
            wires.set(Pin::cs, true);
        }
        if (faults_.inverted) {
            wires.high ^= Pins::mask(*faults_.inverted);
        }
        if (faults_.swapped) {
            const Pins before = wires;
            wires.set(faults_.swapped->first, before[faults_.swapped->second]);
            wires.set(faults_.swapped->second, before[faults_.swapped->first]);
        }
        chip_.drive(now_, wires);
        now_ += then;
    }

    /// The n-th bit that goes out.
    [[nodiscard]] bool bit_of(unsigned word, int n, int bits) const {
        return (word >> (faults_.low_bit_first ? n : bits - 1 - n) & 1) != 0;
    }

    void parallel(const Step& step) {
        const int bits = word_bits(spec_.bus);
        set(Pin::a0, step.reg == Register::data);
        set(Pin::cs, false);
        for (const std::uint16_t word : step.words) {
            for (int n = 0; n < bits; ++n) {
                pins_.set(data_pin(bits - 1 - n), bit_of(word, n, bits));
            }
            set(strobe_, motorola_);
            set(strobe_, !motorola_, is(Style::short_hold) ? 1ns : 1500ns);
        }
        deselect();
    }

    [[nodiscard]] std::vector<bool> spi_bits(const Step& step) const {
        const bool prefixed = is_prefixed();
        const bool nine = (spec_.bus == Bus::spi3 && !prefixed) != is(Style::other_length);
        std::vector<bool> bits;
        const auto add = [&](unsigned word) {
            const int length = is(Style::wide_frames) ? 16 : nine ? 9 : 8;
            for (int n = 0; n < length; ++n) {
                bits.push_back(
                    bit_of(word | (nine && step.reg == Register::data ? 0x100 : 0), n, length));
            }
        };
        for (std::size_t n = 0; n < step.words.size(); ++n) {
            if (prefixed && !nine && step.reg == Register::data && n % 256 == 0) {
                add(spec_.length_prefix);
                add(static_cast<unsigned>(std::min<std::size_t>(step.words.size() - n, 256) - 1));
            }
            add(step.words[n]);
        }
        return bits;
    }

    void spi_calls(const Step& step) {
        const std::size_t length = spec_.bus == Bus::spi3 && !is_prefixed() ? 9 : 8;
        const std::vector<bool> bits = spi_bits(step);
        unsigned word = 0;
        for (std::size_t n = 0; n < bits.size(); ++n) {
            word = word << 1 | (bits[n] ? 1U : 0U);
            if ((n + 1) % length == 0) {
                chip_.spi_write(next_call(), static_cast<std::uint16_t>(std::exchange(word, 0)),
                                step.reg);
            }
        }
        chip_.spi_deselect(next_call());
    }

    /// A spike on the clock while it is low.
    void bounce(std::size_t bit, std::size_t bits) {
        if (is(Style::stray_clock) && bit == bits * 5 / 7) {
            set(Pin::scl, false, 400ns);
            set(Pin::scl, true, 120ns);
            set(Pin::scl, false, 400ns);
        }
    }

    void spi(const Step& step) {
        std::vector<bool> bits = spi_bits(step);
        bits.resize(bits.size() - (is(Style::cut_short) ? 3 : 0));
        set(Pin::a0, step.reg == Register::data);
        set(Pin::cs, false);
        if (is(Style::late_polarity)) {
            set(Pin::scl, true);
        }
        for (std::size_t n = 0; n < bits.size(); ++n) {
            if (n + 3 == bits.size() && is(Style::a0_early)) {
                set(Pin::a0, step.reg != Register::data);
            } else if (n + 3 == bits.size() && is(Style::select_early)) {
                set(Pin::cs, true);
            }
            bounce(n, bits.size());
            clock_out(bits[n]);
        }
        if (!is(Style::late_polarity)) {
            set(Pin::scl, clock_rests_high());
        }
        deselect();
        set(Pin::scl, clock_rests_high());
    }

    void clock_out(bool bit) {
        if (is(Style::spi_mode_1)) {
            set(Pin::scl, true, 5ns);
            set(Pin::sda, bit);
            set(Pin::scl, false);
        } else if (is(Style::spi_mode_2)) {
            set(Pin::sda, bit);
            set(Pin::scl, false);
            set(Pin::scl, true, 5ns);
        } else {
            set(Pin::scl, false, 100ns);
            set(Pin::sda, bit);
            set(Pin::scl, true, is(Style::short_hold) ? 5ns : 1500ns);
        }
    }

    void i2c_byte(unsigned value, bool may_bounce = false) {
        if (gives_calls()) {
            chip_.i2c_write(next_call(), static_cast<std::uint8_t>(value));
            return;
        }
        for (int n = 0; n < 9; ++n) {
            bounce(may_bounce ? static_cast<std::size_t>(n) : 0, 8);
            set(Pin::sda, n == 8 || bit_of(value, n, 8));
            set(Pin::scl, true, is(Style::short_hold) ? 100ns : 1500ns);
            set(Pin::scl, false, 100ns);
        }
    }

    void i2c_start() {
        if (gives_calls()) {
            chip_.i2c_start(next_call());
        } else {
            set(Pin::sda, false);
            set(Pin::scl, false);
        }
    }

    void i2c_stop() {
        if (gives_calls()) {
            chip_.i2c_stop(next_call());
        } else {
            set(Pin::sda, false);
            set(Pin::scl, true);
            set(Pin::sda, true);
        }
    }

    void i2c(const Step& step) {
        constexpr std::size_t smbus_block = 32;
        const std::size_t block = is(Style::smbus_length) ? smbus_block : step.words.size();
        for (std::size_t first = 0; first < step.words.size(); first += block) {
            const std::size_t count = std::min(block, step.words.size() - first);
            i2c_start();
            i2c_byte(static_cast<unsigned>(faults_.address_byte.value_or(spec_.i2c_address << 1)));
            if (!is(Style::no_control_byte)) {
                i2c_byte(step.reg == Register::data ? 0x40 : 0x00);
            }
            if (is(Style::smbus_length)) {
                i2c_byte(static_cast<unsigned>(count));
            }
            for (std::size_t n = first; n < first + count; ++n) {
                i2c_byte(step.words[n], n == first + count / 2);
            }
            i2c_stop();
        }
    }

    Chip& chip_;
    BusSpec spec_;
    Manner manner_;
    Faults faults_;
    Pins pins_;
    Time now_{};
    bool motorola_ = false;
    Pin strobe_ = Pin::wr;
};

} // namespace

void send(Chip& chip, const std::vector<FaultyStep>& steps, Manner manner) {
    FaultyMaster master{chip, steps.empty() ? Faults{} : steps.front().faults, manner};
    for (const auto& [step, faults] : steps) {
        master.send(step, faults);
    }
}

void send(Chip& chip, const std::vector<Step>& steps, const Faults& faults) {
    FaultyMaster master{chip, faults, Manner::selects_each_step};
    for (const Step& step : steps) {
        master.send(step, faults);
    }
}

} // namespace lcdsim::test
