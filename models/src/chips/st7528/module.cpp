// Which port of the ST7528 carries which pin.
#include <lcdsim/st7528.hpp>

#include "make_module.hpp"
#include "wiring.hpp"

namespace lcdsim {

Chip St7528::make_chip(const Config& config, const Straps& straps) {
    return straps.make_chip(config);
}

St7528::St7528(const sc_core::sc_module_name& name, const Config& config, const Straps& straps)
    : St7528{name, make_chip(config, straps)} {}

St7528::St7528(const sc_core::sc_module_name& name, Chip chip)
    : PinModule{name, detail::require_type("st7528", std::move(chip))} {
    detail::Wiring& pins = wiring();
    pins.mpu = {&rst, &csb, &a0, &rw_wr, &e_rd, &d};
    pins.spi = {&sclk, &sid, 6, 7};
    pins.i2c = {&scl, &scl_resolved, &sda};
    pins.clock_input = &osc1;
}

} // namespace lcdsim
