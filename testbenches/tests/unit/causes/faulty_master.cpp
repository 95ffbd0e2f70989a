#include "faulty_master.hpp"

#include <algorithm>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using Style = Faults::Style;

class FaultyMaster {
public:
    FaultyMaster(Chip& chip, const Faults& faults)
        : chip_{chip}, spec_{chip.bus_spec()}, faults_{faults}, pins_{chip.idle_pins().high, 0} {
        motorola_ = is_6800(spec_.bus) != is(Style::other_family);
        strobe_ =
            is_8080(spec_.bus) ? (motorola_ ? Pin::rd : Pin::wr) : (motorola_ ? Pin::e : Pin::rw);
        // The pad that does not carry the strobe says "write", or "no read".
        for (const Pin pin : {Pin::wr, Pin::rd, Pin::e, Pin::rw}) {
            pins_.set(pin, !motorola_);
        }
        pins_.set(Pin::cs, spec_.bus != Bus::i2c);
        set(Pin::scl, spec_.bus == Bus::i2c || is(Style::spi_mode_2) || is(Style::spi_mode_3), 1ms);
        set(Pin::rst, false, 1ms);
        set(Pin::rst, true, 125ms);
    }

    void send(const Step& step) {
        if (is_parallel(spec_.bus)) {
            parallel(step);
        } else if (spec_.bus == Bus::i2c) {
            i2c(step);
        } else {
            spi(step);
        }
        now_ += step.then_wait;
    }

private:
    [[nodiscard]] bool is(Style style) const { return faults_.style == style; }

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
        set(Pin::cs, true);
    }

    [[nodiscard]] std::vector<bool> spi_bits(const Step& step) const {
        const bool prefixed =
            spec_.bus == Bus::spi3 && spec_.spi3_framing == Spi3Framing::length_prefix;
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

    void spi(const Step& step) {
        const std::vector<bool> bits = spi_bits(step);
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
            clock_out(bits[n]);
        }
        if (!is(Style::late_polarity)) {
            set(Pin::scl, is(Style::spi_mode_2) || is(Style::spi_mode_3));
        }
        set(Pin::cs, true);
        set(Pin::scl, is(Style::spi_mode_2) || is(Style::spi_mode_3));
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

    void i2c_byte(unsigned value) {
        for (int n = 0; n < 9; ++n) {
            set(Pin::sda, n == 8 || bit_of(value, n, 8));
            set(Pin::scl, true, is(Style::short_hold) ? 100ns : 1500ns);
            set(Pin::scl, false, 100ns);
        }
    }

    void i2c(const Step& step) {
        constexpr std::size_t smbus_block = 32;
        const std::size_t block = is(Style::smbus_length) ? smbus_block : step.words.size();
        for (std::size_t first = 0; first < step.words.size(); first += block) {
            const std::size_t count = std::min(block, step.words.size() - first);
            set(Pin::sda, false);
            set(Pin::scl, false);
            i2c_byte(static_cast<unsigned>(faults_.address_byte.value_or(spec_.i2c_address << 1)));
            if (!is(Style::no_control_byte)) {
                i2c_byte(step.reg == Register::data ? 0x40 : 0x00);
            }
            if (is(Style::smbus_length)) {
                i2c_byte(static_cast<unsigned>(count));
            }
            for (std::size_t n = first; n < first + count; ++n) {
                i2c_byte(step.words[n]);
            }
            set(Pin::sda, false);
            set(Pin::scl, true);
            set(Pin::sda, true);
        }
    }

    Chip& chip_;
    BusSpec spec_;
    Faults faults_;
    Pins pins_;
    Time now_{};
    bool motorola_ = false;
    Pin strobe_ = Pin::wr;
};

} // namespace

void send(Chip& chip, const std::vector<Step>& steps, const Faults& faults) {
    FaultyMaster master{chip, faults};
    for (const Step& step : steps) {
        master.send(step);
    }
}

} // namespace lcdsim::test
