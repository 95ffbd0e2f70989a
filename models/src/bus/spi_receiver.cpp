#include "bus/spi_receiver.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

SpiReceiver::SpiReceiver(Bus bus, SpiFraming& framing, Checker& checker)
    : Receiver{checker, mask_of(Pin::cs, Pin::scl)}, framing_{framing}, has_a0_{bus == Bus::spi4},
      word_bits_{framing.bits_per_word()}, clock_{checker}, address_{checker, Rule::address_setup,
                                                                     Rule::address_hold},
      data_{checker, Rule::data_setup, Rule::data_hold}, unclocked_{framing.port(), checker,
                                                                    mask_of(Pin::scl)} {}

// A rising edge at the stamp of either edge of the chip select is taken, with a time of zero.
void SpiReceiver::receive(const Stamp& stamp) {
    const bool was_selected = std::exchange(selected_, !stamp.is_high(Pin::cs));
    if (selected_ && !was_selected) {
        selected_at_ = stamp.has_edge(Pin::cs) ? stamp.time : long_ago;
    }
    if (stamp.in_reset()) {
        receive_in_reset(stamp, was_selected);
        return;
    }
    if (stamp.rose(Pin::scl)) {
        if (selected_ || was_selected) {
            check_bit(stamp);
            shift_in(stamp);
        } else {
            expect_known(stamp.time, stamp.before, mask_of(Pin::cs));
        }
    } else if (was_selected && stamp.fell(Pin::scl)) {
        clock_.fall(edge(stamp, mask_of(Pin::scl)));
    }
    if ((stamp.changed & mask_of(Pin::sda)) != 0) {
        data_.change(stamp.time);
    }
    if ((stamp.changed & mask_of(Pin::a0)) != 0) {
        address_.change(stamp.time);
    }
    if (was_selected && !selected_) {
        deselect(edge(stamp, mask_of(Pin::cs)));
    }
}

// The pins may be settling to their idle levels, so only a whole word counts.
void SpiReceiver::receive_in_reset(const Stamp& stamp, bool was_selected) {
    if (stamp.rose(Pin::scl) && (selected_ || was_selected)) {
        shift_in(stamp);
    }
    bit_count_ = selected_ ? bit_count_ : 0;
    clock_.restart();
    address_.cancel_hold();
    data_.cancel_hold();
}

void SpiReceiver::follow_unknown_levels(const Stamp& stamp) {
    constexpr std::uint32_t select = mask_of(Pin::cs);
    const std::uint32_t clock = (stamp.maybe_low() & select) != 0 ? mask_of(Pin::scl) : 0;
    // A pulse on the select drops the bits of an unfinished word.
    hidden_.follow(stamp, {clock | select, clock | (bit_count_ != 0 ? select : 0)});
}

inline void SpiReceiver::check_bit(const Stamp& stamp) {
    const Edge rise = edge(stamp, mask_of(Pin::scl));
    if (bit_count_ == 0) {
        checker_.begin_word();
        checker_.interval(Rule::select_setup, std::exchange(selected_at_, long_ago), rise.earliest);
    }
    const bool is_last = bit_count_ == word_bits_ - 1;
    if (is_last) {
        busy_ += clock_.length_of(word_bits_, rise);
    }
    clock_.rise(rise);
    data_.latch(rise);
    expect_known(stamp.time, stamp.before, mask_of(Pin::sda, Pin::cs));
    if (is_last && has_a0_) {
        address_.latch(rise);
        expect_known(stamp.time, stamp.before, mask_of(Pin::a0));
    }
}

inline void SpiReceiver::shift_in(const Stamp& stamp) {
    const std::uint32_t levels = stamp.latched();
    bits_ = bits_ << 1 | ((levels & mask_of(Pin::sda)) != 0 ? 1U : 0U);
    if (++bit_count_ == word_bits_) {
        bit_count_ = 0;
        framing_.word(stamp.time, std::exchange(bits_, 0),
                      (levels & mask_of(Pin::a0)) != 0 ? Register::data : Register::command);
    }
}

void SpiReceiver::deselect(Edge edge) {
    checker_.interval(Rule::select_hold, clock_.last_rise(), edge.earliest);
    unclocked_.end_selection(edge.latest, clock_.last_rise() != long_ago);
    clock_.restart();
    if (bit_count_ != 0) {
        report_partial_word(edge.latest, std::exchange(bit_count_, 0), word_bits_);
    }
    framing_.deselect(edge.latest);
}

void SpiReceiver::archive(Archive& archive) {
    archive.fields(selected_, bits_);
    archive.moment(selected_at_);
    archive.field(bit_count_, 0, word_bits_ - 1);
    clock_.archive(archive);
    address_.archive(archive);
    data_.archive(archive);
    hidden_.archive(archive);
    unclocked_.archive(archive);
}

} // namespace lcdsim::detail
