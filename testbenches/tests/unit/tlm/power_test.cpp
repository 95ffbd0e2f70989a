// Cutting a target's power, and bringing it back.
#include "target_bench.hpp"

#include <lcdsim/serial_target.hpp>

#include <catch2/catch.hpp>

namespace lcdsim::tlm_test {
namespace {

TEST_CASE("a target without power loses DDRAM and words, at the initiator's time") {
    TargetBench bench;
    const Chip& chip = bench.lcd.chip();
    bench.cpu.write(data_address, {0x11});
    bench.lcd.set_power(false, bench.cpu.delay + ns(500));
    CHECK(chip.now() == from_sc_time(bench.start + ns(240 + 500)));

    bench.cpu.delay += ns(1000);
    bench.cpu.write(data_address, {0x22});
    bench.cpu.write(data_address, {0x33, 0x44});
    CHECK(chip.count(Rule::unpowered) == 3);

    bench.lcd.set_power(true, bench.cpu.delay);
    CHECK(ram_of(bench.lcd, 4) == Bytes(4));
    bench.cpu.write(command_address, {0xE3});
    CHECK(chip.count(Rule::no_reset) == 1);
    CHECK(chip.count(Rule::time_order) == 0);
}

TEST_CASE("a power cut behind the chip's present is taken, and warns") {
    TargetBench bench;
    bench.lcd.set_power(true); // No change, so its time does not matter.
    CHECK(bench.lcd.chip().findings().empty());
    bench.lcd.set_power(false);
    CHECK_FALSE(bench.lcd.chip().powered());
    CHECK(bench.lcd.chip().count(Rule::time_order) == 1);
}

TEST_CASE("a reset that is held while the power comes up counts") {
    TargetBench bench;
    Initiator& cpu = bench.cpu;
    bench.lcd.set_power(false, cpu.delay);
    bench.lcd.set_reset(true, cpu.delay += ns(1e6));
    bench.lcd.set_power(true, cpu.delay += ns(1e6));
    bench.lcd.set_reset(false, cpu.delay += ns(1e6));
    cpu.delay += ns(1e6);
    cpu.write(data_address, {0x5A});
    CHECK(ram_of(bench.lcd, 1) == Bytes{0x5A});
    CHECK(bench.lcd.chip().findings().empty());
}

TEST_CASE("the power port drops half a word, and the platform's reset may come up with it") {
    SpiTarget lcd{"lcd", chip_on("nt7538", Bus::spi4)};
    sc_core::sc_signal<bool> power{"power", true};
    sc_core::sc_signal<bool> rst{"rst"};
    lcd.power(power);
    lcd.power_on_rst(rst);
    lcd.set_a0(true);
    lcd.set_frame_bits(4);
    const auto set = [](sc_core::sc_signal<bool>& signal, bool level) {
        signal.write(level);
        sc_core::sc_start(ns(1000));
    };
    set(power, true);
    lcd.write(0xF);
    set(power, false);
    set(rst, true);
    set(power, true);
    set(rst, false);
    lcd.write(0x1);
    lcd.write(0x2);
    CHECK(ram_of(lcd, 1) == Bytes{0x12});
    CHECK(lcd.chip().findings().empty());
}

} // namespace
} // namespace lcdsim::tlm_test
