// Signals whose names hint at a pin, but too faintly to be taken for it.
#pragma once

#include "capture/pins/pin_guess.hpp"

#include <vector>

namespace lcdsim::detail::capture {

/// The first such signal that is no known pin, or none.
std::vector<SignalBit> find_odd_name(Pin pin, const SignalTable& table, const KnownPins& known);

} // namespace lcdsim::detail::capture
