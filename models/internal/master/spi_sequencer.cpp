// The MPU's side of the 4-line and 3-line serial buses. The clock rests low.
#include "master/sequencer.hpp"

#include "figures/spec_figures.hpp"

namespace lcdsim::detail {
namespace {

constexpr std::size_t longest_run = 256;

class SpiSequencer final : public Sequencer {
public:
    SpiSequencer(const BusSpec& spec, Wires& wires)
        : Sequencer{spec, wires}, address_{timeline_, mask_of(Pin::a0), {}},
          data_{timeline_, mask_of(Pin::sda), {}}, bits_{spi_word_bits(spec)} {}

private:
    void retime() override {
        clock_ = {interval(Rule::clock_period), interval(Rule::clock_high),
                  interval(Rule::clock_low), interval(Rule::data_setup), interval(Rule::data_hold)};
        clock_.settle();
        period_ = clock_.first.length + clock_.second.length;
        // An edge takes the level from before its time stamp, even if the set-up time is zero.
        Interval address_setup = interval(Rule::address_setup);
        if (!address_setup.exact) {
            address_setup.length = std::max(address_setup.length, least_gap);
        }
        address_.set_timing(address_setup, interval(Rule::address_hold));
        data_.set_timing(clock_.setup, clock_.hold);
    }

    [[nodiscard]] Time first_to_last_edge() const { return period_ * (bits_ - 1); }

    [[nodiscard]] Time lead_time() const override {
        return std::max(interval(Rule::select_setup).length, clock_.setup.length + least_gap) +
               first_to_last_edge();
    }

    bool write_words(Register reg, const std::uint16_t* words, std::size_t count) override {
        const bool is_data = reg == Register::data;
        const bool prefixed = is_data && spec_.bus == Bus::spi3 && bits_ == 8;
        for (std::size_t n = 0; n < count; ++n) {
            if (prefixed && n % longest_run == 0) {
                shift_out(spec_.length_prefix, false);
                shift_out(byte(std::min(count - n, longest_run) - 1), false);
            }
            shift_out(byte(words[n]), is_data);
        }
        return true;
    }

    void shift_out(std::uint8_t value, bool is_data) {
        const unsigned bits = value | (is_data ? 0x100U : 0U);
        const auto level = [&](int n) { return bit(bits, bits_ - 1 - n) ? ~0U : 0U; };
        const bool has_a0 = spec_.bus == Bus::spi4;
        const std::uint32_t a0 = is_data ? ~0U : 0U;
        const Time select_setup = interval(Rule::select_setup).length;

        const Time last_fall =
            std::max(last_rise_ + clock_.first.length, selected_ ? timeline_.now() : long_ago);

        Time rise = std::max({last_fall + clock_.second.length, data_.ready(level(0)),
                              after_recovery(first_to_last_edge()),
                              timeline_.now() + (selected_ ? Time{} : select_setup),
                              has_a0 ? address_.ready(a0) - first_to_last_edge() : long_ago});
        if (!std::exchange(selected_, true)) {
            timeline_.plan(rise - select_setup, Pin::cs, false);
        }
        if (has_a0) {
            address_.present(a0, rise + first_to_last_edge(), rise - clock_.second.length);
        }
        for (int n = 0; n < bits_; ++n, rise += period_) {
            last_rise_ = rise = std::max(rise, data_.ready(level(n)));
            data_.present(level(n), rise, rise - clock_.second.length);
            data_.hold_from(rise);
            timeline_.plan(rise, Pin::scl, true);
            timeline_.plan(rise + clock_.first.length, Pin::scl, false);
        }
        if (has_a0) {
            address_.hold_from(last_rise_);
        }
        timeline_.play_until(last_rise_);
    }

    // An exact hold time may end before the clock falls, so the fall waits for the next call.
    void pause() override {
        if (!interval(Rule::select_hold).exact) {
            timeline_.play_all();
        }
    }

    void close() override {
        if (std::exchange(selected_, false)) {
            timeline_.plan(
                std::max(timeline_.now(), last_rise_ + interval(Rule::select_hold).length), Pin::cs,
                true);
        }
    }

    HeldPins address_;
    HeldPins data_;
    int bits_;
    Cycle clock_;
    Time period_{};
    Time last_rise_ = long_ago;
    bool selected_ = false;
};

} // namespace

std::unique_ptr<Sequencer> make_spi_sequencer(const BusSpec& spec, Wires& wires) {
    return std::make_unique<SpiSequencer>(spec, wires);
}

} // namespace lcdsim::detail
