// The ST7528's buses, DDRAM and line mapping. The rest is in st7528_supply_test.cpp.
#include "support/rig.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

Rig started(int mode = 0) {
    Rig rig{"st7528", {{"mode", std::to_string(mode)}}};
    rig.start_up();
    return rig;
}

std::uint16_t word(int value) { return static_cast<std::uint16_t>(value); }

Rig& go_to(Rig& rig, int page, int column) {
    return rig.cmd({word(0xB0 + page), word(0x10 + column / 16), word(column % 16)});
}

/// Makes column 0 of one row dark.
Rig& mark(Rig& rig, int row) { return go_to(rig, row / 8, 0).fill(word(1 << row % 8), 4); }

Lit dark(int seg, int com) { return {{seg, com, 15}}; }

} // namespace

TEST_CASE("st7528: the start-up flow leaves only the drawing to do") {
    Rig rig = started();
    CHECK(rig.blank() == Names{"nothing-drawn"});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7528: every code is a command of its page or is reported") {
    // E8h and F3h are judged once they have their parameter.
    CHECK(accepted_codes([] { return Rig{"st7528"}; }) ==
          "00-2F 38 40-57 64-67 81 90-92 94-96 A0-A9 AB AE-CF E0-E4 E8 EE F3");
    CHECK(accepted_codes([] { return std::move(Rig{"st7528"}.cmd({0x38, 0x05})); }) == "38 80-BF");
    for (const int code : {0x93, 0x97, 0xF0, 0xF2, 0xF4, 0xFF}) {
        CHECK(started().cmd({word(code)}).broken() == Names{"reserved-command"});
    }
    CHECK(started().cmd({0xE8, 0x00}).broken() == Names{"reserved-command"});
    CHECK(started().cmd({0xF3, 0x01}).broken() == Names{"reserved-command"});
    CHECK(started().cmd({0xF3, 0x00, 0xF3, 0x04, 0xE3}).broken().empty());
}

TEST_CASE("st7528: the AC limits of each supply") {
    struct Column {
        std::array<double, 2> vdds;
        std::array<int, 7> parallel; ///< Write low and high, cycle, read low and high, tDS, tDH.
        const char* output;
        std::array<int, 6> serial; ///< Set-up, hold, clock width and period, tCSS, tCSH.
        int reset;
    };
    // clang-format off
    const std::array<Column, 3> columns{{
        {{3.3, 3.3}, {80, 80, 240, 140, 80, 40, 10}, "access=70 hold=5 disable=50", {20, 10, 25, 50, 20, 40}, 1000},
        {{2.7, 3.29}, {220, 180, 400, 220, 180, 40, 15}, "access=140 hold=10 disable=100", {30, 20, 50, 100, 30, 60}, 1500},
        {{1.8, 2.69}, {360, 280, 640, 360, 280, 80, 30}, "access=240 hold=10 disable=200", {60, 30, 80, 200, 40, 100}, 2000},
    }};
    // clang-format on
    for (const auto& [vdds, p, output, s, pulse] : columns) {
        const std::string reset = fmt::format(" reset-width={0} reset-recovery={0}", pulse);
        const std::string parallel = fmt::format(
            "write-active={0} write-idle={1} write-cycle={2} read-active={3} read-idle={4} "
            "read-cycle={2} address-setup=0 address-hold=0 data-setup={5} data-hold={6}{7} {8}",
            p[0], p[1], p[2], p[3], p[4], p[5], p[6], reset, output);
        const std::string serial =
            fmt::format("data-setup={0} data-hold={1} clock-high={2} clock-low={2} "
                        "clock-period={3} select-setup={4} select-hold={5}{6}",
                        s[0], s[1], s[2], s[3], s[4], s[5], reset);
        for (const double vdd : vdds) {
            CHECK(limits_of("st7528", Bus::i8080, vdd) == parallel);
            CHECK(limits_of("st7528", Bus::m6800, vdd) == parallel);
            CHECK(limits_of("st7528", Bus::spi3, vdd) == serial);
            CHECK(limits_of("st7528", Bus::spi4, vdd) ==
                  fmt::format("address-setup={} address-hold={} {}", s[0], s[1], serial));
            CHECK(limits_of("st7528", Bus::i2c, vdd) ==
                  "data-setup=100 data-hold=0 clock-high=600 clock-low=1300 clock-period=2500 "
                  "start-setup=600 start-hold=600 stop-setup=600 bus-free=1300" +
                      reset);
        }
    }
    CHECK_THROWS_AS(limits_of("st7528", Bus::i8080, 1.79), Error);
    CHECK_THROWS_AS(limits_of("st7528", Bus::i8080, 3.31), Error);
    CHECK(symbols_of("st7528", Bus::i8080) ==
          "tCCLW tCCHW tCYC8 tCCLR tCCHR tCYC8 tAW8 tAH8 tDS8 tDH8 tRW tR");
    CHECK(symbols_of("st7528", Bus::m6800) ==
          "tEWLW tEWHW tCYC6 tEWLR tEWHR tCYC6 tAW6 tAH6 tDS6 tDH6 tRW tR");
    CHECK(symbols_of("st7528", Bus::spi4) ==
          "tSAS tSAH tSDS tSDH tSHW tSLW tSCYC tCSS tCSH tRW tR");
}

TEST_CASE("st7528: the status shows the display, the reset and the ID straps") {
    CHECK(Rig{"st7528"}.status() == 0x02);
    Rig rig{"st7528", {{"mf", "6"}, {"ds", "1"}}};
    CHECK(rig.status() == 0x19);
    CHECK(rig.cmd({0xAF}).status() == 0x59);
    CHECK(rig.cmd({0xE2}).status() == 0x59);
    rig.chip.set_reset(rig.chip.now(), true);
    CHECK(rig.wait(5us).status() == 0xB9);
    rig.chip.set_reset(rig.chip.now(), false);
    CHECK(rig.chip.peek(Register::command) == 0xB9);
    CHECK(rig.status() == 0x19);
    CHECK(rig.broken().empty());
    CHECK_THROWS_AS(make_chip("st7528", {}, {{"mf", "8"}}), Error);
    CHECK_THROWS_AS(make_chip("st7528", {}, {{"ds", "4"}}), Error);
}

TEST_CASE("st7528: only the parallel buses read DDRAM, and I2C reads the status") {
    for (const Bus bus : {Bus::i8080, Bus::m6800, Bus::spi4, Bus::spi3, Bus::i2c}) {
        const BusSpec spec = chip_type("st7528").bus_spec(bus, 3.3);
        CHECK(spec.reads_data == (bus == Bus::i8080 || bus == Bus::m6800));
        CHECK(spec.reads_status == (bus != Bus::spi4 && bus != Bus::spi3));
    }
    CHECK(make_chip("st7528", on(Bus::i2c), {{"sa", "2"}}).bus_spec().i2c_address == 0x3E);
}

TEST_CASE("st7528: on the 3-line bus E8h opens a run of data, unless it is a parameter") {
    Rig rig{"st7528", {}, on(Bus::spi3)};
    rig.start_up();
    for (const int value : {0x40, 0xE8, 0xE8, 0x03, 0x00, 0x00, 0x01, 0x01, 0xA1}) {
        rig.chip.spi_write(rig.chip.now() + 1us, word(value));
    }
    CHECK(rig.lit() == Lit{{0, 128 - 0x68, 3}});
    CHECK(rig.chip.explain() == "ADC select reversed");
    CHECK(rig.broken().empty());
}

TEST_CASE("st7528: a column is four planes, the most significant first") {
    Rig rig = started();
    go_to(rig, 15, 131).data({0x81, 0x82, 0x84, 0x88});
    CHECK(rig.lit() ==
          Lit{{131, 120, 8}, {131, 121, 4}, {131, 122, 2}, {131, 123, 1}, {131, 127, 15}});
    CHECK(rig.chip.ram().size() == std::size_t{17} * 132 * 4);
    CHECK(rig.chip.ram().at((std::size_t{15} * 132 + 131) * 4 + 2) == 0x84);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7528: a column command returns to the first plane, and a page command does not") {
    CHECK(started().data({0, 0}).cmd({0x05}).data({1}).lit() == Lit{{5, 0, 8}});
    CHECK(started().cmd({0x05}).data({0, 0}).cmd({0x12}).data({1}).lit() == Lit{{37, 0, 8}});
    CHECK(started().data({0, 0}).cmd({0xB1}).data({1}).lit() == Lit{{0, 8, 2}});
}

TEST_CASE("st7528: the column locks at the end of a page") {
    const int mode = GENERATE(0, 1);
    const int last = mode == 0 ? 131 : 159;
    Rig rig = started(mode);
    CHECK(go_to(rig, 0, last).fill(1, 4).broken().empty());
    CHECK(rig.fill(2, 4).lit() == dark(last, 0));
    CHECK(rig.chip.count(Rule::ram_overrun) == 4);
    CHECK(read(go_to(rig, 0, last), 6) == Values{1, 1, 1, 1, 0, 0});
    CHECK(go_to(rig, 0, 0).data({1}).lit() == Lit{{0, 0, 8}, {last, 0, 15}});
    CHECK(rig.broken() == Names{"ram-overrun"});

    Rig beyond = started(mode);
    CHECK(go_to(beyond, 0, last + 1).fill(1, 4).lit().empty());
    CHECK(beyond.broken() == Names{"out-of-range"});
}

TEST_CASE("st7528: mode 1 has 160 columns and 100 rows") {
    Rig rig = started(1);
    CHECK(rig.dots().width == 160);
    CHECK(rig.dots().height == 101);
    CHECK(rig.chip.ram().size() == std::size_t{17} * 160 * 4);
    CHECK(go_to(rig, 12, 159).fill(0xF8, 4).lit() == dark(159, 99));
    CHECK(rig.broken().empty());
    CHECK(go_to(rig, 13, 0).fill(0xFF, 4).lit() == dark(159, 99));
    CHECK(read(go_to(rig, 13, 0), 1) == Values{0});
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7528: ADC mirrors addresses as they are used") {
    const int mode = GENERATE(0, 1);
    const int last = mode == 0 ? 131 : 159;
    Rig rig = started(mode);
    rig.data({1, 0, 0, 0}).cmd({0xA1}).data({1, 1, 0, 0});
    CHECK(rig.lit() == Lit{{0, 0, 8}, {last - 1, 0, 12}});
    CHECK(read(go_to(rig, 0, last), 2) == Values{1, 0});
    CHECK(read(go_to(rig.cmd({0xA0}), 0, last - 1), 3) == Values{1, 1, 0});
}

TEST_CASE("st7528: in modify-read only writes move the column, and EEh brings it back") {
    Rig rig = started();
    go_to(rig, 3, 20).data({1, 2, 3, 4, 5});
    go_to(rig, 3, 20).cmd({0xE0});
    for (int n = 0; n < 5; ++n) {
        rig.data({word(read(rig, 1).front() | 0x80)});
    }
    CHECK(read(rig.cmd({0xEE}), 6) == Values{0x81, 0x82, 0x83, 0x84, 0x85, 0});
    CHECK(rig.broken().empty());
    CHECK(go_to(rig, 3, 21).cmd({0xEE}).broken() == Names{"sequence"});
    CHECK(read(rig, 1) == Values{0x85});
}

TEST_CASE("st7528: the icon is D0 of page 16, on a line of its own") {
    const int mode = GENERATE(0, 1);
    const int coms = mode == 0 ? 128 : 100;
    Rig rig = started(mode);
    CHECK(rig.cmd({0xA3, 0x02}).data({0xFF, 0xFE, 0xFF, 0xFE}).lit() == Lit{{2, coms, 10}});
    CHECK(rig.display().duty == coms + 1);
    CHECK(read(rig.cmd({0x02}), 4) == Values{1, 0, 1, 0});
    CHECK(rig.cmd({0x40, 9, 0xC8, 0x48, 16}).lit() == Lit{{2, coms, 10}});
    CHECK(rig.display().duty == 17);
    CHECK(rig.cmd({0xA7}).dots().at(2, coms) == 5);
    CHECK(rig.cmd({0xA6, 0xA2, 0x02}).fill(1, 4).lit().empty());
    CHECK(rig.display().duty == 16);
    CHECK(rig.cmd({0xA3}).lit() == dark(2, coms));

    Rig noisy{"st7528", {{"ram", "noise"}}};
    for (const int value : read(noisy.cmd({0xA3}), 16)) {
        CHECK(value <= 1);
    }
}

TEST_CASE("st7528: the initial line scrolls, and SHL turns the commons") {
    Rig rig = started();
    CHECK(mark(rig, 2).cmd({0x43, 0x85}).lit() == dark(0, 125));
    CHECK(rig.cmd({0xCF}).lit() == dark(0, 2));
    CHECK(rig.cmd({0xC7, 0x40, 127}).lit() == dark(0, 3));
    CHECK(rig.broken().empty());

    Rig wide = started(1);
    CHECK(mark(wide, 2).cmd({0x40, 99}).lit() == dark(0, 3));
    CHECK(wide.cmd({0xC8}).lit() == dark(0, 96));
    CHECK(wide.broken().empty());
    CHECK(wide.cmd({0x40, 100}).lit() == dark(0, 96));
    CHECK(wide.broken() == Names{"out-of-range"});
}

TEST_CASE("st7528: the duty lies between 16 and 128, and mode 1 stops at 100") {
    for (const auto& [mode, value, duty] : std::vector<std::array<int, 3>>{{0, 15, 50},
                                                                           {0, 16, 16},
                                                                           {0, 128, 128},
                                                                           {0, 129, 50},
                                                                           {1, 99, 99},
                                                                           {1, 101, 100},
                                                                           {1, 128, 100},
                                                                           {1, 129, 50}}) {
        Rig rig = started(mode);
        CHECK(rig.cmd({0x4B, 50, 0x48, word(value)}).display().duty == duty);
        CHECK(rig.broken() == (duty == 50 ? Names{"out-of-range"} : Names{}));
    }
}

TEST_CASE("st7528: a region that does not fit leaves the scan as it was") {
    Rig rig = started();
    mark(mark(rig, 15), 16);
    CHECK(rig.cmd({0x48, 16, 0x47, 0x80 + 112}).lit() == dark(0, 127));
    CHECK(rig.cmd({0xC8}).lit() == dark(0, 0));
    CHECK(rig.cmd({0xC0}).broken().empty());
    SECTION("the first COM") { CHECK(rig.cmd({0x44, 113}).lit() == dark(0, 127)); }
    SECTION("the duty, until the first COM makes room") {
        CHECK(rig.cmd({0x48, 17}).display().duty == 16);
        CHECK(rig.cmd({0x44, 8}).lit() == Lit{{0, 23, 15}, {0, 24, 15}});
    }
    SECTION("and is reported when the display comes on") {
        CHECK(rig.cmd({0xAE, 0x44, 113}).broken().empty());
        rig.cmd({0xAF});
    }
    CHECK(rig.wait(std::chrono::milliseconds{20}).broken() == Names{"out-of-range"});

    Rig restored{"st7528"};
    restored.chip.restore(restored.chip.now(), rig.chip.save());
    CHECK(restored.lit() == rig.lit());
    CHECK(restored.cmd({0x44, 0}).lit() == rig.cmd({0x44, 0}).lit());
}

TEST_CASE("st7528: the named modules show row 0 at the top") {
    Rig erc{"st7528", {{"glass", "erc16064"}}};
    mark(erc.cmd({0x44, 18, 0xC8, 0x48, 64}).start_up(), 0);
    CHECK(erc.lit() == dark(0, 81));
    CHECK(erc.chip.config().glass.coms.front().number == 81);
    CHECK(erc.chip.picture().height == 64);
    CHECK(erc.cmd({0xA5}).lit().size() == std::size_t{160} * 64);
    CHECK(erc.broken().empty());

    const Chip nhd = make_chip("st7528", on(Bus::i2c), {{"glass", "nhd-c160100"}});
    CHECK(nhd.config().glass.coms.front().number == 99);
    CHECK(nhd.bus_spec().i2c_address == 0x3F);
}

TEST_CASE("st7528: display off beats entire display on, which beats reverse") {
    Rig rig = started();
    CHECK(rig.data({0, 0, 1, 1}).cmd({0xA7}).dots().at(0, 0) == 12);
    CHECK(rig.cmd({0xA5}).dots().at(0, 0) == 15);
    CHECK(rig.cmd({0xAE}).lit().empty());
    CHECK(rig.cmd({0xAF, 0xA4, 0xA6}).lit() == Lit{{0, 0, 3}});
}

TEST_CASE("st7528: EXT selects the palette's codes, and data still reaches DDRAM") {
    Rig rig = started();
    CHECK(rig.cmd({0x38, 0x05, 0xAE, 0x00}).fill(1, 4).lit() == dark(0, 0));
    CHECK(rig.broken().empty());
    CHECK(rig.cmd({0xC8}).lit() == dark(0, 0));
    CHECK(rig.broken() == Names{"unknown-command"});
    CHECK(rig.cmd({0x38, 0x04, 0xC8}).lit() == dark(0, 127));
}

TEST_CASE("st7528: the reset command restores less than the pin does") {
    Rig rig = started();
    mark(rig, 1).cmd({0xA1, 0xA3, 0x48, 32, 0x44, 4, 0x40, 9, 0xC8, 0x05, 0xE0});
    SECTION("E2h") {
        rig.cmd({0xA7, 0xE2}).data({1, 2});
        CHECK(rig.dots().at(0, 5) == 0);
        CHECK(rig.dots().at(131, 4) == 7);
        CHECK(rig.display().duty == 33);
        CHECK(read(rig.cmd({0x00}), 2) == Values{1, 2});
    }
    SECTION("RST") {
        rig.cmd({0xA5, 0xA7, 0xA9, 0x38, 0x05}).reset();
        CHECK(rig.blank() == Names{"display-off", "oscillator-off", "power-off"});
        CHECK(rig.start_up().data({3}).lit() == Lit{{0, 0, 8}, {0, 1, 15}});
        CHECK(rig.display().duty == 128);
        CHECK(read(rig.cmd({0x00}), 2) == Values{3, 2});
    }
    CHECK(rig.broken().empty());
}
