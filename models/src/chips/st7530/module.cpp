// Which port of the ST7530 carries which pin.
#include <lcdsim/st7530.hpp>

#include "make_module.hpp"
#include "wiring.hpp"

namespace lcdsim {

Chip St7530::make_chip(const Config& config, const Straps& straps) {
    return straps.make_chip(config);
}

St7530::St7530(const sc_core::sc_module_name& name, const Config& config, const Straps& straps)
    : St7530{name, make_chip(config, straps)} {}

St7530::St7530(const sc_core::sc_module_name& name, Chip chip)
    : PinModule{name, detail::require_type("st7530", std::move(chip))} {
    detail::Wiring& pins = wiring();
    pins.mpu = {&rst, &xcs, &a0, &rw_wr, &e_rd, &d, &d16};
    pins.spi = {&scl, &si};
    pins.i2c = {&scl, &scl_resolved, &sda};
    pins.clock_input = &cl_in;
    pins.sync.cl = &cl;
}

} // namespace lcdsim
