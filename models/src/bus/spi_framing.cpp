#include "bus/spi_framing.hpp"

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
    } else if (port_.take_length_prefix(value)) {
        expects_length_ = true;
    } else {
        port_.put(time, Register::command, value);
    }
}

void SpiFraming::deselect(Time time) { end_run(time, "deselection"); }

void SpiFraming::finish(Time time) {
    end_run(time, "the input");
    if (std::exchange(expects_length_, false)) {
        checker_.report({time, Rule::missing_parameter},
                        "the input ended before the length of a run of data");
    }
}

void SpiFraming::end_run(Time time, std::string_view cause) {
    if (data_left_ > 0) {
        checker_.report({time, Rule::missing_parameter, 0, mask_of(Pin::cs)},
                        {"{} ended a run of data {} bytes short of its stated length",
                         "send as many bytes as the length byte says, plus one, in one selection"},
                        cause, std::exchange(data_left_, 0));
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

} // namespace lcdsim::detail
