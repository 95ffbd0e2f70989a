// Takes the place of this folder in a build without SDL2.
#include "window/window.hpp"

namespace lcdsim::detail {

std::unique_ptr<GlassWindow> open_window(const DeviceLink& /*device*/,
                                         const HarnessOptions& /*options*/) {
    throw Error{"--window: this lcdsim was built without SDL2; install libsdl2-dev and configure "
                "again with -DLCDSIM_WINDOW=ON, or use --png or --animation"};
}

} // namespace lcdsim::detail
