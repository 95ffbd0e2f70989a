// The ST7530's buses, DDRAM and status. The rest is in st7530_display_test.cpp.
#include "support/rig.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <numeric>

using namespace lcdsim;
using namespace lcdsim::test;

namespace {

constexpr std::uint16_t colours_65k = 1;
constexpr std::uint16_t colours_262k = 2;
constexpr std::uint16_t colours_16m = 4;

Rig started(const Settings& settings = {}, Bus bus = Bus::i8080) {
    Rig rig{"st7530", settings, on(bus)};
    rig.start_up();
    return rig;
}

Rig sprd() { return started({{"filter", "sprd"}}); }

Rig& window(Rig& rig, Rig::Words columns, Rig::Words lines) {
    return rig.cmd({0x15}).data(columns).cmd({0x75}).data(lines);
}

/// Sends BCh and opens DDRAM for writing.
Rig& write_as(Rig& rig, std::uint16_t depth, std::uint16_t directions = 0, std::uint16_t clr = 0) {
    return rig.cmd({0xBC}).data({directions, clr, depth}).cmd({0x5C});
}

/// Sends one 16M pixel for each level, with that level in all three colours.
void grays(Rig& rig, Rig::Words levels) {
    for (const std::uint16_t level : levels) {
        rig.fill(level, 3);
    }
}

/// The codes of a line's first SEGs, in DDRAM.
Values codes(const Rig& rig, std::ptrdiff_t line, std::ptrdiff_t count) {
    const auto first = rig.chip.ram().begin() + 256 * line;
    return {first, first + count};
}

} // namespace

TEST_CASE("st7530: the start-up flow leaves only the drawing to do") {
    Rig rig = started();
    CHECK(rig.blank() == Names{"nothing-drawn"});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7530: every code is a command of the datasheet or is reported") {
    CHECK(accepted_codes([] { return Rig{"st7530"}; }) ==
          "15 20 25 30-31 5C-5D 75 7C-7D 81 94-95 A6-AB AE-AF BB-BC CA D1-D2 D6-D7 E0 EE");
    CHECK(accepted_codes([] {
              Rig rig{"st7530"};
              rig.cmd({0x31});
              return rig;
          }) == "20-22 30-32 34-35 CC-CD FC-FD");
    CHECK(Rig{"st7530"}.cmd({0x82}).broken() == Names{"reserved-command"});
}

TEST_CASE("st7530: each supply has its AC table") {
    const auto [supplies, parallel, a0, serial, reset, access] = GENERATE(
        table<std::vector<double>, std::string, std::string, std::string, std::string, std::string>(
            {
                {{3.3, 3.6},
                 "write-active=100 write-idle=100 write-cycle=200 read-active=100 read-idle=100 "
                 "read-cycle=200 address-setup=20 address-hold=20 data-setup=150 data-hold=20",
                 "address-setup=40 address-hold=30 ",
                 "data-setup=30 data-hold=30 clock-high=50 clock-low=50 clock-period=100 "
                 "select-setup=20 select-hold=50",
                 " reset-width=1000 reset-recovery=1000",
                 " access=40 hold=0 disable=30"},
                {{2.7, 3.29},
                 "write-active=150 write-idle=100 write-cycle=250 read-active=150 read-idle=100 "
                 "read-cycle=250 address-setup=30 address-hold=20 data-setup=200 data-hold=20",
                 "address-setup=50 address-hold=40 ",
                 "data-setup=40 data-hold=40 clock-high=60 clock-low=50 clock-period=110 "
                 "select-setup=30 select-hold=60",
                 " reset-width=1500 reset-recovery=1500",
                 " access=40 hold=0 disable=30"},
                {{1.8, 2.69},
                 "write-active=200 write-idle=200 write-cycle=400 read-active=200 read-idle=200 "
                 "read-cycle=400 address-setup=40 address-hold=30 data-setup=300 data-hold=20",
                 "address-setup=60 address-hold=50 ",
                 "data-setup=50 data-hold=50 clock-high=100 clock-low=50 clock-period=150 "
                 "select-setup=40 select-hold=80",
                 " reset-width=2000 reset-recovery=2000",
                 " access=50 hold=0 disable=30"},
            }));
    const std::string i8080_limits = parallel + reset + access;
    const std::string m6800_limits = parallel + reset + " access=40 hold=0 disable=30";
    const std::string spi3_limits = serial + reset;
    for (const double vdd : supplies) {
        for (const Bus bus : {Bus::i8080, Bus::m6800, Bus::i8080_16, Bus::m6800_16}) {
            CHECK(limits_of("st7530", bus, vdd) == (is_8080(bus) ? i8080_limits : m6800_limits));
        }
        CHECK(limits_of("st7530", Bus::spi4, vdd) == a0 + spi3_limits);
        CHECK(limits_of("st7530", Bus::spi3, vdd) == spi3_limits);
        CHECK(limits_of("st7530", Bus::i2c, vdd) ==
              "data-setup=100 data-hold=0 clock-high=600 clock-low=1300 clock-period=2500 "
              "start-setup=600 start-hold=600 stop-setup=600 bus-free=1300" +
                  reset);
    }
}

TEST_CASE("st7530: the limits carry the datasheet's symbols") {
    CHECK(symbols_of("st7530", Bus::i8080) ==
          "tCCLW tCCHW tCYC8 tCCLR tCCHR tCYC8 tAW8 tAH8 tDS8 tDH8 tRW tR");
    CHECK(symbols_of("st7530", Bus::m6800_16) ==
          "tEWLW tEWHW tCYC6 tEWLR tEWHR tCYC6 tAW6 tAH6 tDS6 tDH6 tRW tR");
    CHECK(symbols_of("st7530", Bus::spi4) ==
          "tSAS tSAH tSDS tSDH tSHW tSLW tSCYC tCSS tCSH tRW tR");
}

TEST_CASE("st7530: only the parallel buses read") {
    for (const Bus bus : chip_type("st7530").buses()) {
        const BusSpec spec = chip_type("st7530").bus_spec(bus, 3.3);
        CHECK(spec.reads_status == is_parallel(bus));
        CHECK(spec.reads_data == is_parallel(bus));
    }
}

TEST_CASE("st7530: supplies and straps that it lacks are refused") {
    CHECK_THROWS_AS(chip_type("st7530").bus_spec(Bus::i8080, 1.79), Error);
    CHECK_THROWS_AS(chip_type("st7530").bus_spec(Bus::i8080, 3.61), Error);
    for (const Setting& setting : Settings{{"sa", "4"},
                                           {"filter", "delta"},
                                           {"eeprom", "40"},
                                           {"eeprom", "zz"},
                                           {"booster", "9"}}) {
        CHECK_THROWS_AS(make_chip("st7530", {}, {setting}), Error);
    }
    CHECK(make_chip("st7530", on(Bus::i2c), {{"sa", "2"}}).bus_spec().i2c_address == 0x3E);
}

TEST_CASE("st7530: each format keeps five bits of a colour, and reads back with the rest 0") {
    // Red is 10101, green 01100 and blue 10011, and every bit that is lost is 1.
    const auto [bus, depth, written, returned] =
        GENERATE(table<Bus, std::uint16_t, Values, Values>({
            {Bus::i8080, colours_65k, {0xAB, 0x33}, {0xAB, 0x13}},
            {Bus::m6800, colours_262k, {0xAF, 0x67, 0x9F}, {0xA8, 0x60, 0x98}},
            {Bus::i8080, colours_16m, {0xAF, 0x67, 0x9F}, {0xA8, 0x60, 0x98}},
            {Bus::i8080_16, colours_65k, {0xAB33}, {0xAB13}},
            {Bus::m6800_16, colours_262k, {0xAF67, 0x9FFF}, {0xA860, 0x9800}},
            {Bus::i8080_16, colours_16m, {0xAF67, 0x9FFF}, {0xA860, 0x9800}},
        }));
    Rig rig = started({}, bus);
    write_as(rig, depth).fill(0, static_cast<int>(written.size()));
    for (const int word : written) {
        rig.data({static_cast<std::uint16_t>(word)});
    }
    CHECK(rig.lit() == Lit{{3, 0, 21}, {4, 0, 12}, {5, 0, 19}});
    Values expected(returned.size());
    expected.insert(expected.end(), returned.begin(), returned.end());
    CHECK(read(rig.cmd({0x5D}), static_cast<int>(expected.size())) == expected);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7530: a 16-bit bus takes commands and parameters from its low byte") {
    Rig rig = started({}, Bus::i8080_16);
    rig.cmd({0xFF15}).data({0xFF02, 0xFF02}).cmd({0xFF5C}).data({0xF800});
    CHECK(rig.lit() == Lit{{6, 0, 31}});
}

TEST_CASE("st7530: the address runs through the window in either direction, and wraps") {
    Rig rig = started();
    window(rig, {1, 2}, {4, 5});
    const std::uint16_t direction = GENERATE(std::uint16_t{0}, std::uint16_t{4});
    write_as(rig, colours_65k, direction).data({0, 1, 0, 2, 0, 3, 0, 4, 0, 5});
    CHECK(rig.lit() == (direction == 0 ? Lit{{5, 4, 5}, {8, 4, 2}, {5, 5, 3}, {8, 5, 4}}
                                       : Lit{{5, 4, 5}, {8, 4, 3}, {5, 5, 2}, {8, 5, 4}}));
    CHECK(read(rig.cmd({0x5D}), 10) == Values{0, 5, 0, 2, 0, 3, 0, 4, 0, 5});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7530: LI, CI and CLR act as pixels are written and read") {
    const auto [directions, clr, expected] = GENERATE(table<std::uint16_t, std::uint16_t, Lit>({
        {1, 0, {{0, 159, 1}, {1, 159, 2}, {2, 159, 3}}},
        {2, 0, {{252, 0, 3}, {253, 0, 2}, {254, 0, 1}}},
        {0, 1, {{0, 0, 3}, {1, 0, 2}, {2, 0, 1}}},
        {3, 1, {{252, 159, 1}, {253, 159, 2}, {254, 159, 3}}},
    }));
    Rig rig = started();
    write_as(rig, colours_16m, directions, clr).data({8, 16, 24});
    CHECK(read(rig.cmd({0x5D}), 3) == Values{8, 16, 24});
    CHECK(write_as(rig, colours_16m).lit() == expected);
}

TEST_CASE("st7530: a window or a depth that does not exist leaves the old one") {
    Rig rig = started();
    window(rig, {84, 84}, {159, 159});
    CHECK(rig.broken().empty());
    SECTION("column 85") { rig.cmd({0x15}).data({0, 85}); }
    SECTION("line 160") { rig.cmd({0x75}).data({0, 160}); }
    SECTION("a start after the end") { rig.cmd({0x75}).data({2, 1}); }
    SECTION("GS = 3") { write_as(rig, 3); }
    CHECK(rig.cmd({0x5C}).data({0x00, 0x1F}).lit() == Lit{{254, 159, 31}});
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7530: a command ends a stream, and takes an unfinished pixel with it") {
    Rig rig = started();
    rig.data({0xF8, 0x00}).cmd({0x25});
    CHECK(rig.data({0xFF, 0xFF}).broken() == Names{"unexpected-data"});
    CHECK(rig.cmd({0x5C}).data({0xFF}).cmd({0x5C}).data({0x00, 0x01}).lit() == Lit{{2, 0, 1}});
    CHECK(rig.chip.count(Rule::missing_parameter) == 1);
}

TEST_CASE("st7530: in read-modify-write only writes move the address") {
    Rig rig = started();
    write_as(rig, colours_262k).data({8, 16, 24, 32, 40, 48}).cmd({0xE0});
    CHECK(read(rig, 6) == Values{8, 16, 24, 8, 16, 24});
    CHECK(rig.data({8, 0xF8, 24}).status() == 0xEA);
    CHECK(read(rig, 3) == Values{32, 40, 48});
    rig.data({32, 40, 0});
    CHECK(codes(rig, 0, 6) == Values{1, 31, 3, 4, 5, 0});
    CHECK(rig.broken().empty());

    CHECK(rig.cmd({GENERATE(std::uint16_t{0xEE}, std::uint16_t{0x25})}).status() == 0xCA);
    CHECK(rig.data({0}).broken() == Names{"unexpected-data"});
}

TEST_CASE("st7530: the stripe filter leaves SEG255 unused") {
    const std::uint8_t ones = 0xFF;
    for (const std::string filter : {"stripe", "sprd"}) {
        Rig rig = started({{"filter", filter}});
        rig.chip.poke_ram(255, &ones, 1);
        CHECK(rig.lit() == (filter == "sprd" ? Lit{{255, 0, 31}} : Lit{}));
    }
}

TEST_CASE("st7530: an SPRD dot keeps the colour of its place") {
    constexpr int r = 1;
    constexpr int g = 2;
    constexpr int b = 3;
    Rig rig = sprd();
    const auto draw = [&](std::uint16_t directions, std::uint16_t clr) {
        write_as(window(rig, {0, 255}, {0, 1}), colours_16m, directions, clr);
        for (int pixel = 0; pixel < 2 * 256; ++pixel) {
            rig.data({8 * r, 8 * g, 8 * b});
        }
    };
    draw(0, 0);
    CHECK(codes(rig, 0, 4) == Values{r, g, b, r});
    CHECK(codes(rig, 1, 4) == Values{g, b, r, g});
    CHECK(rig.dots().at(255, 1) == g);
    CHECK(read(rig.cmd({0x5D}), 9) == Values{8, 0, 0, 0, 16, 0, 0, 0, 24});
    draw(0, 1);
    CHECK(codes(rig, 0, 4) == Values{r, b, g, r});
    CHECK(codes(rig, 1, 4) == Values{g, r, b, g});
    draw(2, 0);
    CHECK(codes(rig, 0, 4) == Values{r, b, g, r});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7530: weighting mixes the pixel before into an SPRD dot") {
    // The pixels' codes are 24, 8, 16 and 0, so they differ by 16, 8 and 16.
    const auto [weight, edge, mode, expected] =
        GENERATE(table<std::uint16_t, std::uint16_t, std::uint16_t, Values>({
            {4, 16, 0, {24, 8, 16, 0}},
            {0, 16, 1, {24, 8, 16, 0}},
            {1, 16, 1, {24, 10, 15, 2}},
            {4, 16, 1, {24, 16, 12, 8}},
            {4, 16, 2, {24, 16, 16, 8}},
            {4, 8, 3, {24, 16, 12, 8}},
            {4, 17, 3, {24, 8, 16, 0}},
            {5, 16, 1, {24, 14, 13, 6}}, // Refused, which leaves the reset's 3/8.
        }));
    Rig rig = sprd();
    rig.cmd({0x31, 0x22}).data({weight, edge, mode}).cmd({0x30});
    write_as(window(rig, {0, 3}, {0, 1}), colours_16m);
    grays(rig, {192, 64, 128, 0, 192});
    CHECK(codes(rig, 0, 4) == expected);
    CHECK(codes(rig, 1, 1) == Values{24});
    CHECK(rig.broken() == (weight > 4 ? Names{"out-of-range"} : Names{}));
}

TEST_CASE("st7530: weighting follows the scan direction, and leaves stripes alone") {
    const bool is_sprd = GENERATE(true, false);
    Rig rig = is_sprd ? sprd() : started();
    rig.cmd({0x31, 0x22}).data({4, 0, 1}).cmd({0x30});
    grays(write_as(rig, colours_16m, 4), {192, 64});
    CHECK(codes(rig, 1, 1) == Values{is_sprd ? 16 : 8});
}

TEST_CASE("st7530: dithering keeps the mean of the bits that DDRAM has no room for") {
    const auto sum_of_16 = [](Rig::Words switches, std::uint16_t depth, std::uint16_t level) {
        Rig rig = sprd();
        rig.cmd({0x31}).cmd(switches).cmd({0x30});
        write_as(window(rig, {0, 3}, {0, 3}), depth).fill(level, 3 * 16);
        return std::accumulate(rig.chip.ram().begin(), rig.chip.ram().end(), 0);
    };
    for (std::uint16_t level = 80; level < 88; ++level) {
        CHECK(sum_of_16({0x35}, colours_16m, level) == 16 * level / 8);
    }
    CHECK(sum_of_16({0x35}, colours_262k, 87) == 16 * 84 / 8);
    CHECK(sum_of_16({0x35}, colours_16m, 255) == 16 * 31);
    CHECK(sum_of_16({0x35, 0x34}, colours_16m, 87) == 16 * 10);
    CHECK(sum_of_16({}, colours_16m, 87) == 16 * 10);
}

TEST_CASE("st7530: each status bit follows its command") {
    Rig rig{"st7530"};
    CHECK(rig.status() == 0b1100'0010);
    CHECK(rig.cmd({0xAA}).data({0, 30, 30, 1}).status() == 0b0100'0010);
    CHECK(rig.cmd({0xAA}).data({2, 39, 39, 2}).status() == 0b1000'0010);
    CHECK(rig.cmd({0xAA}).data({2, 30, 30, 0}).status() == 0b0000'0010);
    CHECK(rig.cmd({0xE0}).status() == 0b0010'0010);
    CHECK(write_as(rig, colours_65k, 4).status() == 0b0001'0010);
    CHECK(rig.start_up().status() == 0b0001'1010);
    CHECK(rig.cmd({0x31, 0xCD}).data({0}).status() == 0b0001'1110);
    CHECK(rig.cmd({0xCC, 0x30, 0xA7}).status() == 0b0001'1000);
    CHECK(rig.cmd({0xAE, 0xA8}).data({0, 1}).status() == 0b0001'0001);
    CHECK(rig.cmd({0xA6, 0xA9}).status() == 0b0001'0010);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7530: 7Ch and 7Dh put the volume in the status byte until NOP") {
    Rig rig{"st7530"};
    CHECK(rig.cmd({0x7C}).status() == 1);
    CHECK(rig.cmd({0x25, 0x7D}).status() == 4);
    CHECK(rig.cmd({0x25, 0x81}).data({0x2A, 0x03}).cmd({0xD6, 0x7C}).status() == 0x2B);
    CHECK(rig.cmd({0x25, 0x7D}).status() == 3);
    CHECK(rig.cmd({0xA6}).status() == 3);
    CHECK(rig.cmd({0x25}).status() == 0xC2);
}

TEST_CASE("st7530: a reset keeps DDRAM, and makes the window its first pixel") {
    Rig rig = started();
    write_as(rig, colours_16m, 7, 1).data({8, 16, 24, 0xFF}).cmd({0x7C, 0x31, 0x35});
    CHECK(rig.reset().status() == 0xC2);
    rig.cmd({0x5C}).data({0xFF, 0xFF, 0x20, 0x00});
    CHECK(rig.start_up().lit() == Lit{{0, 0, 4}, {252, 159, 1}, {253, 159, 2}, {254, 159, 3}});
}

TEST_CASE("st7530: a saved state carries on inside a pixel, and only under the same filter") {
    Rig rig = sprd();
    rig.cmd({0x31, 0x22}).data({4, 0, 1}).cmd({0x30, 0xAB}).data({39});
    write_as(rig, colours_16m).data({0, 192, 0, 0, 64});
    Rig copy = sprd();
    copy.chip.restore(rig.chip.now(), rig.chip.save());
    CHECK(copy.data({0}).lit() == Lit{{1, 4, 16}});
    CHECK_THROWS_AS(started().chip.restore({}, rig.chip.save()), Error);
}
