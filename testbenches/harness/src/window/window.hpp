// The glass of a chip, live on the desktop.
#pragma once

#include "options/harness_options.hpp"
#include "watch/device_link.hpp"

#include <memory>

namespace lcdsim::detail {

class GlassWindow {
public:
    GlassWindow() = default;
    GlassWindow(const GlassWindow&) = delete;
    GlassWindow& operator=(const GlassWindow&) = delete;

    /// If the window has ended and is to stay, waits until the user closes it. Waiting here lets
    /// all the displays of a program finish first.
    virtual ~GlassWindow() = default;

    /// Shows the last picture and the verdict.
    virtual void end(bool passed) = 0;
};

/// Throws Error if there can be no window.
std::unique_ptr<GlassWindow> open_window(const DeviceLink& device, const HarnessOptions& options);

} // namespace lcdsim::detail
