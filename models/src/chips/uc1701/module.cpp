// Which port of the UC1701 carries which pin.
#include <lcdsim/uc1701.hpp>

#include "make_module.hpp"
#include "wiring.hpp"

namespace lcdsim {

Chip Uc1701::make_chip(const Config& config, const Straps& straps) {
    return lcdsim::make_chip("uc1701", config, {detail::number_strap("duty", straps.duty)});
}

Uc1701::Uc1701(const sc_core::sc_module_name& name, const Config& config, const Straps& straps)
    : Uc1701{name, make_chip(config, straps)} {}

Uc1701::Uc1701(const sc_core::sc_module_name& name, Chip chip)
    : PinModule{name, detail::require_type("uc1701", std::move(chip))} {
    detail::Wiring& pins = wiring();
    pins.mpu = {&rst, &cs0, &cd, &wr0, &wr1, &d};
    pins.spi = {&sck, &sda, 6, 7};
}

} // namespace lcdsim
