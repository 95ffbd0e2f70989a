#include "bus/framing.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

SpiFraming::SpiFraming(const BusSpec& spec, WordPort& port, Checker& checker)
    : style_{spec.bus != Bus::spi3                         ? Style::a0_pin
             : spec.spi3_framing == Spi3Framing::ninth_bit ? Style::ninth_bit
                                                           : Style::length_prefix},
      port_{port}, checker_{checker} {}

void SpiFraming::word(Time time, unsigned bits, Register a0) {
    switch (style_) {
    case Style::a0_pin: port_.put(time, a0, byte(bits)); break;
    case Style::ninth_bit:
        port_.put(time, bit(bits, 8) ? Register::data : Register::command, byte(bits));
        break;
    case Style::length_prefix: length_prefixed(time, byte(bits)); break;
    }
}

void SpiFraming::length_prefixed(Time time, std::uint8_t value) {
    if (data_left_ > 0) {
        --data_left_;
        port_.put(time, Register::data, value);
    } else if (expects_length_) {
        expects_length_ = false;
        data_left_ = value + 1;
    } else if (port_.is_length_prefix(value)) {
        expects_length_ = true;
    } else {
        port_.put(time, Register::command, value);
    }
}

void SpiFraming::deselect(Time time) {
    if (data_left_ > 0) {
        checker_.report({time, Rule::missing_parameter, 0, mask_of(Pin::cs)},
                        "deselection ended a run of data {} bytes short of its stated length",
                        data_left_);
        data_left_ = 0;
    }
}

void SpiFraming::reset() {
    expects_length_ = false;
    data_left_ = 0;
}

void SpiFraming::archive(Archive& archive) {
    archive.fields(expects_length_);
    archive.field(data_left_, 0, 256);
}

bool I2cFraming::write(Time time, std::uint8_t value) {
    switch (phase_) {
    case Phase::idle:
    case Phase::transmit: return false;
    case Phase::address: phase_ = after_address(value); break;
    case Phase::control:
        register_ = bit(value, 6) ? Register::data : Register::command;
        phase_ = bit(value, 7) ? Phase::one_word : Phase::stream;
        break;
    case Phase::one_word: phase_ = Phase::control; [[fallthrough]];
    case Phase::stream: port_.put(time, register_, value); break;
    }
    // A chip in reset cannot answer, but it still listens so that the lost words are reported.
    return listening() && !port_.in_reset();
}

I2cFraming::Phase I2cFraming::after_address(std::uint8_t value) {
    if (value >> 1 != spec_.i2c_address) {
        history_ = std::max(history_, History::other_address);
        other_address_ = byte(value >> 1);
        return Phase::idle;
    }
    history_ = History::accounted_for;
    if (!bit(value, 0)) {
        return Phase::control;
    }
    return spec_.reads_status && register_ == Register::command ? Phase::transmit : Phase::idle;
}

std::optional<std::uint8_t> I2cFraming::read(Time time) {
    if (!transmitting()) {
        return std::nullopt;
    }
    return byte(port_.get(time, Register::command).value);
}

void I2cFraming::finish(Time time, Checker& checker) {
    const Breach breach{time, Rule::never_addressed, 0, mask_of(Pin::scl, Pin::sda)};
    if (history_ == History::other_address) {
        checker.report(breach,
                       "the chip has the I2C address {:02X}h, but the traffic went to {:02X}h",
                       spec_.i2c_address, other_address_);
    } else if (history_ == History::started) {
        checker.report(
            breach,
            "no whole I2C address followed a START; clock pulses of 50 ns or less are ignored");
    } else {
        return;
    }
    history_ = History::accounted_for;
}

void I2cFraming::reset() {
    phase_ = Phase::idle;
    register_ = Register::command;
}

void I2cFraming::archive(Archive& archive) {
    archive.field(phase_, Phase::idle, Phase::transmit);
    archive.field(register_, Register::command, Register::data);
    archive.field(history_, History::silent, History::accounted_for);
    archive.bits(7, other_address_);
}

} // namespace lcdsim::detail
