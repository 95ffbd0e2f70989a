// Where the ST7567 differs from its family. The figures are those of its datasheet.
#include "pad_history.hpp"
#include "support/rig.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {
namespace {

Rig st7567(const Settings& settings = {}) { return Rig{"st7567", settings}; }

TEST_CASE("st7567: the codes of its instruction table") {
    CHECK(accepted_codes([] { return st7567(); }) == "00-2F 40-7F 81 A0-A7 AE-CF E0 E2-E3 EE F8");
    CHECK(st7567().cmd({0xFE}).broken() == Names{"reserved-command"});
    CHECK(st7567().cmd({0xAC}).broken() == Names{"unknown-command"});
    CHECK(st7567().cmd({0xF8, 0x03}).broken() == Names{"out-of-range"});
}

TEST_CASE("st7567: the AC limits") {
    CHECK(limits_of("st7567", Bus::i8080, 3.6) ==
          "write-active=80 write-idle=80 write-cycle=240 read-active=140 read-idle=80 "
          "read-cycle=240 address-setup=0 address-hold=10 data-setup=40 data-hold=20 "
          "reset-width=1000 reset-recovery=1000 access=70 hold=5 disable=50");
    CHECK(limits_of("st7567", Bus::i8080, 2.8) ==
          "write-active=220 write-idle=180 write-cycle=400 read-active=220 read-idle=180 "
          "read-cycle=400 address-setup=0 address-hold=0 data-setup=40 data-hold=20 "
          "reset-width=2000 reset-recovery=2000 access=140 hold=10 disable=100");
    CHECK(limits_of("st7567", Bus::i8080, 1.7) ==
          "write-active=360 write-idle=280 write-cycle=640 read-active=360 read-idle=280 "
          "read-cycle=640 address-setup=0 address-hold=0 data-setup=80 data-hold=20 "
          "reset-width=3000 reset-recovery=3000 access=240 hold=10 disable=200");
    CHECK(limits_of("st7567", Bus::m6800, 3.3) ==
          "write-active=80 write-idle=80 write-cycle=240 read-active=80 read-idle=80 "
          "read-cycle=240 address-setup=0 address-hold=10 data-setup=40 data-hold=10 "
          "reset-width=1000 reset-recovery=1000 access=70 hold=5 disable=50");
    CHECK(limits_of("st7567", Bus::m6800, 2.7) ==
          "write-active=280 write-idle=280 write-cycle=640 read-active=280 read-idle=280 "
          "read-cycle=640 address-setup=0 address-hold=0 data-setup=80 data-hold=20 "
          "reset-width=3000 reset-recovery=3000 access=240 hold=10 disable=200");
    CHECK(limits_of("st7567", Bus::spi4, 3.3) ==
          "address-setup=20 address-hold=10 data-setup=20 data-hold=10 clock-high=25 clock-low=25 "
          "clock-period=50 select-setup=20 select-hold=40 reset-width=1000 reset-recovery=1000");
    CHECK(limits_of("st7567", Bus::spi4, 3.0) ==
          "address-setup=30 address-hold=20 data-setup=30 data-hold=20 clock-high=50 clock-low=50 "
          "clock-period=100 select-setup=30 select-hold=60 reset-width=2000 reset-recovery=2000");
    CHECK(limits_of("st7567", Bus::spi4, 1.8) ==
          "address-setup=60 address-hold=30 data-setup=60 data-hold=30 clock-high=80 clock-low=80 "
          "clock-period=200 select-setup=40 select-hold=100 reset-width=3000 reset-recovery=3000");
}

TEST_CASE("st7567: both boosters limit V0") {
    const Settings board{{"vdd2", "2.8"}, {"booster-efficiency", "0.76"}};
    const auto v0 = [&](const char* steps) {
        return st7567(board).play(steps).play("cmd 2F 27 81 3F AF").display().v0;
    };
    CHECK(v0("cmd A3") == Approx(2.8 * 4 * 0.76));
    CHECK(v0("cmd A2") == Approx(2.8 * 3 * 0.76 * 9 / 7));
    CHECK(v0("cmd F8 01 A3 E2") == Approx(2.8 * 5 * 0.76));
    CHECK(v0("cmd F8 01 reset cmd A3") == Approx(2.8 * 4 * 0.76));
}

TEST_CASE("st7567: the pads swing around VM, and rest at VSS while the display is off") {
    Rig rig = st7567();
    rig.play("cmd 2F 23 81 3F AF data 01").settle(); // 9.45 V
    const PadHistory on{rig};
    CHECK(on.millivolts({Pad::Kind::seg, 0}) == std::set{0, 2100});
    CHECK(on.millivolts({Pad::Kind::com, 0}) == std::set{-7350, 1050, 9450});
    CHECK(PadHistory{rig.cmd({0xAE}).settle()}.millivolts({Pad::Kind::com, 0}) == std::set{0});
    CHECK(rig.blank().count("asleep") == 0);
    CHECK(rig.cmd({0xA5}).blank().count("asleep") == 1);
}

TEST_CASE("st7567: the operating conditions") {
    const auto broken = [](const Settings& settings, const char* steps) {
        return st7567(settings).play(steps).finish().broken();
    };
    CHECK(broken({{"vdd2", "2.4"}}, "cmd 2F AF").empty());
    CHECK(broken({{"vdd2", "2.3"}}, "cmd 2F AF") == Names{"supply"});
    CHECK(broken({{"vdd2", "2.4"}}, "cmd A3 2F AF") == Names{"supply"}); // VG is 2.43 V.
    CHECK(broken({}, "cmd 21 81 18 2F AF").empty());                     // VG is 1.24 V.
    CHECK(broken({}, "cmd 21 81 17 2F AF") == Names{"supply"});
    CHECK(broken({{"temperature", "86"}}, "start") == Names{"out-of-range"});
    CHECK_THROWS_WITH(st7567({{"duty", "53"}}), Catch::Contains("65, 55, 49 or 33"));
    CHECK_THROWS_WITH(st7567({{"booster", "5"}}), Catch::Contains("no setting"));
}

} // namespace
} // namespace lcdsim::test
