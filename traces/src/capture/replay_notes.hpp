// What a report says about the way in which a capture was read.
#pragma once

#include "capture/capture_clock.hpp"
#include "capture/pins/wiring.hpp"

#include <lcdsim/report.hpp>

namespace lcdsim::detail::capture {

void describe_wiring(const Wiring& wiring, RunInfo& run);

/// `start` and `end` are the chip's times.
void describe_times(Time start, Time end, Time origin, Time resolution, RunInfo& run);

} // namespace lcdsim::detail::capture
