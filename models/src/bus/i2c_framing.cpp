#include "bus/i2c_framing.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {
namespace {

constexpr std::uint32_t i2c_lines = mask_of(Pin::scl, Pin::sda);

/// The I2C specification reserves the eight addresses at either end. A bus clear looks like 7Fh.
constexpr bool is_device_address(int address) { return address >= 0x08 && address < 0x78; }

} // namespace

void I2cFraming::start(Time time) {
    stop(time);
    phase_ = Phase::address;
    history_ = std::max(history_, History::started);
}

void I2cFraming::stop(Time time) {
    phase_ = Phase::idle;
    if (control_ != Control::bare) {
        return;
    }
    if (spec_.reads_status && register_ == Register::command) {
        control_ = Control::awaiting_read;
    } else {
        report_bare_control(time);
    }
}

bool I2cFraming::write(Time time, std::uint8_t value) {
    if (refuses_ && phase_ == Phase::address && value >> 1 == spec_.i2c_address) {
        refuses_ = false;
        history_ = History::accounted_for;
        phase_ = Phase::idle;
    }
    switch (phase_) {
    case Phase::idle:
    case Phase::transmit: return false;
    case Phase::address: phase_ = after_address(time, value); break;
    case Phase::cut_in_address:
        phase_ = value >> 1 == spec_.i2c_address ? Phase::cut : Phase::idle;
        break;
    case Phase::cut:
        history_ = History::accounted_for;
        port_.in_reset() ? port_.put(time, register_, value) : report_lost_byte(time);
        break;
    case Phase::control: take_control(time, value); break;
    case Phase::one_word: phase_ = Phase::control; [[fallthrough]];
    case Phase::stream:
        control_ = Control::served;
        history_ = History::accounted_for;
        port_.put(time, register_, value);
        break;
    }
    // A chip in reset cannot answer, but it still listens so that the lost words are reported.
    return listening() && !port_.in_reset();
}

I2cFraming::Phase I2cFraming::after_address(Time time, std::uint8_t value) {
    const int address = value >> 1;
    if (address != spec_.i2c_address) {
        history_ = std::max(history_, History::other_address);
        if (is_device_address(address) || !seen_.other_device) {
            other_address_ = byte(address);
        }
        if (is_device_address(address)) {
            seen_.other_device = true;
            check_shared_bus(time);
        }
        return Phase::idle;
    }
    if (!std::exchange(seen_.own_address, true)) {
        check_shared_bus(time);
    }
    return bit(value, 0) ? begin_read(time) : Phase::control;
}

I2cFraming::Phase I2cFraming::begin_read(Time time) {
    control_ = Control::served;
    if (spec_.reads_status && register_ == Register::command) {
        history_ = History::accounted_for;
        return Phase::transmit;
    }
    checker_.report(
        {time, Rule::unexpected_data, 0, i2c_lines},
        spec_.reads_status
            ? Wording{"a read followed a control byte for data, and DDRAM cannot be "
                      "read over I2C",
                      "send the control byte 00h before reading the status"}
            : Wording{"the chip was addressed for reading, and takes only writes on I2C",
                      "leave the read out, and keep a copy of what was written"});
    return Phase::idle;
}

void I2cFraming::take_control(Time time, std::uint8_t value) {
    if (control_ == Control::awaiting_read) {
        report_bare_control(time);
    }
    if ((value & 0x3F) != 0) {
        checker_.report({time, Rule::out_of_range, 0, i2c_lines},
                        {"the control byte {:02X}h has bits besides Co and A0, which are ignored",
                         "follow the address with 00h for commands or 40h for data"},
                        value);
    }
    register_ = bit(value, 6) ? Register::data : Register::command;
    phase_ = bit(value, 7) ? Phase::one_word : Phase::stream;
    control_ = Control::bare;
}

void I2cFraming::report_bare_control(Time time) {
    control_ = Control::served;
    checker_.report({time, Rule::missing_parameter, 0, i2c_lines},
                    {"an I2C transfer ended with a control byte that nothing followed",
                     "send each control byte and its words in one transfer"});
}

void I2cFraming::report_lost_byte(Time time) {
    checker_.report({time, Rule::reset_recovery, 0, i2c_lines | mask_of(Pin::rst)},
                    {"a byte was lost: after a reset inside an I2C transfer, the chip waits for "
                     "the next START",
                     "end the transfer before the reset, and begin a new one after its recovery"});
}

void I2cFraming::check_shared_bus(Time time) {
    if (habits_.needs_own_bus && seen_.own_address && seen_.other_device) {
        checker_.report({time, Rule::shared_bus, 0, i2c_lines},
                        {"the I2C device at {:02X}h was addressed too, and the datasheet forbids "
                         "other devices on this chip's bus",
                         "give the chip an I2C bus of its own"},
                        other_address_);
    }
}

std::optional<std::uint8_t> I2cFraming::read(Time time) {
    if (phase_ == Phase::cut) {
        report_lost_byte(time);
    }
    if (!transmitting()) {
        return std::nullopt;
    }
    return byte(port_.get(time, Register::command).value);
}

bool I2cFraming::finish(Time time) {
    if (control_ == Control::awaiting_read) {
        report_bare_control(time);
    }
    if (history_ == History::silent && !seen_.start_while_deselected) {
        return false;
    }
    const History history = std::exchange(history_, History::accounted_for);
    if (history == History::accounted_for) {
        return true;
    }
    const Breach breach{time, Rule::never_addressed, 0, i2c_lines};
    if (seen_.own_address) {
        checker_.report(breach, {"the chip's I2C address came, but no word followed it",
                                 "send a control byte and then the words, in one transfer"});
    } else if (history == History::other_address) {
        checker_.report(
            breach,
            {"the chip has the I2C address {:02X}h, but the traffic went to {:02X}h",
             "call {0:02X}h, or make the SA pads (the setting sa) agree with the driver"},
            spec_.i2c_address, other_address_);
    } else if (seen_.start_while_deselected) {
        checker_.report({time, Rule::never_addressed, 0, mask_of(Pin::cs)},
                        {"the chip select was high during the I2C traffic, so the chip ignored it",
                         "tie the chip select low"});
    } else {
        checker_.report(
            breach,
            {"no whole I2C address followed a START; clock pulses of 50 ns or less are ignored",
             "check the wiring of SCL and SDA, and keep to the clock limits"});
    }
    return true;
}

void I2cFraming::reset() {
    if (listening()) {
        phase_ = phase_ == Phase::address ? Phase::cut_in_address : Phase::cut;
    }
    register_ = Register::command;
    control_ = Control::served;
}

void I2cFraming::archive(Archive& archive) {
    archive.field(phase_, Phase::idle, Phase::cut);
    archive.field(register_, Register::command, Register::data);
    archive.field(history_, History::silent, History::accounted_for);
    archive.bits(7, other_address_);
    if (archive.has_format(2)) {
        archive.field(control_, Control::served, Control::awaiting_read);
        archive.fields(seen_.own_address, seen_.other_device, seen_.start_while_deselected);
    } else {
        control_ = Control::served;
        seen_ = {};
    }
    refuses_ &= archive.has_format(3);
    if (archive.has_format(3)) {
        archive.fields(refuses_);
    }
}

} // namespace lcdsim::detail
