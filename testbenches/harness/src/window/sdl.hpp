// SDL2, loaded at run time.
#pragma once

#include "window/xlib_guard.hpp"

#include <SDL2/SDL_events.h>
#include <SDL2/SDL_hints.h>
#include <SDL2/SDL_video.h>

namespace lcdsim::detail {

/// SDL2's video, started for the calling thread. The members are its functions.
class Sdl {
public:
    /// Throws Error if there is no SDL2 or no display. `on_lost` is as for XlibGuard.
    explicit Sdl(std::function<void()> on_lost);
    Sdl(const Sdl&) = delete;
    Sdl& operator=(const Sdl&) = delete;
    ~Sdl();

private:
    /// Converts to any function's pointer.
    struct Symbol {
        void* address;

        template <typename Function>
        operator Function*() const {
            return reinterpret_cast<Function*>(address);
        }
    };

    static Symbol find(const char* name);

    void start_video() const;

    XlibGuard guard_;

public:
// NOLINTNEXTLINE(bugprone-macro-parentheses): `member` is a name that is declared.
#define LCDSIM_SDL(member, name) decltype(&(name)) member = find(#name)
    LCDSIM_SDL(convert_pixels, SDL_ConvertPixels);
    LCDSIM_SDL(create_window, SDL_CreateWindow);
    LCDSIM_SDL(destroy_window, SDL_DestroyWindow);
    LCDSIM_SDL(error, SDL_GetError);
    LCDSIM_SDL(poll_event, SDL_PollEvent);
    LCDSIM_SDL(set_hint, SDL_SetHintWithPriority);
    LCDSIM_SDL(set_minimum_size, SDL_SetWindowMinimumSize);
    LCDSIM_SDL(set_title, SDL_SetWindowTitle);
    LCDSIM_SDL(stop_text_input, SDL_StopTextInput);
    LCDSIM_SDL(update_surface, SDL_UpdateWindowSurface);
    LCDSIM_SDL(video_driver, SDL_GetCurrentVideoDriver);
    LCDSIM_SDL(video_init, SDL_VideoInit);
    LCDSIM_SDL(video_quit, SDL_VideoQuit);
    LCDSIM_SDL(window_id, SDL_GetWindowID);
    LCDSIM_SDL(window_position, SDL_GetWindowPosition);
    LCDSIM_SDL(window_surface, SDL_GetWindowSurface);
#undef LCDSIM_SDL
};

} // namespace lcdsim::detail
