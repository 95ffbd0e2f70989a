// Which bus a capture shows.
#pragma once

#include "capture/pins/wiring.hpp"

#include <lcdsim/catalog.hpp>

namespace lcdsim::detail::capture {

/// Where nothing fits, it gives the bus whose refusal will help most.
Bus choose_bus(const ChipType& type, const PinSources& sources, const PinMap& map);

} // namespace lcdsim::detail::capture
