// Which bus a capture shows.
#pragma once

#include "capture/pins/pin_search.hpp"

#include <lcdsim/catalog.hpp>

namespace lcdsim::detail::capture {

/// Where nothing fits, it gives the bus whose refusal will help most.
Bus choose_bus(const ChipType& type, const CaptureSignals& signals, const PinMap& map);

} // namespace lcdsim::detail::capture
