// Which port of the ST7573 carries which pin.
#include <lcdsim/st7573.hpp>

#include "make_module.hpp"
#include "wiring.hpp"

namespace lcdsim {

Chip St7573::make_chip(const Config& config, const Straps& straps) {
    return straps.make_chip(config);
}

St7573::St7573(const sc_core::sc_module_name& name, const Config& config, const Straps& straps)
    : St7573{name, make_chip(config, straps)} {}

St7573::St7573(const sc_core::sc_module_name& name, Chip chip)
    : PinModule{name, detail::require_type("st7573", std::move(chip))} {
    detail::Wiring& pins = wiring();
    pins.mpu = {&resb, &csb, &a0, &rwr, &erd, &d};
    pins.spi = {&sclk, &sda, 0, 1};
    pins.clock_input = &osc;
}

} // namespace lcdsim
