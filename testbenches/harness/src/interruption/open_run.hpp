// Ends a run that the program does not end: one that a signal or exit() cuts short.
#pragma once

#include "inspection/chip_access.hpp"
#include "watch/device_link.hpp"
#include "window/pulse.hpp"

#include <functional>
#include <optional>

namespace lcdsim::detail {

/// While any run is open, a stop signal that would kill the program wakes a thread instead. That
/// halts the kernel between two delta cycles and each chip between two calls, ends the runs, and
/// dies of the signal. So no report is made in a signal handler, or of a chip in mid-update, and
/// the program need never call the chip again.
class OpenRun final : private Pulse::Listener {
public:
    /// Is given the status of exit(), or nothing after a signal. Returns whether an exit
    /// status of 0 is to become 1.
    using AbruptEnd = std::function<bool(std::optional<int> exit_status)>;

    OpenRun(const DeviceLink& device, AbruptEnd end);
    OpenRun(const OpenRun&) = delete;
    OpenRun& operator=(const OpenRun&) = delete;
    ~OpenRun();

    /// Runs what ends the run, with no other thread doing so too, and closes it.
    void finish(const std::function<void()>& conclude);

private:
    friend class OpenRuns;

    void on_pulse(Time now) override;
    [[nodiscard]] bool is_throttled() const override { return false; }

    ChipRef chip_;
    AbruptEnd end_;
    Pulse* pulse_;
};

} // namespace lcdsim::detail
