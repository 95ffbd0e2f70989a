// Which signals a chip has, and how they follow from what it tells its observers.
#pragma once

#include "watch/tap.hpp"
#include "waveform/signals.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace lcdsim::detail {

/// How long the interval of a violation was; empty unless it broke a limit.
std::optional<Time> measured_interval(const Finding& finding, const Violation& violation);

/// A tap that sees a chip as changes of signals.
class SignalSource : public Tap {
public:
    struct Choice {
        bool pins = true;
        bool rules = true; ///< An event for each rule, and the intervals of the timing rules.
        std::vector<Pad> pads;
    };

protected:
    /// Throws Error for a pad that the chip lacks.
    SignalSource(Chip& chip, const Choice& choice);

    /// Time never runs back from one call to the next.
    virtual void change(Time time, SignalId signal, Value value) = 0;

    [[nodiscard]] const SignalTable& table() const { return table_; }

    /// Whether the signal has ever had a value.
    [[nodiscard]] bool is_known(SignalId signal) const { return values_[signal] != Value{}; }

    /// The latest time that it was told.
    [[nodiscard]] Time now() const { return now_; }

    /// What on_pins() does, for a subclass that takes the changes of one moment together. If there
    /// are any, `take` gets a function that lists them, which it must call with one of its own.
    template <typename Take>
    void follow_pins(Time time, Pins pins, Take take) {
        reach(time);
        const std::uint32_t changed = pins.differing(std::exchange(levels_, pins)) & shown_pins_;
        if (changed == 0) {
            return;
        }
        take([&](auto put) {
            for (std::uint32_t rest = changed & ~Pins::data_mask; rest != 0; rest &= rest - 1) {
                const auto bit = static_cast<unsigned>(__builtin_ctz(rest));
                const SignalId signal = pin_signals_[bit];
                put(signal,
                    values_[signal] = Value::bits(pins.high >> bit & 1, pins.unknown >> bit & 1));
            }
            if ((changed & Pins::data_mask) != 0) {
                const std::uint32_t mask = shown_pins_ & Pins::data_mask;
                put(data_, values_[data_] = Value::bits(pins.high & mask, pins.unknown & mask));
            }
        });
    }

    [[nodiscard]] Interests interests() const override;
    void on_pins(Time time, Pins pins) override;
    void on_reset(Time time, bool asserted) override;
    void on_access(const Access& access) override;
    void on_finding(std::size_t index, const Finding& finding, const Violation& violation) override;
    void on_note(const Finding& note) override;
    void on_power(Time time, bool on) override;
    void on_upset(Time time, Upset upset) override;
    void on_v0(Time time, double volts) override;
    void on_line(Time time, ScanPosition position) override;
    void on_pads(Time time, const PadLevels& levels) override;
    void on_finish(Time time) override { reach(time); }

private:
    /// A signal that shows names, which never move in memory and so are compared by address.
    struct TextSignal {
        SignalId signal;
        const char* shown = nullptr;
    };

    struct PadSignal {
        SignalId signal;
        std::uint32_t index; ///< Geometry::index().
    };

    struct IntervalSignals {
        SignalId measured;
        SignalId limit;
    };

    SignalId add(Signal::Scope scope, std::string name, Signal::Kind kind, int width = 1);
    void add_pins(const Chip& chip);
    void add_rules(const Chip& chip);
    void add_pads(const Chip& chip, const std::vector<Pad>& pads);

    /// What follows from an I2C edge may come up to 50 ns late, and is then shown late.
    void reach(Time time) { now_ = std::max(now_, time); }

    void set(SignalId signal, Value value) {
        if (values_[signal] != value) {
            values_[signal] = value;
            change(now_, signal, value);
        }
    }

    void forget_decoder();
    void name_rule(const Finding& finding);
    void set_time(SignalId signal, Time time);
    void set_number(SignalId signal, std::int64_t number);
    void set_text(TextSignal& signal, std::string_view text);
    void trigger(SignalId signal);

    SignalTable table_;
    std::vector<Value> values_;
    Time now_;

    std::uint32_t shown_pins_ = 0;
    std::array<SignalId, pin_count> pin_signals_{};
    SignalId data_ = 0;
    Pins levels_{~0U, ~0U}; ///< All X at first, like the signals.
    std::vector<PadSignal> pads_;
    SignalId latched_, value_, in_reset_, column_, row_, marker_;
    TextSignal role_, command_, state_, rule_, upset_;
    std::array<std::optional<IntervalSignals>, timing_rule_count> intervals_;
    std::optional<SignalId> first_rule_;
    SignalId injected_, frame_, line_, polarity_, powered_, v0_;

    // Whether violations of several rules are coming thick and fast, counted in words.
    std::uint64_t words_ = 0;
    std::optional<Rule> last_rule_;
    std::uint64_t last_rule_until_ = 0;
    std::uint64_t several_rules_until_ = 0;
    Time marked_at_ = never;
};

} // namespace lcdsim::detail
