// The wording of the notes on a replay.
#pragma once

#include "capture/capture_clock.hpp"
#include "capture/pins/wiring.hpp"
#include "replay/notes.hpp"

namespace lcdsim::detail::capture {

void describe_wiring(const Wiring& wiring, ReplayNotes& run);

/// `start` and `end` are the chip's times.
void describe_times(Time start, Time end, Time origin, Time resolution, ReplayNotes& run);

} // namespace lcdsim::detail::capture
