// Where the UC1701 differs from its family. The figures are those of its datasheet.
#include "pad_history.hpp"
#include "support/rig.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;

Rig uc1701(const Settings& settings = {}, double vdd = 3.3) {
    Config config;
    config.vdd = vdd;
    return Rig{"uc1701", settings, config};
}

TEST_CASE("uc1701: the codes of its command table") {
    CHECK(accepted_codes([] { return uc1701(); }) ==
          "00-2F 40-7F 81 A0-A7 AC-CF E0 E2-E3 EE F8 FA");
    CHECK(uc1701().play("start cmd AD AE F8 AE AC 03 data 01").lit() == Lit{{3, 0}});
    Rig rig = uc1701();
    CHECK(rig.play("start cmd FB AE FF AE data 01").blank().empty());
    CHECK(rig.broken() == Names{"reserved-command"});
    CHECK(uc1701().play("cmd FA 80").broken() == Names{"out-of-range"});
}

TEST_CASE("uc1701: the AC limits") {
    CHECK(limits_of("uc1701", Bus::i8080, 2.5) ==
          "write-active=40 write-idle=40 write-cycle=80 read-active=60 read-idle=60 read-cycle=120 "
          "address-setup=0 address-hold=5 data-setup=30 data-hold=0 select-setup=5 select-hold=5 "
          "reset-width=3000 reset-recovery=6000000 access=60 hold=20 disable=20");
    CHECK(limits_of("uc1701", Bus::i8080, 2.49) ==
          "write-active=80 write-idle=80 write-cycle=160 read-active=120 read-idle=120 "
          "read-cycle=240 address-setup=0 address-hold=0 data-setup=60 data-hold=0 select-setup=5 "
          "select-hold=5 reset-width=3000 reset-recovery=6000000 access=100 hold=50 disable=50");
    CHECK(limits_of("uc1701", Bus::m6800, 3.6) ==
          "write-active=40 write-idle=40 write-cycle=80 read-active=60 read-idle=60 read-cycle=120 "
          "address-setup=0 address-hold=0 data-setup=30 data-hold=0 select-setup=5 select-hold=5 "
          "reset-width=3000 reset-recovery=6000000 access=60 hold=50 disable=50");
    CHECK(limits_of("uc1701", Bus::m6800, 1.65) ==
          "write-active=80 write-idle=80 write-cycle=160 read-active=120 read-idle=120 "
          "read-cycle=240 address-setup=0 address-hold=0 data-setup=60 data-hold=0 select-setup=5 "
          "select-hold=5 reset-width=3000 reset-recovery=6000000 access=100 hold=100 disable=100");
    CHECK(limits_of("uc1701", Bus::spi4, 3.3) ==
          "address-setup=0 address-hold=0 data-setup=12 data-hold=0 clock-high=15 clock-low=15 "
          "clock-period=30 select-setup=5 select-hold=5 reset-width=3000 reset-recovery=6000000");
    CHECK(limits_of("uc1701", Bus::spi4, 1.8) ==
          "address-setup=0 address-hold=0 data-setup=24 data-hold=0 clock-high=30 clock-low=30 "
          "clock-period=60 select-setup=10 select-hold=10 reset-width=3000 reset-recovery=6000000");
}

TEST_CASE("uc1701: VLCD is that of the quick reference, whose last settings are the highest") {
    const auto [ratio, least, volume, most] =
        GENERATE(table<std::uint16_t, double, std::uint16_t, double>({
            {0x20, 3.87, 63, 6.33},
            {0x21, 4.51, 63, 7.38},
            {0x22, 5.15, 63, 8.43},
            {0x23, 5.79, 63, 9.48},
            {0x24, 6.43, 63, 10.53},
            {0x25, 7.08, 62, 11.51},
            {0x26, 7.72, 48, 11.46},
            {0x27, 8.36, 37, 11.48},
        }));
    Rig rig = uc1701();
    CHECK(rig.cmd({0x2F, ratio, 0x81, 0, 0xAF}).display().v0 == Approx(least).margin(0.007));
    CHECK(rig.cmd({0x81, volume}).display().v0 == Approx(most).margin(0.007));
    CHECK(rig.broken().empty());
    if (volume < 63) {
        CHECK(rig.cmd({0x81, static_cast<std::uint16_t>(volume + 1)}).broken() == Names{"supply"});
    }
}

TEST_CASE("uc1701: TC chooses the temperature coefficient") {
    Rig rig = uc1701({{"temperature", "-25"}});
    CHECK(rig.play("cmd 2F 81 3F AF").display().v0 == Approx(10.527 * 1.055).margin(0.001));
    CHECK(rig.play("cmd FA 10").display().v0 == Approx(10.527 * 1.025).margin(0.001));
}

TEST_CASE("uc1701: addresses wrap as WA says, but not in cursor update mode") {
    const auto last_two = [](const char* steps) {
        return uc1701().start_up().play(steps).play("data 01 01").lit();
    };
    CHECK(last_two("cmd FA 92 B1 18 03") == Lit{{0, 8}, {131, 8}});
    CHECK(last_two("cmd FA 93 B1 18 03") == Lit{{131, 8}, {0, 16}});
    CHECK(last_two("cmd FA 93 B8 18 03") == Lit{{0, 0}, {131, 64}});
    CHECK(last_two("cmd FA 91 B1 18 03") == Lit{{131, 8}});
    CHECK(last_two("cmd FA 93 B1 18 03 E0") == Lit{{131, 8}});

    Rig rig = uc1701();
    CHECK(read(rig.play("cmd FA 93 18 03 data 12 34 cmd B0 18 03"), 2) == Values{0x12, 0x34});
    CHECK(rig.broken().empty());
}

TEST_CASE("uc1701: AEh alone is sleep, and E2h resets every register") {
    Rig rig = uc1701();
    const auto fresh = rig.chip.registers();
    CHECK(rig.play("start data 01 cmd AE").blank().count("asleep") == 1);
    CHECK(rig.play("cmd AF").blank().empty());
    CHECK(rig.play("cmd A1 A3 A5 A7 FA 13 E2").blank().count("asleep") == 1);
    CHECK(rig.chip.registers() == fresh);
}

TEST_CASE("uc1701: it resets itself in the first 5 ms") {
    const auto first_word_at = [](Time time) {
        Chip chip = make_chip("uc1701");
        chip.write(time, Register::command, 0xE3);
        return broken_rules(chip);
    };
    CHECK(first_word_at(5ms).empty());
    CHECK(first_word_at(4ms) == Names{"no-reset"});
}

TEST_CASE("uc1701: the COMs are scanned upwards even with C8h") {
    const auto com_after_10 = [](const char* chip) {
        Rig rig{chip};
        return PadHistory{rig.play("start cmd C8").settle()}.com_selected_after(10);
    };
    CHECK(com_after_10("uc1701") == 11);
    CHECK(com_after_10("st7565r") == 9);
}

TEST_CASE("uc1701: VDD2 lies between VDD and 1.2 V above it") {
    const auto broken = [](double vdd, const Settings& settings) {
        return uc1701(settings, vdd).start_up().finish().broken();
    };
    CHECK(broken(1.8, {{"vdd2", "3.0"}}).empty());
    CHECK(broken(1.8, {{"vdd2", "3.3"}}) == Names{"supply"});
    CHECK(broken(3.3, {{"vdd2", "3.0"}}) == Names{"supply"});
    CHECK(broken(1.8, {{"vdd2", "2.3"}}) == Names{"supply"});
    CHECK(broken(1.65, {}).empty());
    CHECK(broken(3.6, {}).empty());
}

} // namespace
} // namespace lcdsim::test
