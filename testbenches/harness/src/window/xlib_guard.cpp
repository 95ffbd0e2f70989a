#include "window/xlib_guard.hpp"

#include <lcdsim/types.hpp>

#include <dlfcn.h>
#include <unistd.h>

#include <atomic>
#include <utility>

namespace lcdsim::detail {
namespace {
namespace xlib {

using RefusalHandler = int (*)(void* display, void* event);
using LossHandler = int (*)(void* display);

RefusalHandler old_on_refusal = nullptr;
LossHandler old_on_loss = nullptr;
thread_local std::function<void()> on_lost; ///< Set in the thread that draws.
thread_local bool refused = false;
std::atomic<bool> lost{false};

int on_refusal(void* display, void* event) {
    refused = true;
    return on_lost ? 0 : old_on_refusal(display, event);
}

int on_loss(void* display) {
    if (!on_lost) {
        return old_on_loss(display);
    }
    lost = true;
    on_lost();
    for (;;) {
        ::pause();
    }
}

/// Returns the handler from before.
template <typename Handler>
Handler install(const char* setter, Handler handler) {
    static void* const library = ::dlopen("libX11.so.6", RTLD_LAZY | RTLD_LOCAL);
    void* const function = library != nullptr ? ::dlsym(library, setter) : nullptr;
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
    xlib::old_on_refusal = xlib::install("XSetErrorHandler", &xlib::on_refusal);
    xlib::old_on_loss = xlib::install("XSetIOErrorHandler", &xlib::on_loss);
}

XlibGuard::~XlibGuard() {
    xlib::install("XSetErrorHandler", xlib::old_on_refusal);
    xlib::install("XSetIOErrorHandler", xlib::old_on_loss);
    xlib::on_lost = nullptr;
}

bool XlibGuard::take_refusal() { return std::exchange(xlib::refused, false); }

} // namespace lcdsim::detail
