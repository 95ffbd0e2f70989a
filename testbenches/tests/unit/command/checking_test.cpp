#include <lcdsim/master.hpp>
#include <lcdsim/nt7538.hpp>
#include <lcdsim/report.hpp>

#include <catch2/catch.hpp>

// Stands in for your RTL, or for a processor that runs your firmware.
struct Design : sc_core::sc_module {
    lcdsim::Master spi;

    Design(const sc_core::sc_module_name& name, const lcdsim::BusSpec& bus)
        : sc_module{name}, spi{"spi", bus} {
#if SC_VERSION_MAJOR < 3
        SC_HAS_PROCESS(Design);
#endif
        SC_THREAD(boot);
    }

    void boot() {
        spi.reset();
        spi.command({0x2F, 0xAF});
        spi.data({0x01, 0x02});
    }
};

TEST_CASE("a design starts the display legally and draws") {
    lcdsim::Config board;
    board.bus = lcdsim::Bus::spi4;
    board.vdd = 1.8; // The slowest corner.
    lcdsim::Nt7538 lcd{"lcd", board};
    Design design{"design", lcd.chip().bus_spec()};
    lcdsim::BusSignals wires{"wires"};
    lcd.bind(wires);
    design.spi.bind(wires);

    sc_core::sc_start(100, sc_core::SC_MS);
    const lcdsim::Chip& chip = lcd.finish();

    INFO(lcdsim::text_report(chip));
    CHECK_FALSE(chip.has_findings(lcdsim::Severity::warning));
    CHECK(chip.display_state().blank_because.empty());
    CHECK(chip.dots().at(1, 1) == 1); // SEG1, COM1.
}
