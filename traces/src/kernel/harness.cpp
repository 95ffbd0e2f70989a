// Apart from the rest of the Harness, so that only programs with a module come to need SystemC.
#include <lcdsim/harness.hpp>

#include "waveform/device_link.hpp"

namespace lcdsim {

Harness::Harness(Device& device, std::string_view options)
    : Harness{detail::link_to(device), options} {}

} // namespace lcdsim
