// What the pin-level modules and the TLM targets share: a Chip that lives in kernel time.
#pragma once

#include <lcdsim/chip.hpp>
#include <lcdsim/ports.hpp>

#include <systemc>

#include <memory>

#if defined(LCDSIM_BUILT_WITH_SYSTEMC) &&                                                          \
    LCDSIM_BUILT_WITH_SYSTEMC !=                                                                   \
        SC_VERSION_MAJOR * 10000 + SC_VERSION_MINOR * 100 + SC_VERSION_PATCH
#error "This lcdsim was built with another version of SystemC; build it as part of your project."
#endif

namespace lcdsim {

/// Rounds down to whole picoseconds, and stops at max_time.
Time from_sc_time(const sc_core::sc_time& time);

/// Rounds up to the kernel's time resolution. A negative time gives zero.
sc_core::sc_time to_sc_time(Time time);

namespace detail {

/// Does from_sc_time() for every edge and word, where a call would cost too much.
class KernelClock {
public:
    /// The kernel's time plus `offset`, at most max_time.
    [[nodiscard]] Time time(const sc_core::sc_time& offset) const {
        return is_plain(offset) ? plain_time(offset) : converted_time(offset);
    }
    [[nodiscard]] Time time() const {
        return is_plain({}) ? plain_time({}) : converted_time(sc_core::SC_ZERO_TIME);
    }

private:
    /// Whether plain_time() may stand for time(). The kernel's time is then far from overflowing.
    [[nodiscard]] bool is_plain(const sc_core::sc_time& offset) const {
        return (now_->value() | offset.value()) < plain_ticks_;
    }
    [[nodiscard]] Time plain_time(const sc_core::sc_time& offset) const {
        return tick_ * static_cast<Time::rep>(now_->value() + offset.value());
    }

    Time converted_time(const sc_core::sc_time& offset) const;

    const sc_core::sc_time* now_ = &sc_core::sc_time_stamp();

    // Asking for the kernel's resolution fixes it, so these wait for a time other than zero.
    mutable Time tick_{};
    mutable sc_dt::uint64 plain_ticks_ = 0;
};

} // namespace detail

/// The base of every module that holds a chip.
///
/// Sends each new finding and note to sc_report under the message type "/lcdsim/<rule>". At the end
/// it adds the number of repeats, and "/lcdsim/blank-screen" if a person would see no picture. An
/// error is displayed and logged but does not throw, unless sc_report_handler::set_actions() says
/// so.
class Device : public sc_core::sc_module {
public:
    ~Device() override;

    /// The chip, brought up to the present.
    Chip& chip();

    /// Ends the input, and lets the chip run on alone until the glass shows its final state. Call
    /// it when sc_start() has returned, with or without sc_stop(), and as often as you like.
    Chip& finish();

    /// Cuts the chip's supplies or brings them back, as Chip::set_power() does. `offset` says how
    /// far the caller has run ahead of the kernel.
    void set_power(bool on, const sc_core::sc_time& offset = sc_core::SC_ZERO_TIME);

    /// Whether findings go to sc_report. They can be queried either way.
    void set_reporting(bool enabled);

protected:
    Device(const sc_core::sc_module_name& name, Chip chip);

    /// The chip as it is, for shells that pass it the time themselves.
    Chip& raw_chip() { return chip_; }
    [[nodiscard]] const Chip& raw_chip() const { return chip_; }

    /// Has the chip advanced no later than `time`; pass it Chip::next_event() after each input.
    void wake_at(Time time) {
        if (time < wake_time_) {
            schedule(time);
        }
    }

    /// Call it before each input. Adds Rule::time_order if the chip is already past `time`.
    void expect_in_order(Time time, const char* input) {
        if (time >= latest_) {
            latest_ = time;
        } else {
            report_order(time, input);
        }
    }

    /// Called after the chip was advanced by wake_at(), for shells that drive outputs.
    virtual void on_wake() {}

    /// Has the chip powered only while the port is high, if it gets bound. For a constructor.
    void follow_power(const Input<bool>& port);

    /// Called after set_power() has changed the supplies.
    virtual void on_power_change(const sc_core::sc_time& /*offset*/) {}

    /// An override must call this one.
    void end_of_simulation() override;

private:
    class Reporter;

    void report_order(Time time, const char* input);
    void schedule(Time time);
    void wake();

    Chip chip_;
    std::unique_ptr<Reporter> reporter_;
    Time wake_time_ = never;
    Time latest_{}; ///< Spares each input a call of Chip::now().
    Time finished_at_ = never;

    // An earlier wake does not cancel a later one, since cancelled events clog the kernel's queue.
    sc_core::sc_event late_event_;
    sc_core::sc_event early_event_;
    Time late_time_ = never;
};

} // namespace lcdsim
