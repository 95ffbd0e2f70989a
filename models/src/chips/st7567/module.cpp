// Which port of the ST7567 carries which pin.
#include <lcdsim/st7567.hpp>

#include "make_module.hpp"
#include "wiring.hpp"

namespace lcdsim {

Chip St7567::make_chip(const Config& config, const Straps& straps) {
    return lcdsim::make_chip("st7567", config, {detail::number_strap("duty", straps.duty)});
}

St7567::St7567(const sc_core::sc_module_name& name, const Config& config, const Straps& straps)
    : St7567{name, make_chip(config, straps)} {}

St7567::St7567(const sc_core::sc_module_name& name, Chip chip)
    : PinModule{name, detail::require_type("st7567", std::move(chip))} {
    detail::Wiring& pins = wiring();
    pins.mpu = {&rstb, &csb, &a0, &rwr, &erd, &d};
    pins.spi = {&scl, &sda, 6, 7};
}

} // namespace lcdsim
