// What a chip's straps and board make of its bus.
#pragma once

#include "bus/sampler.hpp"
#include "core/word_path.hpp"

namespace lcdsim::detail {

/// Adds the I2C address straps.
BusSpec with_address(BusSpec spec, const Strapping& strapping);

std::uint32_t pins_of_bus(Bus bus, const Protocol& protocol);
Sampler make_sampler(const Config& config, const Protocol& protocol, const Strapping& strapping);

/// A stamp that alters no output is acted on with the next one, or after this time, so that steady
/// traffic costs the kernel next to no extra events.
Time flush_delay(const BusSpec& spec);

} // namespace lcdsim::detail
