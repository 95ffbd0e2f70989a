// The simulation's side of the desktop. The thread's side is in desktop_thread.cpp.
#include "window/desktop.hpp"

#include <csignal>

namespace lcdsim::detail {
namespace {

/// A signal handler cannot wake a thread that waits, so it looks this often.
constexpr std::chrono::milliseconds interrupt_period{50};

/// A new thread inherits the mask, and the program's signals are none of its business.
class SignalsBlocked {
public:
    SignalsBlocked() {
        sigset_t all;
        sigfillset(&all);
        pthread_sigmask(SIG_SETMASK, &all, &before_);
    }
    ~SignalsBlocked() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

} // namespace

std::shared_ptr<Desktop> Desktop::get() {
    static std::mutex mutex;
    static std::weak_ptr<Desktop> current;
    const Lock lock{mutex};
    std::shared_ptr<Desktop> desktop = current.lock();
    if (!desktop) {
        current = desktop = std::make_shared<Desktop>();
        const SignalsBlocked blocked;
        desktop->thread_ = std::thread{&Desktop::run, desktop.get()};
    }
    return desktop;
}

Desktop::~Desktop() {
    if (!thread_.joinable()) {
        return;
    }
    Lock lock{mutex_};
    if (phase_ == Phase::running) {
        phase_ = Phase::stopping;
        announce();
    }
    changed_.wait(lock, [this] { return phase_ != Phase::stopping; });
    if (phase_ == Phase::lost) {
        thread_.detach();
    } else {
        thread_.join();
    }
}

void Desktop::open(const std::shared_ptr<Seat>& seat, double speed, bool paused) {
    Lock lock{mutex_};
    arrivals_.push_back({seat, nullptr});
    announce();
    changed_.wait(
        lock, [&] { return seat->has_opened || !seat->failure.empty() || phase_ == Phase::lost; });
    if (!seat->has_opened) {
        throw Error{seat->failure.empty() ? display_lost : seat->failure};
    }
    if (const Pace pace{seat->time, speed, paused, WallClock::now()};
        pace.holds() && seat->is_open) {
        pace_ = pace;
        announce();
    }
}

void Desktop::leave(Seat& seat) {
    const Lock lock{mutex_};
    seat.is_left = true;
}

void Desktop::hold(Seat& seat, Time time, Time reached, const Interrupted& interrupted) {
    Lock lock{mutex_};
    seat.time = reached;
    while (seat.is_open && !(interrupted && interrupted())) {
        const WallClock::time_point wall = WallClock::now();
        pace_.reach(reached, wall);
        const WallClock::duration rest = pace_.wait_for(time, wall, interrupt_period);
        if (rest == rest.zero()) {
            return;
        }
        changed_.wait_for(lock, rest);
    }
}

void Desktop::show(Seat& seat, Scene& scene) {
    const Lock lock{mutex_};
    std::swap(seat.scene, scene);
    seat.is_fresh = true;
}

void Desktop::wait_until_closed(const Seat& seat, const Interrupted& interrupted) {
    Lock lock{mutex_};
    while (seat.is_open && !(interrupted && interrupted())) {
        changed_.wait_for(lock, interrupt_period);
    }
}

void Desktop::announce() {
    holds_ = pace_.holds();
    changed_.notify_all();
}

} // namespace lcdsim::detail
