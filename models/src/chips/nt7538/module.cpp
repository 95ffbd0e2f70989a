// Which port of the NT7538 carries which pin.
#include <lcdsim/nt7538.hpp>

#include "make_module.hpp"
#include "wiring.hpp"

namespace lcdsim {

Chip Nt7538::make_chip(const Config& config, const Straps& straps) {
    return straps.make_chip(config);
}

Nt7538::Nt7538(const sc_core::sc_module_name& name, const Config& config, const Straps& straps)
    : Nt7538{name, make_chip(config, straps)} {}

Nt7538::Nt7538(const sc_core::sc_module_name& name, Chip chip)
    : PinModule{name, detail::require_type("nt7538", std::move(chip))} {
    detail::Wiring& pins = wiring();
    pins.mpu = {&res_n, &cs1_n, &a0, &wr_n, &rd_n, &d};
    pins.select_high = &cs2;
    pins.spi = {&scl, &si, 6, 7};
    pins.clock_input = &cl_in;
    pins.slave = {&fr_in, &dof_n_in, &v0_in};
    pins.sync = {&cl, &fr, &dof_n, &frs, &v0};
}

} // namespace lcdsim
