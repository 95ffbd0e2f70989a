// The thread that draws. It never calls SDL2 with the lock held, so a slow display stalls nobody.
#include "window/desktop.hpp"

#include <utility>

namespace lcdsim::detail {
namespace {

// A simulation that runs flat out is to lose little to its windows.
constexpr std::chrono::milliseconds refresh_when_held{20};
constexpr std::chrono::milliseconds refresh_when_free{40};

/// A key that is held down repeats only for stepping.
bool is_press(const SDL_Event& event) {
    return event.type == SDL_KEYDOWN &&
           (event.key.repeat == 0 || event.key.keysym.sym == SDLK_RIGHT);
}

} // namespace

void Desktop::run() {
    std::optional<Sdl> sdl;
    Lock lock{mutex_};
    while (phase_ == Phase::running) {
        slots_.splice(slots_.end(), to_open_);
        lock.unlock();
        for (Slot& slot : slots_) {
            if (!slot.pane) {
                open_pane(slot, sdl);
            }
        }
        if (sdl) {
            take_events(*sdl);
        }
        for (Slot& slot : slots_) {
            if (slot.pane) {
                refresh(slot);
            }
        }
        slots_.remove_if([](const Slot& slot) { return !slot.pane; });
        lock.lock();
        changed_.wait_for(lock, throttles_ ? refresh_when_held : refresh_when_free,
                          [this] { return phase_ != Phase::running || !to_open_.empty(); });
    }
    lock.unlock();
    for (Slot& slot : slots_) {
        close(slot);
    }
    sdl.reset();
    lock.lock();
    phase_ = Phase::stopped;
    notify_change();
}

// The simulation waits for this, so the link is not in use.
void Desktop::open_pane(Slot& slot, std::optional<Sdl>& sdl) {
    WindowLink& link = *slot.link;
    const Pane* neighbour = nullptr;
    for (const Slot& other : slots_) {
        neighbour = other.pane ? other.pane.get() : neighbour;
    }
    std::string failure;
    try {
        if (!sdl) {
            sdl.emplace([this] { on_lost(); });
        }
        slot.pane = std::make_unique<Pane>(*sdl, link.name, link.scene, link.scale, neighbour);
    } catch (const Error& error) {
        failure = error.what();
    }
    const Lock lock{mutex_};
    link.failure = failure;
    link.is_open = link.has_opened = slot.pane != nullptr;
    open_count_ += link.has_opened ? 1 : 0;
    notify_change();
}

void Desktop::take_events(const Sdl& sdl) {
    for (SDL_Event event; sdl.poll_event(&event) != 0;) {
        for (Slot& slot : slots_) {
            if (!slot.pane) {
                continue;
            }
            if (is_press(event) && slot.pane->has_id(event.key.windowID)) {
                press(slot, event.key.keysym.sym);
            } else if (event.type == SDL_WINDOWEVENT && slot.pane->has_id(event.window.windowID)) {
                slot.pane->invalidate();
                if (event.window.event == SDL_WINDOWEVENT_CLOSE) {
                    close(slot);
                }
            }
        }
    }
}

void Desktop::press(Slot& slot, SDL_Keycode key) {
    if (key == SDLK_q || key == SDLK_ESCAPE) {
        close(slot);
        return;
    }
    if (key == SDLK_s) {
        slot.pane->save();
        return;
    }
    const Lock lock{mutex_};
    const WallClock::time_point wall = WallClock::now();
    switch (key) {
    case SDLK_SPACE:
    case SDLK_p: pace_.set_paused(!pace_.paused(), wall); break;
    case SDLK_n:
    case SDLK_RIGHT: pace_.step(slot.pane->frame_period(), wall); break;
    case SDLK_PLUS:
    case SDLK_EQUALS:
    case SDLK_KP_PLUS:
    case SDLK_UP: pace_.speed_up(wall); break;
    case SDLK_MINUS:
    case SDLK_KP_MINUS:
    case SDLK_DOWN: pace_.slow_down(wall); break;
    case SDLK_1: pace_.set_speed(1, wall); break;
    default: return;
    }
    notify_change();
}

void Desktop::refresh(Slot& slot) {
    WindowLink& link = *slot.link;
    Lock lock{mutex_};
    if (std::exchange(link.has_new_scene, false)) {
        slot.pane->exchange(link.scene);
    }
    const bool is_released = link.is_released;
    const Pace pace = pace_;
    const Time time = std::min(link.time, pace.position(WallClock::now()));
    lock.unlock();

    if (is_released || !slot.pane->draw(time, pace)) {
        close(slot);
        return;
    }
    link.wants_scene = true;
    if (link.pulse != nullptr) {
        link.pulse->request();
    }
}

void Desktop::close(Slot& slot) {
    slot.pane.reset();
    const Lock lock{mutex_};
    slot.link->is_open = false;
    if (--open_count_ == 0) {
        pace_ = {};
    }
    notify_change();
}

void Desktop::on_lost() {
    const Lock lock{mutex_};
    for (Slot& slot : slots_) {
        slot.link->is_open = false;
        static_cast<void>(slot.pane.release()); // Destroying it would call the display.
    }
    pace_ = {};
    phase_ = Phase::lost;
    notify_change();
}

} // namespace lcdsim::detail
