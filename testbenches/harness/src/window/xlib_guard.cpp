#include "window/xlib_guard.hpp"

#include "posix/process.hpp"
#include "posix/signals.hpp"

#include <lcdsim/types.hpp>

#include <atomic>
#include <utility>

namespace lcdsim::detail {
namespace {
namespace xlib {

using ErrorHandler = int (*)(void* display, void* event);
using LossHandler = int (*)(void* display);

ErrorHandler old_on_error = nullptr;
LossHandler old_on_loss = nullptr;
thread_local std::function<void()> on_lost; ///< Set in the thread that draws.
thread_local bool had_error = false;
std::atomic<bool> lost{false};

int on_error(void* display, void* event) {
    had_error = true;
    return on_lost ? 0 : old_on_error(display, event);
}

int on_loss(void* display) {
    if (!on_lost) {
        return old_on_loss(display);
    }
    lost = true;
    on_lost();
    posix::sleep_forever();
}

/// Returns the handler from before.
template <typename Handler>
Handler install(const char* setter, Handler handler) {
    void* const function = posix::find_function("libX11.so.6", setter);
    return function != nullptr ? reinterpret_cast<Handler (*)(Handler)>(function)(handler)
                               : nullptr;
}

} // namespace xlib
} // namespace

XlibGuard::XlibGuard(std::function<void()> on_lost) {
    if (xlib::lost) {
        throw Error{display_lost};
    }
    xlib::on_lost = std::move(on_lost);
    xlib::old_on_error = xlib::install("XSetErrorHandler", &xlib::on_error);
    xlib::old_on_loss = xlib::install("XSetIOErrorHandler", &xlib::on_loss);
}

XlibGuard::~XlibGuard() {
    xlib::install("XSetErrorHandler", xlib::old_on_error);
    xlib::install("XSetIOErrorHandler", xlib::old_on_loss);
    xlib::on_lost = nullptr;
}

bool XlibGuard::take_error() { return std::exchange(xlib::had_error, false); }

} // namespace lcdsim::detail
