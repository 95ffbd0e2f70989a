#include "core/bus_setup.hpp"

#include "figures/bus_pins.hpp"

namespace lcdsim::detail {

BusSpec with_address(BusSpec spec, const Strapping& strapping) {
    if (spec.bus == Bus::i2c) {
        spec.i2c_address = byte(spec.i2c_address + strapping.i2c_address_offset);
    }
    return spec;
}

std::uint32_t pins_of_bus(Bus bus, const Protocol& protocol) {
    return bus_pins(bus) | (protocol.i2c.needs_select ? mask_of(Pin::cs) : 0);
}

Sampler make_sampler(const Config& config, const Protocol& protocol, const Strapping& strapping) {
    const std::uint32_t clock = config.clock.source == Clock::Source::pin ? mask_of(Pin::cl) : 0;
    Pins idle = idle_bus(config.bus);
    idle.high |= strapping.extra_pins_idle_high;
    // No I2C master moves a chip select, so a board ties it low.
    if (config.bus == Bus::i2c && protocol.i2c.needs_select) {
        idle.set(Pin::cs, Level::low);
    }
    return {pins_of_bus(config.bus, protocol) | clock | strapping.extra_pins, idle,
            open_drain_pins(config.bus)};
}

Time flush_delay(const BusSpec& spec) {
    constexpr int cycles = 64;
    return cycles *
           spec.limit(is_parallel(spec.bus) ? Rule::write_cycle : Rule::clock_period)->minimum;
}

} // namespace lcdsim::detail
