// All the instances in this process, and what their verdicts do to its exit status. Nothing here
// throws: a refusal is printed, discards every instance's outputs, and makes the status 2.
#pragma once

#include "instance.hpp"

namespace lcdsim::hdl {

/// Null if it is refused; the simulator must then stop.
Instance* open_instance(const Placement& placement) noexcept;

/// Instance::step(). Null if the simulator must stop, and `instance` is then gone.
const Reply* step_instance(Instance* instance, Time time, Pins wires, std::uint32_t weak) noexcept;

/// Finishes every instance, and returns the worst status so far. A simulator that cannot tell of
/// its end has this done when the process exits.
int finish_simulation() noexcept;

} // namespace lcdsim::hdl
