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
        places_.splice(places_.end(), arrivals_);
        lock.unlock();
        for (Place& place : places_) {
            if (!place.pane) {
                admit(place, sdl);
            }
        }
        if (sdl) {
            take_events(*sdl);
        }
        for (Place& place : places_) {
            if (place.pane) {
                refresh(place);
            }
        }
        places_.remove_if([](const Place& place) { return !place.pane; });
        lock.lock();
        changed_.wait_for(lock, holds_ ? refresh_when_held : refresh_when_free,
                          [this] { return phase_ != Phase::running || !arrivals_.empty(); });
    }
    lock.unlock();
    for (Place& place : places_) {
        close(place);
    }
    sdl.reset();
    lock.lock();
    phase_ = Phase::stopped;
    announce();
}

// The simulation waits for this, so the seat is not in use.
void Desktop::admit(Place& place, std::optional<Sdl>& sdl) {
    Seat& seat = *place.seat;
    const Pane* neighbour = nullptr;
    for (const Place& other : places_) {
        neighbour = other.pane ? other.pane.get() : neighbour;
    }
    std::string failure;
    try {
        if (!sdl) {
            sdl.emplace([this] { on_lost(); });
        }
        place.pane = std::make_unique<Pane>(*sdl, seat.name, seat.scene, seat.scale, neighbour);
    } catch (const Error& error) {
        failure = error.what();
    }
    const Lock lock{mutex_};
    seat.failure = failure;
    seat.is_open = seat.has_opened = place.pane != nullptr;
    open_count_ += seat.has_opened ? 1 : 0;
    announce();
}

void Desktop::take_events(const Sdl& sdl) {
    for (SDL_Event event; sdl.poll_event(&event) != 0;) {
        for (Place& place : places_) {
            if (!place.pane) {
                continue;
            }
            if (is_press(event) && place.pane->has_id(event.key.windowID)) {
                press(place, event.key.keysym.sym);
            } else if (event.type == SDL_WINDOWEVENT && place.pane->has_id(event.window.windowID)) {
                place.pane->invalidate();
                if (event.window.event == SDL_WINDOWEVENT_CLOSE) {
                    close(place);
                }
            }
        }
    }
}

void Desktop::press(Place& place, SDL_Keycode key) {
    if (key == SDLK_q || key == SDLK_ESCAPE) {
        close(place);
        return;
    }
    if (key == SDLK_s) {
        place.pane->save();
        return;
    }
    const Lock lock{mutex_};
    const WallClock::time_point wall = WallClock::now();
    switch (key) {
    case SDLK_SPACE:
    case SDLK_p: pace_.set_paused(!pace_.paused(), wall); break;
    case SDLK_n:
    case SDLK_RIGHT: pace_.step(place.pane->frame_period(), wall); break;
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
    announce();
}

void Desktop::refresh(Place& place) {
    Seat& seat = *place.seat;
    Lock lock{mutex_};
    if (std::exchange(seat.is_fresh, false)) {
        place.pane->exchange(seat.scene);
    }
    const bool is_left = seat.is_left;
    const Pace pace = pace_;
    const Time time = std::min(seat.time, pace.position(WallClock::now()));
    lock.unlock();

    if (is_left || !place.pane->draw(time, pace)) {
        close(place);
        return;
    }
    seat.wants_scene = true;
    if (seat.pulse != nullptr) {
        seat.pulse->request();
    }
}

void Desktop::close(Place& place) {
    place.pane.reset();
    const Lock lock{mutex_};
    place.seat->is_open = false;
    if (--open_count_ == 0) {
        pace_ = {};
    }
    announce();
}

void Desktop::on_lost() {
    const Lock lock{mutex_};
    for (Place& place : places_) {
        place.seat->is_open = false;
        static_cast<void>(place.pane.release()); // Destroying it would call the display.
    }
    pace_ = {};
    phase_ = Phase::lost;
    announce();
}

} // namespace lcdsim::detail
