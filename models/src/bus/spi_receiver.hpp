// The shift register of the 4-line and 3-line serial buses.
#pragma once

#include "bus/receiver.hpp"
#include "bus/spi_framing.hpp"
#include "bus/unclocked_selections.hpp"

namespace lcdsim::detail {

class SpiReceiver final : public Receiver {
public:
    SpiReceiver(Bus bus, SpiFraming& framing, Checker& checker);

    void reset() override { bit_count_ = 0; }
    void archive(Archive& archive) override;

private:
    void receive(const Stamp& stamp) override;
    void follow_unknown_levels(const Stamp& stamp) override;
    void receive_in_reset(const Stamp& stamp, bool was_selected);
    void check_bit(const Stamp& stamp);
    void shift_in(const Stamp& stamp);
    void deselect(Edge edge);

    SpiFraming& framing_;
    bool has_a0_;
    int word_bits_;

    bool selected_ = false;
    Time selected_at_ = long_ago; ///< Until the first rising edge.
    int bit_count_ = 0;
    unsigned bits_ = 0;
    ClockTimer clock_;
    SetupHold address_;
    SetupHold data_;
    UnclockedSelections unclocked_;
};

} // namespace lcdsim::detail
