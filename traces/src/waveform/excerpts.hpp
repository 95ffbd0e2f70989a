// Keeping only some stretches of time.
#pragma once

#include "waveform/vcd_writer.hpp"

#include <optional>

namespace lcdsim::detail {

/// Passes on the changes inside a window, or only those of them that are near a moment of interest.
class Excerpts {
public:
    /// The most changes that are remembered for the time before a moment.
    static constexpr std::size_t history_size = std::size_t{1} << 18;

    struct Choice {
        Time from{};
        Time to = never;
        std::optional<Time> margin; ///< Before and after each moment; empty to keep all.
    };

    Excerpts(const SignalTable& table, const Choice& choice, VcdWriter& writer);

    void change(Time time, SignalId signal, Value value) {
        if (time <= pass_until_) {
            values_[signal] = value;
            writer_.change(time, signal, value);
        } else {
            hold(time, signal, value);
        }
    }

    /// The same for the pins that change at one moment. `list` calls its argument for each.
    template <typename List>
    void change_pins(Time time, List list) {
        if (time > pass_until_) {
            list([&](SignalId signal, Value value) { change(time, signal, value); });
            return;
        }
        writer_.change_pins(time, [&](auto put) {
            list([&](SignalId signal, Value value) { put(signal, values_[signal] = value); });
        });
    }

    [[nodiscard]] bool in_window(Time time) const {
        return time >= choice_.from && time <= choice_.to;
    }

    /// Of a stretch without moments of interest before its end, the first time whose changes may be
    /// needed; `never` if none are.
    [[nodiscard]] Time needed_from(Time from, Time until) const;

    /// Marks a moment of interest, which is no earlier than the last change.
    void keep_around(Time time);

    /// Ends the dump.
    void end(Time time);

private:
    struct Change {
        Time time;
        SignalId signal;
        Value value;
    };

    void hold(Time time, SignalId signal, Value value);
    void keep(Time from, Time until);
    Change take_oldest();
    void forget_oldest();

    const SignalTable& table_;
    Choice choice_;
    VcdWriter& writer_;
    Time pass_until_ = Time::min(); ///< The end of the last stretch.

    /// A ring of the changes that are neither written nor forgotten.
    std::vector<Change> history_;
    std::size_t oldest_ = 0;
    std::size_t held_ = 0;

    std::vector<Value> values_;       ///< As they were before the history.
    Time forgotten_at_ = Time::min(); ///< The time of the last change that will never be written.
};

} // namespace lcdsim::detail
