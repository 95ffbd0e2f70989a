#include "bus/spi_receiver.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

SpiReceiver::SpiReceiver(Bus bus, SpiFraming& framing, Checker& checker)
    : Receiver{checker, tick}, framing_{framing}, has_a0_{bus == Bus::spi4},
      word_bits_{framing.bits_per_word()}, clock_{checker},
      address_{checker, Rule::address_setup, Rule::address_hold}, data_{checker, Rule::data_setup,
                                                                        Rule::data_hold} {}

// A rising edge at the stamp of either edge of the chip select is taken, with a time of zero.
void SpiReceiver::step(const Stamp& stamp) {
    const bool was_selected = std::exchange(selected_, !stamp.is_high(Pin::cs));
    if (selected_ && !was_selected) {
        selected_at_ = stamp.has_edge(Pin::cs) ? stamp.time : long_ago;
    }
    if (stamp.rose(Pin::scl)) {
        if (selected_ || was_selected) {
            shift_in(stamp);
        } else {
            expect_known(stamp.time, stamp.before, mask_of(Pin::cs));
        }
    } else if (was_selected && stamp.fell(Pin::scl)) {
        clock_.fall(stamp.time);
    }
    if ((stamp.changed & mask_of(Pin::sda)) != 0) {
        data_.change(stamp.time);
    }
    if ((stamp.changed & mask_of(Pin::a0)) != 0) {
        address_.change(stamp.time);
    }
    if (was_selected && !selected_) {
        deselect(stamp.time);
    }
}

void SpiReceiver::shift_in(const Stamp& stamp) {
    if (bit_count_ == 0) {
        checker_.begin_word();
        checker_.interval(Rule::select_setup, std::exchange(selected_at_, long_ago), stamp.time);
    }
    clock_.rise(stamp.time);
    data_.latch(stamp.time);
    expect_known(stamp.time, stamp.before, mask_of(Pin::sda, Pin::cs));
    const std::uint32_t levels = stamp.latched();
    bits_ = bits_ << 1 | ((levels & mask_of(Pin::sda)) != 0 ? 1U : 0U);
    if (++bit_count_ < word_bits_) {
        return;
    }
    bit_count_ = 0;
    if (has_a0_) {
        address_.latch(stamp.time);
        expect_known(stamp.time, stamp.before, mask_of(Pin::a0));
    }
    framing_.word(stamp.time, std::exchange(bits_, 0),
                  (levels & mask_of(Pin::a0)) != 0 ? Register::data : Register::command);
}

void SpiReceiver::deselect(Time time) {
    checker_.interval(Rule::select_hold, clock_.last_rise(), time);
    clock_.restart();
    if (bit_count_ != 0) {
        report_partial_word(time, std::exchange(bit_count_, 0), word_bits_);
    }
    framing_.deselect(time);
}

void SpiReceiver::archive(Archive& archive) {
    archive.fields(selected_, bits_);
    archive.moment(selected_at_);
    archive.field(bit_count_, 0, word_bits_ - 1);
    clock_.archive(archive);
    address_.archive(archive);
    data_.archive(archive);
}

} // namespace lcdsim::detail
