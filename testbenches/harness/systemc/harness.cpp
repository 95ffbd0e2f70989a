// Apart from the rest of the Harness, so that only programs with a module come to need SystemC.
#include <lcdsim/harness.hpp>

#include "watch/device_link.hpp"
#include "window/pulse.hpp"

namespace lcdsim {
namespace {

detail::DeviceLink link_with_pulse(Device& device) {
    detail::DeviceLink link = detail::link_to(device);
    link.find_pulse = detail::kernel_pulse;
    return link;
}

} // namespace

Harness::Harness(Device& device, std::string_view options)
    : Harness{link_with_pulse(device), options} {}

} // namespace lcdsim
