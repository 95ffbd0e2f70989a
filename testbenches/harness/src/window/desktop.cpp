// The simulation's side of the desktop. The thread's side is in desktop_thread.cpp.
#include "window/desktop.hpp"

#include "posix/signals.hpp"

namespace lcdsim::detail {
namespace {

/// A signal handler cannot wake a thread that waits, so it looks this often.
constexpr std::chrono::milliseconds interrupt_period{50};

} // namespace

std::shared_ptr<Desktop> Desktop::get() {
    static std::mutex mutex;
    static std::weak_ptr<Desktop> current;
    const Lock lock{mutex};
    std::shared_ptr<Desktop> desktop = current.lock();
    if (!desktop) {
        current = desktop = std::make_shared<Desktop>();
        desktop->thread_ = posix::start_thread([self = desktop.get()] { self->run(); });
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
        notify_change();
    }
    changed_.wait(lock, [this] { return phase_ != Phase::stopping; });
    if (phase_ == Phase::lost) {
        thread_.detach();
    } else {
        thread_.join();
    }
}

void Desktop::open(const std::shared_ptr<WindowLink>& link, double speed, bool paused) {
    Lock lock{mutex_};
    to_open_.push_back({link, nullptr});
    notify_change();
    changed_.wait(
        lock, [&] { return link->has_opened || !link->failure.empty() || phase_ == Phase::lost; });
    if (!link->has_opened) {
        throw Error{link->failure.empty() ? display_lost : link->failure};
    }
    if (const Pace pace{link->time, speed, paused, WallClock::now()};
        pace.throttles() && link->is_open) {
        pace_ = pace;
        notify_change();
    }
}

void Desktop::release(WindowLink& link) {
    const Lock lock{mutex_};
    link.is_released = true;
}

void Desktop::throttle(WindowLink& link, Time time, Time reached) {
    Lock lock{mutex_};
    link.time = reached;
    while (link.is_open && posix::caught_signal() == 0) {
        const WallClock::time_point wall = WallClock::now();
        pace_.reach(reached, wall);
        const WallClock::duration rest = pace_.wait_for(time, wall, interrupt_period);
        if (rest == rest.zero()) {
            return;
        }
        changed_.wait_for(lock, rest);
    }
}

void Desktop::show(WindowLink& link, Scene& scene) {
    const Lock lock{mutex_};
    std::swap(link.scene, scene);
    link.has_new_scene = true;
}

void Desktop::wait_until_closed(const WindowLink& link) {
    Lock lock{mutex_};
    while (link.is_open && posix::caught_signal() == 0) {
        changed_.wait_for(lock, interrupt_period);
    }
}

void Desktop::notify_change() {
    throttles_ = pace_.throttles();
    changed_.notify_all();
}

} // namespace lcdsim::detail
