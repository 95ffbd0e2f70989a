#include "window/sdl.hpp"

#include "posix/process.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <utility>

namespace lcdsim::detail {
namespace {

constexpr const char* sdl_library = "libSDL2-2.0.so.0";

} // namespace

Sdl::Sdl(std::function<void()> on_lost) : guard_{std::move(on_lost)} {
    if (video_driver() != nullptr) {
        throw Error{"--window: this program already shows windows with SDL2, whose events cannot "
                    "be shared; draw Chip::picture() in one of those, or turn them off"};
    }
    start_video();
    stop_text_input();
}

Sdl::~Sdl() { video_quit(); }

Sdl::Symbol Sdl::find(const char* name) {
    void* const address = posix::find_function(sdl_library, name);
    if (address == nullptr) {
        throw Error{fmt::format("--window: {} cannot be loaded; install SDL2 (libsdl2-2.0-0), or "
                                "use --png or --animation",
                                sdl_library)};
    }
    return {address};
}

// Left to itself, SDL2 falls back on a driver that shows nothing.
void Sdl::start_video() const {
    const auto prefer = [this](const char* hint, const char* value) {
        set_hint(hint, value, SDL_HINT_DEFAULT);
    };
    prefer(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    prefer(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    prefer(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");

    struct Way {
        const char* variable;
        const char* driver;
    };
    std::string why = "there is no display, since neither DISPLAY nor WAYLAND_DISPLAY is set";
    for (const Way way : {Way{"SDL_VIDEODRIVER", nullptr}, Way{"DISPLAY", "x11"},
                          Way{"WAYLAND_DISPLAY", "wayland"}}) {
        if (posix::environment(way.variable).empty()) {
            continue;
        }
        if (video_init(way.driver) == 0) {
            // OpenGL would only take long to start.
            if (std::string_view{video_driver()} == "x11") {
                prefer(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
            }
            return;
        }
        why = fmt::format("there is no display at {}={}", way.variable,
                          posix::environment(way.variable));
    }
    throw Error{fmt::format("--window: {}; run it on a desktop, or use --png or --animation", why)};
}

} // namespace lcdsim::detail
