#include "interruption/open_run.hpp"

#include "inspection/call_gate.hpp"
#include "options/harness_options.hpp"
#include "posix/process.hpp"
#include "posix/signals.hpp"

#include <lcdsim/catalog.hpp>

#include <algorithm>
#include <cstdio>
#include <list>
#include <mutex>

namespace lcdsim::detail {
namespace {

/// A kernel that does not halt in this time is not running, or is inside one process for long.
constexpr std::chrono::milliseconds kernel_timeout{250};
constexpr std::chrono::milliseconds poll_period{1};

std::atomic<bool> kernel_has_halted{false};
thread_local bool ends_the_runs = false;
thread_local bool is_exiting = false;

/// exit() destroys its thread's objects first, so a static Harness can tell why it is destroyed.
struct ExitNotice {
    ~ExitNotice() { is_exiting = true; }
};

} // namespace

/// The open runs of this process.
class OpenRuns {
public:
    /// Never destroyed, as it acts during exit(). A forked child starts with none.
    static OpenRuns& get() {
        static std::atomic<OpenRuns*> current{first()};
        if (!current.load()->origin_.is_this_process()) {
            current = new OpenRuns;
        }
        return *current;
    }

    void add(OpenRun& run) {
        const std::lock_guard lock{mutex_};
        runs_.push_back(&run);
        if (posix::catch_stop_signals(posix::Handled::not_yet) && !is_watching_.exchange(true)) {
            watcher_ = posix::start_thread([this] { watch(); });
        }
    }

    void remove(OpenRun& run) {
        if (is_stopping()) {
            posix::sleep_forever();
        }
        const std::lock_guard lock{mutex_};
        runs_.remove(&run);
        if (runs_.empty() && is_watching_ && watcher_.get_id() != std::this_thread::get_id()) {
            posix::release_stop_signals();
            is_watching_ = false;
            posix::end_wait_for_signal();
            watcher_.join();
            posix::die_if_postponed();
        }
    }

    /// Whether the calling thread is to get no further, since the watcher has the runs now.
    [[nodiscard]] bool is_stopping() const {
        return is_watching_ && posix::is_death_postponed() && !ends_the_runs;
    }

    /// Does nothing if the run is closed.
    void end(OpenRun& run, std::optional<int> exit_status) {
        const std::lock_guard lock{mutex_};
        if (std::find(runs_.begin(), runs_.end(), &run) == runs_.end()) {
            return;
        }
        ends_the_runs = true;
        runs_.remove(&run);
        try {
            must_fail_ |= OpenRun::AbruptEnd{run.end_}(exit_status); // It may destroy the run.
        } catch (const std::exception& error) {
            std::fprintf(stderr, "lcdsim: %s\n", error.what());
            must_fail_ = true;
        }
    }

private:
    static OpenRuns* first() {
        // Statics that are made before this call outlive its action, and the reports need these.
        for (const ChipType* type : chip_types()) {
            static_cast<void>(type->commands());
        }
        posix::at_exit([](int status) {
            get().end_all(status);
            if (status == exit_passed && get().must_fail_) {
                posix::fail_at_exit(exit_failed);
            }
        });
        return new OpenRuns;
    }

    void watch() {
        posix::wait_for_signal();
        // Whoever dismisses this thread holds the lock until it has gone.
        std::unique_lock lock{mutex_, std::defer_lock};
        while (is_watching_ && !lock.try_lock()) {
            std::this_thread::sleep_for(poll_period);
        }
        if (!lock) {
            return;
        }
        halt_kernel();
        for (const OpenRun* run : runs_) {
            if (const Chip* const chip = run->chip_.get()) {
                ChipAccess::gate(*chip).take_over();
            }
        }
        end_all(std::nullopt);
        posix::die_if_postponed();
    }

    void halt_kernel() const {
        const auto in_kernel = std::find_if(
            runs_.begin(), runs_.end(), [](const OpenRun* run) { return run->pulse_ != nullptr; });
        if (in_kernel == runs_.end()) {
            return;
        }
        (*in_kernel)->pulse_->request();
        const auto deadline = std::chrono::steady_clock::now() + kernel_timeout;
        while (!kernel_has_halted && std::chrono::steady_clock::now() < deadline) {
            std::this_thread::sleep_for(poll_period);
        }
    }

    /// Ending one run may close others.
    void end_all(std::optional<int> exit_status) {
        const std::lock_guard lock{mutex_};
        while (!runs_.empty()) {
            end(*runs_.front(), exit_status);
        }
    }

    posix::Origin origin_;
    std::recursive_mutex mutex_;
    std::list<OpenRun*> runs_;
    std::thread watcher_;
    std::atomic<bool> is_watching_{false};
    bool must_fail_ = false;
};

OpenRun::OpenRun(const DeviceLink& device, AbruptEnd end)
    : chip_{device.chip}, end_{std::move(end)}, pulse_{device.find_pulse != nullptr
                                                           ? device.find_pulse()
                                                           : nullptr} {
    thread_local const ExitNotice notice;
    OpenRuns::get().add(*this);
    if (pulse_ != nullptr) {
        pulse_->listeners.push_back(this);
    }
}

OpenRun::~OpenRun() {
    if (is_exiting) {
        OpenRuns::get().end(*this, exit_passed);
    }
    OpenRuns::get().remove(*this);
    if (pulse_ != nullptr) {
        pulse_->listeners.erase(std::find(pulse_->listeners.begin(), pulse_->listeners.end(),
                                          static_cast<Pulse::Listener*>(this)));
    }
}

void OpenRun::finish(const std::function<void()>& conclude) {
    {
        std::optional<CallGate::Call> call;
        if (const Chip* const chip = chip_.get()) {
            call.emplace(ChipAccess::gate(*chip));
        }
        conclude();
    }
    OpenRuns::get().remove(*this);
}

void OpenRun::on_pulse(Time /*now*/) {
    if (OpenRuns::get().is_stopping()) {
        kernel_has_halted = true;
        posix::sleep_forever();
    }
}

} // namespace lcdsim::detail
