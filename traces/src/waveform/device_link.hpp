// What a dump needs of a SystemC module, without the kernel's heavy headers.
#pragma once

#include <lcdsim/chip.hpp>

#include <functional>
#include <string>

namespace lcdsim {

class Device;

namespace detail {

struct DeviceLink {
    std::string name;
    bool has_pins = true;

    /// Brings the chip up to the kernel's time.
    std::function<void()> catch_up = [] {};
};

DeviceLink link_to(Device& device);
Chip& chip_of(Device& device);

} // namespace detail
} // namespace lcdsim
