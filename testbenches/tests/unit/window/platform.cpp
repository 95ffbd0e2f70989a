// window_platform OPTIONS starve|idle draws on an NT7538 once. Then it runs out of events 300 ms
// later, or leaves the display alone for good. It prints where the kernel ended.
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <lcdsim/catalog.hpp>
#include <lcdsim/harness.hpp>
#include <lcdsim/serial_target.hpp>

#include <filesystem>
#include <iostream>

using namespace sc_core;

int sc_main(int /*argc*/, char* argv[]) {
    lcdsim::Config config;
    config.bus = lcdsim::Bus::spi4;
    lcdsim::SpiTarget lcd{"lcd", lcdsim::make_chip("nt7538", config, {})};
    lcdsim::Harness harness{lcd, argv[1]};
    const bool idles = std::string{argv[2]} == "idle";

    sc_spawn([&] {
        const auto send = [&](lcdsim::Register reg, std::initializer_list<std::uint16_t> words) {
            for (const std::uint16_t word : words) {
                lcd.chip().write({}, reg, word);
                wait(10, SC_US);
            }
        };
        lcd.set_reset(true);
        wait(1, SC_MS);
        lcd.set_reset(false);
        wait(1, SC_MS);
        send(lcdsim::Register::command, {0xA2, 0x25, 0x81, 0x20, 0x2F, 0xAF, 0xB1, 0x10, 0x04});
        send(lcdsim::Register::data, {0xFF, 0x09, 0x09, 0x01});
        wait(300, SC_MS);
        while (idles && !std::filesystem::exists("stop")) {
            wait(1, SC_MS);
        }
    });
    sc_start();
    std::cout << "ended at " << sc_time_stamp() << std::endl;
    return harness.finish();
}
