// Which port of the ST7565R carries which pin.
#include <lcdsim/st7565r.hpp>

#include "make_module.hpp"
#include "wiring.hpp"

namespace lcdsim {

Chip St7565r::make_chip(const Config& config, const Straps& straps) {
    return lcdsim::make_chip("st7565r", config, {detail::number_strap("duty", straps.duty)});
}

St7565r::St7565r(const sc_core::sc_module_name& name, const Config& config, const Straps& straps)
    : St7565r{name, make_chip(config, straps)} {}

St7565r::St7565r(const sc_core::sc_module_name& name, Chip chip)
    : PinModule{name, detail::require_type("st7565r", std::move(chip))} {
    detail::Wiring& pins = wiring();
    pins.mpu = {&res_n, &cs1_n, &a0, &wr_n, &rd_n, &d};
    pins.select_high = &cs2;
    pins.spi = {&scl, &si, 6, 7};
    pins.clock_input = &cl_in;
    pins.sync = {&cl, &fr, &dof_n};
}

} // namespace lcdsim
