#include <lcdsim/device.hpp>

#include "inspection/settling.hpp"
#include "reporter.hpp"
#include "wiring.hpp"

#include <fmt/core.h>

#include <utility>

namespace lcdsim {

Device::Device(const sc_core::sc_module_name& name, Chip chip)
    : sc_module{name}, chip_{std::move(chip)}, reporter_{std::make_unique<Reporter>(*this)} {
    chip_.attach(*reporter_);
    sc_core::sc_spawn_options options;
    options.spawn_method();
    options.set_sensitivity(&late_event_);
    options.set_sensitivity(&early_event_);
    sc_core::sc_spawn([this] { wake(); }, "wake", &options);
}

Device::~Device() { chip_.detach(*reporter_); }

Chip& Device::chip() {
    const Time now = from_sc_time(sc_core::sc_time_stamp());
    chip_.advance(now);
    // The caller may be about to change what the chip drives, or when it is next due.
    if ((sc_core::sc_get_status() & (sc_core::SC_RUNNING | sc_core::SC_PAUSED)) != 0) {
        wake_at(now);
    }
    return chip_;
}

Chip& Device::finish() {
    if (chip().now() != finished_at_) {
        chip_.advance(chip_.now() + detail::last_edge_delay);
    }
    chip_.finish(detail::end_of_run(chip_));
    latest_ = finished_at_ = chip_.now();
    reporter_->sum_up(chip_);
    return chip_;
}

void Device::set_power(bool on, const sc_core::sc_time& offset) {
    if (on == chip_.powered()) {
        return;
    }
    const Time time = detail::KernelClock{}.time(offset);
    expect_in_order(time, "a change of the power");
    chip_.set_power(time, on);
    on_power_change(offset);
    wake_at(time); // What the chip drives has changed.
}

void Device::follow_power(const Input<bool>& port) {
    const auto follow = [this, &port, settled = false]() mutable {
        if (!detail::is_bound(&port)) {
            return;
        }
        // A signal is low until its driver first runs, and that is no power cut.
        if (!std::exchange(settled, true)) {
            sc_core::next_trigger(sc_core::SC_ZERO_TIME);
            return;
        }
        set_power(port.level() == Level::high);
        // The port's own event misses a change between X and high.
        const detail::Adapter* const adapter = detail::adapter_of(port);
        sc_core::next_trigger(adapter != nullptr ? adapter->followed() : port.default_event());
    };
    sc_core::sc_spawn_options options;
    options.spawn_method();
    sc_core::sc_spawn(follow, "follow_power", &options);
}

void Device::set_reporting(bool enabled) { reporter_->enabled = enabled; }

void Device::report_order(Time time, const char* input) {
    latest_ = chip_.now(); // Chip::restore() may have turned it back.
    if (time >= latest_) {
        return;
    }
    chip_.add_finding(
        time, Rule::time_order,
        fmt::format("{} carried the time {}, but the chip had reached {}, so its order and "
                    "its intervals are uncertain; {}",
                    input, to_string(time), to_string(latest_),
                    latest_ == finished_at_
                        ? "after finish(), let the kernel catch up before going on"
                        : "pass each caller's lead over the kernel, and synchronise one initiator "
                          "before another takes over"));
}

void Device::schedule(Time time) {
    sc_core::sc_event& event = late_time_ == never ? late_event_ : early_event_;
    late_time_ = late_time_ == never ? time : late_time_;
    wake_time_ = time;
    const sc_core::sc_time due = to_sc_time(time);
    const sc_core::sc_time& now = sc_core::sc_time_stamp();
    event.notify(due > now ? due - now : sc_core::SC_ZERO_TIME);
}

void Device::wake() {
    const Time now = from_sc_time(sc_core::sc_time_stamp());
    wake_time_ = late_time_ = late_time_ <= now ? never : late_time_;
    chip_.advance(now);
    on_wake();
    wake_at(chip_.next_event());
}

void Device::end_of_simulation() {
    chip_.finish(from_sc_time(sc_core::sc_time_stamp()));
    reporter_->sum_up(chip_);
}

} // namespace lcdsim
