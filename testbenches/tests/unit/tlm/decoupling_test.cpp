// Initiators that run ahead of the kernel, and of each other.
#include "target_bench.hpp"

#include <lcdsim/serial_target.hpp>

#include <catch2/catch.hpp>

namespace lcdsim::tlm_test {
namespace {

using Catch::Contains;
using sc_core::SC_ZERO_TIME;

/// The message of the only finding, which must be of Rule::time_order.
std::string sole_order_warning(Device& lcd) {
    const std::vector<Finding>& findings = lcd.chip().findings();
    REQUIRE(findings.size() == 1);
    CHECK(findings[0].rule == Rule::time_order);
    CHECK(findings[0].severity == Severity::warning);
    return findings[0].message;
}

TEST_CASE("a legal reset behind another initiator is not judged, and loses no word") {
    TargetBench bench;
    bench.cpu.delay = bench.start + ns(900e3);
    bench.cpu.write(command_address, {0x05});
    bench.lcd.set_reset(true, bench.start + ns(100e3));
    bench.lcd.set_reset(false, bench.start + ns(200e3));
    bench.cpu.delay = bench.start + ns(300e3);
    bench.cpu.write(data_address, {0x5A});
    CHECK(ram_of(bench.lcd, 1) == Bytes{0x5A});
    CHECK_THAT(sole_order_warning(bench.lcd),
               Contains("reset carried the time 120.12 ms") && Contains("reached 120.92024 ms"));
    CHECK(bench.lcd.chip().count(Rule::time_order) == 3);
}

TEST_CASE("a word inside a reset that the chip has already passed does not go unseen") {
    TargetBench bench;
    bench.lcd.set_reset(true, bench.start + ns(100e3));
    bench.lcd.set_reset(false, bench.start + ns(200e3));
    bench.cpu.delay = bench.start + ns(150e3);
    bench.cpu.read(command_address, 1);
    CHECK_THAT(sole_order_warning(bench.lcd), Contains("a word carried"));
}

TEST_CASE("an access inside another initiator's burst is out of order") {
    TargetBench bench;
    bench.cpu.write(data_address, {1, 2, 3, 4});
    bench.lcd.set_reset(false); // No edge, so its time does not matter.
    CHECK(bench.lcd.chip().findings().empty());
    bench.cpu.delay = bench.start + ns(240);
    bench.cpu.write(data_address, {5});
    CHECK_THAT(sole_order_warning(bench.lcd), Contains("a word carried"));
}

TEST_CASE("serial words out of order warn, and are taken") {
    SpiTarget spi{"spi", chip_on("nt7538", Bus::spi4)};
    I2cTarget i2c{"i2c", chip_on("st7528", Bus::i2c)};
    sc_core::sc_time delay;
    reset(spi, delay);
    spi.set_a0(true);
    spi.write(0x5A);
    CHECK(ram_of(spi, 1) == Bytes{0x5A});
    CHECK_THAT(sole_order_warning(spi), Contains("a word carried"));

    reset(i2c, delay);
    CHECK(i2c.start(0x3C << 1));
    CHECK_THAT(sole_order_warning(i2c), Contains("a byte carried"));
}

/// An SpiTarget whose select and A0 come from signals, and a processor that is 1 us ahead.
template <typename Level>
struct WiredSpi {
    WiredSpi() {
        lcd.cs_n(cs_n);
        lcd.a0(a0);
        lcd.power_on_reset();
    }

    void run(const std::function<void()>& firmware) {
        const Thread cpu{"cpu", [&] {
                             sc_core::wait(ns(10));
                             firmware();
                         }};
        sc_core::sc_start();
    }

    void synchronise() { sc_core::wait(std::exchange(lead, ns(1000))); }

    SpiTarget lcd{"lcd", chip_on("nt7538", Bus::spi4)};
    sc_core::sc_signal<Level> cs_n{"cs_n", Level{false}};
    sc_core::sc_signal<Level> a0{"a0", Level{false}};
    sc_core::sc_time lead = ns(1000);
};

TEMPLATE_TEST_CASE("an A0 that goes up and down inside one quantum is reported", "", bool,
                   sc_dt::sc_logic) {
    WiredSpi<TestType> board;
    board.run([&] {
        board.a0.write(TestType{true});
        board.lcd.write(0xB1, board.lead);
        board.a0.write(TestType{false});
    });
    CHECK_THAT(sole_order_warning(board.lcd),
               Contains("lcd.a0 was written") && Contains("set_a0()"));
}

TEST_CASE("a stale chip select is reported, though the word is lost") {
    WiredSpi<bool> board;
    board.run([&] {
        board.cs_n.write(true);
        board.synchronise();
        board.cs_n.write(false);
        board.lcd.write(0xB1, board.lead);
    });
    CHECK_THAT(sole_order_warning(board.lcd), Contains("lcd.cs_n was written"));
}

TEST_CASE("an A0 that a GPIO model passes on from its own process is reported") {
    WiredSpi<bool> board;
    sc_core::sc_event stored;
    const Thread gpio{"gpio", [&] {
                          sc_core::wait(stored);
                          board.a0.write(true);
                      }};
    board.run([&] {
        stored.notify(SC_ZERO_TIME);
        board.lcd.write(0xB1, board.lead);
    });
    CHECK_THAT(sole_order_warning(board.lcd), Contains("lcd.a0 changed in kernel time"));
}

TEMPLATE_TEST_CASE("a processor that yields after each change of a pin is not reported", "", bool,
                   sc_dt::sc_logic) {
    WiredSpi<TestType> board;
    board.run([&] {
        board.lcd.write(0x01, board.lead);
        board.a0.write(TestType{true});
        board.synchronise();
        board.lcd.write(0x5A, board.lead);
        board.synchronise();
        board.cs_n.write(TestType{true});
        board.synchronise();
        board.lcd.write(0x66, board.lead);
    });
    CHECK(ram_of(board.lcd, 3) == Bytes{0, 0x5A, 0});
    CHECK(board.lcd.chip().findings().empty());
}

TEST_CASE("an unknown A0 on an SpiTarget is reported") {
    WiredSpi<sc_dt::sc_logic> board;
    board.run([&] {
        board.a0.write(sc_dt::SC_LOGIC_Z);
        board.synchronise();
        board.lcd.write(0x5A, board.lead);
    });
    CHECK(board.lcd.chip().count(Rule::unknown_level) == 1);
}

} // namespace
} // namespace lcdsim::tlm_test
