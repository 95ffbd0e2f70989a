// The MPU's side of the 8080 and 6800 buses.
#include "master/sequencer.hpp"

namespace lcdsim::detail {
namespace {

class ParallelSequencer final : public Sequencer {
public:
    ParallelSequencer(const BusSpec& spec, Wires& wires)
        : Sequencer{spec, wires}, address_{timeline_, mask_of(Pin::a0, Pin::rw), {}},
          data_{timeline_, word_mask(spec.bus), floating} {}

private:
    void retime() override {
        write_ = {interval(Rule::write_cycle), interval(Rule::write_active),
                  interval(Rule::write_idle), interval(Rule::data_setup),
                  interval(Rule::data_hold)};
        read_ = {interval(Rule::read_cycle),
                 interval(Rule::read_active),
                 interval(Rule::read_idle),
                 {},
                 {}};
        const Time until_valid = spec_.access_time + least_gap;
        if (!read_.first.exact &&
            (!read_.whole.exact || until_valid + read_.second.length <= read_.whole.length)) {
            read_.first.length = std::max(read_.first.length, until_valid);
        }
        write_.settle();
        read_.settle();
        address_.set_timing(interval(Rule::address_setup), interval(Rule::address_hold));
        data_.set_timing(write_.setup, write_.hold);
    }

    [[nodiscard]] Time lead_time() const override {
        const Time before_strobe =
            std::max(interval(Rule::address_setup).length, interval(Rule::select_setup).length);
        return std::max(before_strobe + write_.first.length, write_.setup.length) + least_gap;
    }

    bool write_words(Register reg, const std::uint16_t* words, std::size_t count) override {
        const Time active = write_.first.length;
        for (std::size_t n = 0; n < count; ++n) {
            const Time start = strobe(
                reg, false, std::max(data_.ready(words[n]) - active, after_recovery(active)));
            data_.present(words[n], start + active, start);
            data_.hold_from(start + active);
            timeline_.play_until(start + active);
        }
        return true;
    }

    std::optional<std::uint16_t> read_word(Register reg) override {
        const Time start =
            strobe(reg, true,
                   std::max(std::exchange(drives_data_, false) ? data_.release() : long_ago,
                            after_recovery({})));
        const Time end = start + read_.first.length;
        data_.keep_off_until(end + spec_.output_disable);
        const Time valid = start + spec_.access_time;
        const Pins levels = timeline_.sense_at(end > valid ? end : valid + least_gap);
        if ((levels.unknown & word_mask(spec_.bus)) != 0) {
            return std::nullopt;
        }
        return static_cast<std::uint16_t>(levels.high & word_mask(spec_.bus));
    }

    /// Plans the selection, the address and the strobe of an access, and returns its start.
    Time strobe(Register reg, bool reads, Time earliest) {
        const Cycle& cycle = reads ? read_ : write_;
        const bool motorola = is_6800(spec_.bus);
        const std::uint32_t address = (reg == Register::data ? mask_of(Pin::a0) : 0) |
                                      (reads && motorola ? mask_of(Pin::rw) : 0);
        const Time select_setup = selected_ ? Time{} : interval(Rule::select_setup).length;
        const Time start = std::max(
            {earliest, timeline_.now() + select_setup, next_start_, address_.ready(address)});
        const Time end = start + cycle.first.length;
        address_.present(address, start, start);
        address_.hold_from(end);
        if (!std::exchange(selected_, true)) {
            timeline_.plan(start - select_setup, Pin::cs, false);
        }
        const Pin pin = motorola ? Pin::e : reads ? Pin::rd : Pin::wr;
        timeline_.plan(start, pin, motorola);
        timeline_.plan(end, pin, !motorola);
        selected_until_ = end + interval(Rule::select_hold).length;
        next_start_ = end + cycle.second.length;
        drives_data_ |= !reads;
        return start;
    }

    void close() override {
        if (std::exchange(selected_, false)) {
            timeline_.plan(std::max(timeline_.now(), selected_until_), Pin::cs, true);
        }
        if (std::exchange(drives_data_, false)) {
            data_.release();
        }
    }

    Cycle write_;
    Cycle read_;
    HeldPins address_;
    HeldPins data_;
    Time next_start_ = long_ago;
    Time selected_until_ = long_ago;
    bool selected_ = false;
    bool drives_data_ = false;
};

} // namespace

std::unique_ptr<Sequencer> make_parallel_sequencer(const BusSpec& spec, Wires& wires) {
    return std::make_unique<ParallelSequencer>(spec, wires);
}

} // namespace lcdsim::detail
