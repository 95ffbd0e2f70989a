// Apart from the rest of the Harness, so that only programs with a module come to need SystemC.
#include <lcdsim/harness.hpp>

#include "watch/device_link.hpp"
#include "window/pulse.hpp"

#include <systemc>

namespace lcdsim {
namespace {

detail::DeviceLink link_to_kernel(Device& device) {
    detail::DeviceLink link = detail::link_to(device);
    link.find_pulse = detail::kernel_pulse;
    link.stop = [] {
        if (sc_core::sc_is_running()) {
            sc_core::sc_stop();
        }
    };
    return link;
}

} // namespace

Harness::Harness(Device& device, std::string_view options)
    : Harness{link_to_kernel(device), options} {}

} // namespace lcdsim
