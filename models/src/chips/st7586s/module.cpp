// Which port of the ST7586S carries which pin.
#include <lcdsim/st7586s.hpp>

#include "make_module.hpp"
#include "wiring.hpp"

namespace lcdsim {

Chip St7586s::make_chip(const Config& config, const Straps& straps) {
    return straps.make_chip(config);
}

St7586s::St7586s(const sc_core::sc_module_name& name, const Config& config, const Straps& straps)
    : St7586s{name, make_chip(config, straps)} {}

St7586s::St7586s(const sc_core::sc_module_name& name, Chip chip)
    : PinModule{name, detail::require_type("st7586s", std::move(chip))} {
    detail::Wiring& pins = wiring();
    pins.mpu = {&rstb, &csb, &a0, &rwr, &erd, &d};
    pins.spi = {&scl, &sda, detail::Wiring::Spi::on_a0_pad, 0, 1};
    pins.extb = &extb;
}

} // namespace lcdsim
