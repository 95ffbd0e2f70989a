// What an observer needs of a SystemC module, or of a bare chip, without the kernel.
#pragma once

#include <lcdsim/catalog.hpp>

#include <functional>
#include <string>

namespace lcdsim {

class Device;

namespace detail {

class Pulse;

struct DeviceLink {
    Chip& chip;
    std::string name{chip.type().name()};
    bool has_pins = true;

    /// Brings the chip up to the kernel's time.
    std::function<void()> catch_up = [] {};

    /// Only a window calls it, since it adds to the design.
    Pulse* (*find_pulse)() = nullptr;

    /// Asks the kernel to end the simulation.
    void (*stop)() = [] {};
};

/// Needs lcdsim::traces.
DeviceLink link_to(Device& device);

} // namespace detail
} // namespace lcdsim
