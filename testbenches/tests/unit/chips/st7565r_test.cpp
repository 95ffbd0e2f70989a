// Where the ST7565R differs from its family. The figures are those of its datasheet.
#include "support/rig.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {
namespace {

Rig st7565r(const Settings& settings = {}) { return Rig{"st7565r", settings}; }

TEST_CASE("st7565r: the codes of Table 16") {
    CHECK(accepted_codes([] { return st7565r(); }) == "00-2F 40-7F 81 A0-A7 AC-CF E0 E2-E3 EE F8");
    CHECK(st7565r().cmd({0xFC}).broken() == Names{"reserved-command"});
    CHECK(st7565r().cmd({0x83}).broken() == Names{"unknown-command"});
}

TEST_CASE("st7565r: the AC limits") {
    CHECK(limits_of("st7565r", Bus::i8080, 3.3) ==
          "write-active=80 write-idle=80 write-cycle=240 read-active=140 read-idle=80 "
          "read-cycle=240 address-setup=0 address-hold=0 data-setup=40 data-hold=0 "
          "reset-width=1000 reset-recovery=1000 access=70 hold=5 disable=50");
    CHECK(limits_of("st7565r", Bus::i8080, 2.4) ==
          "write-active=220 write-idle=180 write-cycle=400 read-active=220 read-idle=180 "
          "read-cycle=400 address-setup=0 address-hold=0 data-setup=40 data-hold=0 "
          "reset-width=2000 reset-recovery=2000 access=140 hold=10 disable=100");
    CHECK(limits_of("st7565r", Bus::m6800, 3.3) ==
          "write-active=80 write-idle=80 write-cycle=240 read-active=80 read-idle=80 "
          "read-cycle=240 address-setup=0 address-hold=0 data-setup=40 data-hold=0 "
          "reset-width=1000 reset-recovery=1000 access=70 hold=5 disable=50");
    CHECK(limits_of("st7565r", Bus::m6800, 3.0) ==
          "write-active=180 write-idle=180 write-cycle=400 read-active=180 read-idle=180 "
          "read-cycle=400 address-setup=0 address-hold=0 data-setup=40 data-hold=0 "
          "reset-width=2000 reset-recovery=2000 access=140 hold=10 disable=100");
    CHECK(limits_of("st7565r", Bus::spi4, 3.3) ==
          "address-setup=20 address-hold=10 data-setup=20 data-hold=10 clock-high=25 clock-low=25 "
          "clock-period=50 select-setup=20 select-hold=40 reset-width=1000 reset-recovery=1000");
    CHECK(limits_of("st7565r", Bus::spi4, 2.7) ==
          "address-setup=30 address-hold=20 data-setup=30 data-hold=20 clock-high=50 clock-low=50 "
          "clock-period=100 select-setup=30 select-hold=60 reset-width=2000 reset-recovery=2000");
}

TEST_CASE("st7565r: V0 is that of Tables 12 to 14") {
    CHECK(st7565r().play("cmd 2F 22 81 25 AF").display().v0 == Approx(7.0).margin(0.06));
    CHECK(st7565r().play("cmd 2F 22 81 00 AF").display().v0 == Approx(5.1).margin(0.05));
    CHECK(st7565r().play("cmd 2F 22 81 3F AF").display().v0 == Approx(8.4));
    CHECK(st7565r({{"external-ratio", "4.12"}}).play("cmd 2F AF").display().v0 ==
          Approx(7.0).margin(0.01));
    CHECK(st7565r({{"temperature", "65"}}).play("cmd 2F 22 81 3F AF").display().v0 ==
          Approx(8.4 * 0.98));
}

TEST_CASE("st7565r: F8h says what the booster gives, unless the capacitors are stated") {
    const Settings weak{{"vdd2", "2.4"}};
    const std::string wants_12_6_volts = "cmd 2F 26 81 3F AF";
    CHECK(st7565r(weak).play("cmd F8 01").play(wants_12_6_volts).display().v0 == Approx(12));
    CHECK(st7565r(weak).play("cmd F8 03 E2").play(wants_12_6_volts).display().v0 == Approx(12.6));

    Rig rig = st7565r(weak);
    CHECK(rig.play("cmd F8 03 reset").play(wants_12_6_volts).display().v0 == Approx(9.6));
    CHECK_THAT(rig.chip.findings().at(0).advice, Catch::Contains("F8h 01h"));
    CHECK(st7565r().play("cmd F8 02").broken() == Names{"out-of-range"});

    const Settings five{{"vdd2", "2.4"}, {"booster", "5"}};
    CHECK(st7565r(five).play("cmd F8 01 2F AF").finish().broken().empty());
    Rig unfitting = st7565r(five);
    CHECK(unfitting.play("cmd 2F 25 81 3F AF").finish().display().v0 == Approx(11.55));
    CHECK(unfitting.chip.findings().at(0).advice == "send F8h 01h");
}

TEST_CASE("st7565r: ACh and ADh take a second byte and change nothing") {
    Rig rig = st7565r();
    CHECK(rig.play("start cmd 05 AC 00 data 01").lit() == Lit{{5, 0}});
    CHECK(rig.play("cmd AC 00 AE A5").blank().count("asleep") == 1);
    CHECK(rig.play("cmd A4 AD 00 AF").blank().empty());
    CHECK(rig.broken().empty());
    CHECK(rig.play("cmd AC AE").blank().empty());
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7565r: ADh takes the indicator's modes of earlier datasheets") {
    CHECK(st7565r().play("start cmd AD 03 data 01").lit() == Lit{{0, 0}});
    CHECK(st7565r().play("cmd AD 01 AD 02 AD 03").broken().empty());
    CHECK(st7565r().play("cmd AD 04").broken() == Names{"out-of-range"});
    CHECK(st7565r().play("cmd AC 03").broken() == Names{"out-of-range"});
}

TEST_CASE("st7565r: an external clock is divided as the oscillator is") {
    CHECK(st7565r({{"clock", "22100"}}).start_up().display().frame_hz == Approx(22100 / 260.0));
    CHECK(st7565r({{"clock", "22100"}, {"duty", "33"}}).start_up().display().frame_hz ==
          Approx(22100 / 264.0));
}

TEST_CASE("st7565r: CL, FR and /DOF are high in reset") {
    struct Watch final : Observer {
        [[nodiscard]] Interests interests() const override {
            Interests wanted;
            wanted.sync = true;
            return wanted;
        }
        void on_sync(Time /*time*/, SyncLevels now) override { levels = now; }
        SyncLevels levels;
    } watch;
    Rig rig = st7565r();
    rig.chip.attach(watch);
    rig.chip.set_reset(rig.start_up().settle().chip.now(), true);
    CHECK((watch.levels.cl && watch.levels.fr && watch.levels.dof_n));
}

TEST_CASE("st7565r: the operating conditions") {
    const auto broken = [](const Settings& settings, const char* steps = "start") {
        return st7565r(settings).play(steps).finish().broken();
    };
    CHECK(broken({{"temperature", "-30"}, {"clock", "24000"}, {"booster", "4"}}).empty());
    CHECK(broken({{"temperature", "-31"}}) == Names{"out-of-range"});
    CHECK(broken({{"clock", "25000"}}) == Names{"out-of-range"});
    CHECK(broken({{"clock", "25000"}, {"duty", "53"}}).empty());
    CHECK(broken({{"vdd2", "3.4"}}) == Names{"supply"});
    CHECK(broken({{"booster", "5"}}, "cmd F8 01 start") == Names{"supply"});
    CHECK(broken({}, "cmd F8 01 2F 27 81 3D AF").empty());
    CHECK(broken({}, "cmd F8 01 2F 27 81 3E AF") == Names{"supply"});
    CHECK(broken({{"external-v0", "9"}}, "cmd 29 AF reset") == Names{"supply"});
}

} // namespace
} // namespace lcdsim::test
