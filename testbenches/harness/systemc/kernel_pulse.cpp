// What the window and an interrupted run need of the SystemC kernel.
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "window/pulse.hpp"

#include <lcdsim/device.hpp>

#include <algorithm>
#include <atomic>

namespace lcdsim::detail {
namespace {

/// A request is an asynchronous update, which takes no event and no simulated time.
class KernelPulse final : public Pulse, private sc_core::sc_prim_channel {
public:
    KernelPulse() : sc_prim_channel{"lcdsim_pulse"} {
        sc_core::sc_spawn_options options;
        options.spawn_method();
        options.set_sensitivity(&resume_);
        sc_core::sc_spawn([this] { follow(); }, "lcdsim_pace", &options);
    }

    void request() override {
        if (!requested_.exchange(true)) {
            async_request_update();
        }
    }

private:
    static constexpr Time longest_step = std::chrono::milliseconds{10};

    /// Another process may also be waiting for a moment to end, and one of the two must give way.
    static constexpr int most_deltas = 1000;

    void update() override {
        requested_ = false;
        tell();
        if (!following_ && is_throttled()) {
            resume_.notify(sc_core::SC_ZERO_TIME);
        }
    }

    /// Wakes at or before the next thing that others have planned, so the run ends when it would.
    void follow() {
        following_ = false;
        if (!is_throttled()) {
            return;
        }
        if (from_sc_time(sc_core::sc_time_stamp()) - told_at_ >= longest_step) {
            tell();
        }
        deltas_ = sc_core::sc_pending_activity_at_current_time() ? deltas_ + 1 : 0;
        if (deltas_ == most_deltas) {
            deltas_ = 0;
        } else if (sc_core::sc_pending_activity()) {
            following_ = true;
            sc_core::next_trigger(
                std::min(sc_core::sc_time_to_pending_activity(), to_sc_time(longest_step)));
        }
    }

    void tell() {
        told_at_ = from_sc_time(sc_core::sc_time_stamp());
        for (Listener* listener : listeners) {
            listener->on_pulse(told_at_);
        }
    }

    [[nodiscard]] bool is_throttled() const {
        return std::any_of(listeners.begin(), listeners.end(),
                           [](const Listener* listener) { return listener->is_throttled(); });
    }

    std::atomic<bool> requested_{false};
    sc_core::sc_event resume_;
    bool following_ = false;
    int deltas_ = 0;
    Time told_at_{};
};

} // namespace

Pulse* kernel_pulse() {
    // Never destroyed, since the kernel cannot take a request back.
    static Pulse* const pulse = sc_core::sc_get_status() <= sc_core::SC_BEFORE_END_OF_ELABORATION
                                    ? new KernelPulse
                                    : nullptr;
    return pulse;
}

} // namespace lcdsim::detail
