#include <lcdsim/nt7538.hpp>
#include <lcdsim/serial_target.hpp>

int sc_main(int /*argc*/, char* /*argv*/[]) {
    lcdsim::Config config;
    config.bus = lcdsim::Bus::spi4;
    lcdsim::SpiTarget lcd{"lcd", lcdsim::Nt7538::make_chip(config)};
    lcd.set_reporting(false);
    sc_core::sc_start(1, sc_core::SC_US);

    lcd.set_a0(true);
    lcd.write(0x5A);
    return lcd.chip().ram().at(0) == 0x5A ? 0 : 1;
}
