#include "initiator.hpp"

#include <lcdsim/serial_target.hpp>

#include <catch2/catch.hpp>

#include <cmath>

namespace lcdsim::tlm_test {
namespace {

using namespace std::chrono_literals;
using Catch::Contains;

/// A target that has been reset in kernel time.
template <typename Target>
struct Ready : Target {
    Ready(const char* name, std::string_view chip, Bus bus) : Target(name, chip_on(chip, bus)) {
        sc_core::sc_time delay;
        reset(*this, delay);
        sc_core::sc_start(delay);
    }
};

constexpr std::uint8_t write_address = 0x3C << 1;
constexpr std::uint8_t read_address = write_address | 1;

TEST_CASE("SPI takes untimed words without select edges, as VCML and riscv-vp send them") {
    Ready<SpiTarget> lcd{"lcd", "nt7538", Bus::spi4};
    sc_core::sc_time delay;
    lcd.write(0x02, delay);
    lcd.set_a0(true);
    lcd.write(0xA5);
    CHECK(ram_of(lcd, 4) == Bytes{0, 0, 0xA5, 0});
    CHECK(delay == sc_core::SC_ZERO_TIME);
    CHECK(lcd.chip().findings().empty());
}

TEST_CASE("a stated SPI clock is added to the delay and checked") {
    Ready<SpiTarget> lcd{"lcd", "st7528", Bus::spi4};
    sc_core::sc_time delay;
    lcd.set_clock(20e6); // Exactly the limit.
    lcd.write(0xB0, delay);
    CHECK(delay == ns(8 * 50));
    CHECK(lcd.chip().findings().empty());

    lcd.set_clock(25e6);
    lcd.write(0xB0, delay);
    lcd.write(0xB0, delay);
    CHECK(delay == ns(8 * 50 + 16 * 40));
    CHECK(lcd.chip().count(Rule::clock_period) == 2);
    CHECK(lcd.chip().count(Rule::clock_high) == 2);
    CHECK(lcd.chip().count(Rule::clock_low) == 2);
}

TEST_CASE("a sender that keeps its own time has its clock checked, and its delay left alone") {
    Ready<SpiTarget> lcd{"lcd", "st7528", Bus::spi4};
    lcd.set_keep_delay(true);
    lcd.set_clock(50e6);
    sc_core::sc_time delay = ns(7);
    lcd.write(0xB0, delay);
    CHECK(delay == ns(7));
    lcd.set_reset(true, delay);
    CHECK(lcd.chip().count(Rule::clock_period) == 1);
    CHECK(lcd.chip().count(Rule::time_order) == 0);
}

TEST_CASE("the configured serial clock counts where a target has no rate of its own") {
    Config config;
    config.bus = Bus::spi4;
    config.checks.serial_hz = 25e6; // The ST7528 takes 20 MHz.
    SpiTarget spi{"spi", make_chip("st7528", config)};
    TlmTarget<> mapped{"mapped", make_chip("st7528", config)};
    Initiator cpu{"cpu"};
    cpu.socket.bind(mapped.socket);
    sc_core::sc_start(sc_core::SC_ZERO_TIME);

    sc_core::sc_time delay;
    spi.write(0xB0, delay);
    CHECK(delay == ns(8 * 40));
    spi.set_clock(10e6);
    spi.write(0xB0, delay);
    CHECK(delay == ns(8 * 40 + 8 * 100));
    CHECK(spi.chip().count(Rule::clock_period) == 1);

    cpu.write(data_address, {1, 2, 3});
    cpu.write(data_address, {4});
    CHECK(cpu.delay == ns(4 * 8 * 40));
    CHECK(mapped.chip().count(Rule::clock_period) == 4);
    CHECK(ram_of(mapped, 4) == Bytes{1, 2, 3, 4});
}

TEST_CASE("a square clock at the ST7586S's shortest period is not high for long enough") {
    Ready<SpiTarget> lcd{"lcd", "st7586s", Bus::spi4};
    lcd.set_clock(5e6);
    lcd.write(0x00);
    REQUIRE(lcd.chip().findings().size() == 1);
    const Finding& finding = lcd.chip().findings()[0];
    CHECK(finding.rule == Rule::clock_high);
    CHECK(finding.worst == 100ns);
    CHECK(finding.limit == 140ns);
}

TEST_CASE("nine-bit words may be packed into frames of another length") {
    Ready<SpiTarget> lcd{"lcd", "st7586s", Bus::spi3};
    lcd.set_frame_bits(12);
    // The command 2Ch and the data FFh, 1Ch and E3h.
    const std::uint64_t bits = 0x02CULL << 27 | 0x1FFULL << 18 | 0x11CULL << 9 | 0x1E3ULL;
    for (const int shift : {24, 12, 0}) {
        lcd.write(static_cast<std::uint32_t>(bits >> shift));
    }
    const Bytes packed = ram_of(lcd, 16);

    lcd.set_frame_bits(9);
    for (const std::uint32_t word : {0x02CU, 0x100U, 0x100U, 0x100U}) {
        lcd.write(word);
    }
    CHECK(ram_of(lcd, 16) == Bytes(16));
    for (const std::uint32_t word : {0x02CU, 0x1FFU, 0x11CU, 0x1E3U}) {
        lcd.write(word);
    }
    CHECK(ram_of(lcd, 16) == packed);
    CHECK(packed != Bytes(16));
}

TEST_CASE("deselection and reset drop the bits of an unfinished word") {
    Ready<SpiTarget> lcd{"lcd", "nt7538", Bus::spi4};
    lcd.set_a0(true);
    lcd.set_frame_bits(4);
    lcd.write(0xF);
    lcd.select(false);
    CHECK(lcd.chip().count(Rule::partial_word) == 1);
    lcd.write(0xF);
    lcd.select(true);
    lcd.write(0x1);
    lcd.write(0x2);
    CHECK(ram_of(lcd, 2) == Bytes{0x12, 0});

    sc_core::sc_time delay;
    lcd.write(0xF);
    reset(lcd, delay);
    lcd.write(0x3, delay);
    lcd.write(0x4, delay);
    CHECK(ram_of(lcd, 2) == Bytes{0x34, 0});
}

TEST_CASE("chip select and A0 may come from signals") {
    SpiTarget lcd{"lcd", chip_on("nt7538", Bus::spi4)};
    sc_core::sc_signal<bool> cs_n{"cs_n", true};
    sc_core::sc_signal<bool> a0{"a0", true};
    lcd.cs_n(cs_n);
    lcd.a0(a0);
    sc_core::sc_time delay;
    reset(lcd, delay);
    sc_core::sc_start(delay);

    lcd.write(0x11);
    cs_n.write(false);
    sc_core::sc_start(ns(100));
    lcd.write(0x22);
    CHECK(ram_of(lcd, 2) == Bytes{0x22, 0});
}

TEST_CASE("I2C acknowledges its own address, takes words and returns the status") {
    Ready<I2cTarget> lcd{"lcd", "st7528", Bus::i2c};
    CHECK(lcd.start(write_address));
    CHECK(lcd.write(0x40));
    CHECK(lcd.write(0x5A));
    CHECK_FALSE(lcd.read());
    lcd.stop();
    CHECK(ram_of(lcd, 1) == Bytes{0x5A});

    lcd.start(write_address);
    lcd.write(0x00);
    lcd.write(0xAF);
    CHECK(lcd.start(read_address));
    CHECK(lcd.read() == std::uint8_t{0x42}); // Display on, and the DS straps.
    lcd.stop();
}

TEST_CASE("an I2C clock is checked only while the chip is addressed") {
    Ready<I2cTarget> lcd{"lcd", "st7528", Bus::i2c};
    sc_core::sc_time delay;
    lcd.set_clock(400e3);
    CHECK(lcd.start(write_address, delay));
    CHECK(lcd.write(0x00, delay));
    lcd.stop(delay);
    CHECK(delay == ns(2 * 9 * 2500));

    lcd.set_clock(1e6);
    CHECK_FALSE(lcd.start(0x50 << 1, delay));
    CHECK_FALSE(lcd.write(0x00, delay));
    CHECK_FALSE(lcd.chip().has_findings(Severity::error));

    CHECK(lcd.start(write_address, delay));
    CHECK(lcd.chip().count(Rule::clock_period) == 1);
}

TEST_CASE("serial targets refuse another bus and impossible settings") {
    CHECK_THROWS_WITH(SpiTarget("a", chip_on("st7528", Bus::i2c)), Contains("spi4 or spi3"));
    CHECK_THROWS_WITH(I2cTarget("b", chip_on("st7528", Bus::spi4)), Contains("must be i2c"));
    SpiTarget lcd{"lcd", chip_on("nt7538", Bus::spi4)};
    CHECK_THROWS_AS(lcd.set_clock(-1), Error);
    CHECK_THROWS_AS(lcd.set_clock(std::nan("")), Error);
    CHECK_THROWS_AS(lcd.set_frame_bits(0), Error);
    CHECK_THROWS_AS(lcd.set_frame_bits(33), Error);
}

} // namespace
} // namespace lcdsim::tlm_test
