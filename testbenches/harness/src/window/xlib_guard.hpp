// Xlib ends the process when a window is destroyed from outside or the display goes away.
#pragma once

#include <functional>

namespace lcdsim::detail {

/// Keeps Xlib from doing that for the calling thread. What other threads cause goes on to the
/// handlers from before. Without Xlib it does nothing.
class XlibGuard {
public:
    /// If the display goes away, the thread calls `on_lost` and then sleeps for good, since it may
    /// not return to Xlib. Throws Error if that has happened before.
    explicit XlibGuard(std::function<void()> on_lost);
    XlibGuard(const XlibGuard&) = delete;
    XlibGuard& operator=(const XlibGuard&) = delete;
    ~XlibGuard();

    /// Whether the display has refused a request of this thread since the last call.
    static bool take_error();
};

inline constexpr const char* display_lost = "--window: the connection to the display was lost";

} // namespace lcdsim::detail
