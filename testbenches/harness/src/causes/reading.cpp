#include "causes/reading.hpp"

#include "causes/trial.hpp"
#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"

#include <algorithm>

namespace lcdsim::detail::causes {
namespace {

Register register_of(Pins pins) {
    return pins[Pin::a0] == Level::high ? Register::data : Register::command;
}

/// Two neighbouring samples.
struct Change {
    Time time;
    Pins before;
    Pins after;

    [[nodiscard]] bool rose(Pin pin) const {
        return before[pin] == Level::low && after[pin] == Level::high;
    }
    [[nodiscard]] bool fell(Pin pin) const {
        return before[pin] == Level::high && after[pin] == Level::low;
    }
    [[nodiscard]] unsigned data_bit() const { return before[Pin::sda] == Level::high ? 1 : 0; }
};

/// Turns the reset pin into calls, and has `read` add those of the bus.
template <typename Read>
Traffic read_edges(const Traffic& traffic, Read read) {
    Traffic result = traffic.with(traffic.calls);
    Pins before = floating;
    for (const PinSample& sample : traffic.samples) {
        read(Change{sample.time, before, sample.pins}, result);
        const bool asserted = sample.pins[Pin::rst] == Level::low;
        if (asserted != (before[Pin::rst] == Level::low)) {
            result.calls.push_back({sample.time, CallKind::set_reset, {}, asserted});
        }
        before = sample.pins;
    }
    std::inplace_merge(result.calls.begin(),
                       result.calls.begin() + static_cast<std::ptrdiff_t>(traffic.calls.size()),
                       result.calls.end(),
                       [](const WordCall& a, const WordCall& b) { return a.time < b.time; });
    return result;
}

Traffic read_i2c(const Traffic& traffic) {
    unsigned value = 0;
    int clocks = 0;
    return read_edges(traffic, [&](const Change& change, Traffic& result) {
        const bool clock_stays_high =
            change.before[Pin::scl] == Level::high && change.after[Pin::scl] == Level::high;
        if (clock_stays_high && (change.rose(Pin::sda) || change.fell(Pin::sda))) {
            result.partial_words += clocks > 1 ? 1 : 0;
            result.calls.push_back(
                {change.time, change.fell(Pin::sda) ? CallKind::i2c_start : CallKind::i2c_stop});
            clocks = 0;
        } else if (change.rose(Pin::scl)) {
            value = value << 1 | change.data_bit();
            if (++clocks == i2c_byte_clocks) {
                result.calls.push_back({change.time, CallKind::i2c_write, {}, byte(value >> 1)});
                clocks = 0;
            }
        }
    });
}

class WordCollector final : public Observer {
public:
    Calls calls;
    std::uint64_t partial_words = 0;

private:
    [[nodiscard]] Interests interests() const override { return only_accesses(); }

    void on_reset(Time time, bool asserted) override {
        calls.push_back({time, CallKind::set_reset, {}, asserted});
    }

    void on_access(const Access& access) override {
        calls.push_back({access.time, access.is_read ? CallKind::read : CallKind::write, access.reg,
                         access.value});
    }

    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& /*violation*/) override {
        partial_words += finding.rule == Rule::partial_word ? 1 : 0;
    }
};

} // namespace

Traffic read_spi(const Traffic& traffic, int bits, A0At a0_at) {
    unsigned value = 0;
    int count = 0;
    std::array<Register, at(A0At::selection) + 1> a0{};
    return read_edges(traffic, [&](const Change& change, Traffic& result) {
        const bool was_selected = change.before[Pin::cs] == Level::low;
        const bool selected = change.after[Pin::cs] == Level::low;
        if (selected && !was_selected) {
            a0.fill(register_of(change.after));
        }
        if ((selected || was_selected) && change.rose(Pin::scl)) {
            a0[at(A0At::last_bit)] = register_of(change.before);
            if (count == 0) {
                a0[at(A0At::word_before)] =
                    std::exchange(a0[at(A0At::first_bit)], register_of(change.before));
            }
            value = value << 1 | change.data_bit();
            if (++count == bits) {
                result.calls.push_back({change.time, CallKind::spi_write, a0[at(a0_at)],
                                        static_cast<std::uint16_t>(value)});
                value = 0;
                count = 0;
            }
        }
        if (was_selected && !selected) {
            result.partial_words += count != 0 ? 1 : 0;
            result.calls.push_back({change.time, CallKind::spi_deselect});
            value = 0;
            count = 0;
        }
    });
}

const Traffic& Readings::given() {
    if (const Tape* const tape = std::exchange(packed_, nullptr)) {
        given_ = given_.playing(*tape, Tape::max_samples);
    }
    return given_;
}

Traffic Readings::start(std::size_t count) const {
    return packed_ != nullptr ? given_.playing(*packed_, count) : given_.start(count);
}

const Traffic& Readings::frames() {
    if (is_parallel(given_.bus())) {
        return words();
    }
    if (!frames_) {
        frames_ = given_.bus() == Bus::i2c
                      ? read_i2c(given())
                      : read_spi(given(), spi_word_bits(given_.model->bus_spec()));
    }
    return *frames_;
}

const Traffic& Readings::words() {
    if (!words_) {
        WordCollector collector;
        watch(given(), collector);
        words_ = given_.with(std::move(collector.calls));
        words_->partial_words += collector.partial_words;
    }
    return *words_;
}

} // namespace lcdsim::detail::causes
