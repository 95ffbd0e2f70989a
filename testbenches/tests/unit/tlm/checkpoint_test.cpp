// Saving a target with its chip.
#include "target_bench.hpp"

#include <lcdsim/serial_target.hpp>

#include <catch2/catch.hpp>

namespace lcdsim::tlm_test {
namespace {

using Catch::Contains;

TEST_CASE("an SpiTarget's checkpoint holds A0, the frame, the clock and half a word") {
    SpiTarget first{"first", chip_on("nt7538", Bus::spi4)};
    SpiTarget second{"second", chip_on("nt7538", Bus::spi4)};
    sc_core::sc_time delay;
    reset(first, delay);
    first.set_a0(true);
    first.set_clock(1e6);
    first.set_frame_bits(12);
    first.write(0x123, delay);

    second.select(false);
    second.restore(first.save(), delay = ns(50));
    second.write(0x456, delay);
    CHECK(ram_of(second, 4) == Bytes{0x12, 0x34, 0x56, 0});
    CHECK(delay == ns(50 + 12'000));
    CHECK(second.chip().findings().empty());
}

TEST_CASE("a TlmTarget's checkpoint holds its reset register, and turns time back") {
    TlmOptions options;
    options.reset_address = 0x10;
    TargetBench bench{Nt7538::make_chip(), options};
    Initiator& cpu = bench.cpu;
    cpu.write(0x10, {0});
    const Bytes in_reset = bench.lcd.save();
    cpu.delay += ns(1e6);
    cpu.write(0x10, {1});

    bench.lcd.restore(in_reset, cpu.delay = ns(100));
    CHECK(cpu.read(0x10, 1) == Bytes{0});
    cpu.delay += ns(1e6);
    cpu.write(0x10, {1});
    CHECK(bench.lcd.chip().findings().empty());
}

TEST_CASE("an I2cTarget carries on in the middle of a transfer") {
    I2cTarget first{"first", chip_on("st7528", Bus::i2c)};
    I2cTarget second{"second", chip_on("st7528", Bus::i2c)};
    first.start(0x3C << 1);
    first.write(0x40);
    second.restore(first.save());
    CHECK(second.write(0x5A));
    CHECK(ram_of(second, 1) == Bytes{0x5A});
}

TEST_CASE("a checkpoint that does not fit is refused, and changes nothing") {
    SpiTarget lcd{"lcd", chip_on("nt7538", Bus::spi4)};
    SpiTarget other_chip{"other_chip", chip_on("st7528", Bus::spi4)};
    TlmDevice other_kind{"other_kind", chip_on("nt7538", Bus::spi4)};
    lcd.set_a0(true);
    const Bytes own = lcd.save();
    CHECK_THROWS_WITH(lcd.restore(other_chip.save()), Contains("saved from st7528"));
    CHECK_THROWS_WITH(lcd.restore(other_kind.save()), Contains("a TlmTarget"));
    CHECK_THROWS_WITH(lcd.restore(lcd.chip().save()), Contains("this is an SpiTarget"));
    CHECK_THROWS_WITH(lcd.restore({own.begin(), own.end() - 1}), Contains("damaged"));
    CHECK((lcd.save() == own));
}

} // namespace
} // namespace lcdsim::tlm_test
