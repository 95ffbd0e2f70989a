// The ST7586S's buses, DDRAM and line mapping. The rest is in st7586s_supply_test.cpp.
#include "support/rig.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;

namespace {

Rig started() {
    Rig rig{"st7586s"};
    rig.start_up();
    return rig;
}

/// Sends one of the commands that take two 16-bit addresses.
Rig& span(Rig& rig, std::uint16_t code, std::uint16_t first, std::uint16_t last) {
    return rig.cmd({code}).data({0, first, 0, last});
}

/// Darkens SEG0 in these rows.
void mark(Rig& rig, Rig::Words rows) {
    for (const std::uint16_t row : rows) {
        span(rig, 0x2B, row, row).cmd({0x2C}).data({0xC0});
    }
}

} // namespace

TEST_CASE("st7586s: the start-up flow leaves only the drawing to do") {
    Rig rig = started();
    CHECK(rig.blank() == Names{"nothing-drawn"});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: every code is a command of the datasheet or is reported") {
    CHECK(accepted_codes([] { return Rig{"st7586s"}; }) ==
          "00-01 10-13 20-23 28-2C 2E 30 33 36-3A B0-B1 B3-B5 B8-B9 C0-C4 C7 D0 D7 E0-E5 F0-F2 F4");
}

TEST_CASE("st7586s: the 1.8 V limits hold at every supply") {
    const double vdd = GENERATE(1.7, 1.8, 2.8, 3.4);
    const std::string reset = " reset-width=10000 reset-recovery=120000000";
    for (const Bus bus : {Bus::i8080, Bus::m6800}) {
        CHECK(limits_of("st7586s", bus, vdd) ==
              "write-active=100 write-idle=100 write-cycle=240 read-active=220 read-idle=220 "
              "read-cycle=500 address-setup=0 address-hold=0 data-setup=20 data-hold=20" +
                  reset + " access=100 hold=10 disable=110");
    }
    const std::string serial = "data-setup=20 data-hold=20 clock-high=140 clock-low=60 "
                               "clock-period=200 select-setup=30 select-hold=30" +
                               reset;
    CHECK(limits_of("st7586s", Bus::spi3, vdd) == serial);
    CHECK(limits_of("st7586s", Bus::spi4, vdd) == "address-setup=20 address-hold=20 " + serial);
}

TEST_CASE("st7586s: supplies and buses that it lacks are refused") {
    const ChipType& type = chip_type("st7586s");
    CHECK_THROWS_AS(type.bus_spec(Bus::i8080, 1.69), Error);
    CHECK_THROWS_AS(type.bus_spec(Bus::i8080, 3.41), Error);
    CHECK_THROWS_AS(type.bus_spec(Bus::i2c, 3.3), Error);
}

TEST_CASE("st7586s: a byte holds three pixels in D7:6, D4:3 and D1:0") {
    Rig rig = started();
    rig.data({0b01'0'10'0'11, 0b00'1'00'1'00, 0b10'0'00'0'01});
    CHECK(rig.lit() == Lit{{0, 0, 1}, {1, 0, 2}, {2, 0, 3}, {6, 0, 2}, {8, 0, 1}});
    CHECK(rig.cmd({0x39}).lit() == Lit{{1, 0, 3}, {2, 0, 3}, {6, 0, 3}});
    CHECK(rig.cmd({0x38}).lit().size() == 5);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: DDRAM is laid out row by row, as it is scanned") {
    Rig rig = started();
    span(rig, 0x2A, 5, 5);
    span(rig, 0x2B, 2, 2).cmd({0x2C}).data({0xC1});
    rig.cmd({0x36}).data({0xC8}).cmd({0x2C}).data({0xC1});
    REQUIRE(rig.chip.ram().size() == 20480);
    CHECK(rig.chip.ram()[2 * 128 + 5] == 0xC1);
    CHECK(rig.chip.ram()[157 * 128 + 122] == 0x43);
}

TEST_CASE("st7586s: the counters wrap inside the window, and 2Ch rewinds them") {
    Rig rig = started();
    span(rig, 0x2A, 126, 127);
    span(rig, 0x2B, 158, 159).cmd({0x2C}).data({1, 1, 2, 2, 3});
    CHECK(rig.lit() == Lit{{380, 158, 3}, {383, 158, 1}, {380, 159, 2}, {383, 159, 2}});
    CHECK(rig.cmd({0x2C}).data({0}).lit() == Lit{{383, 158, 1}, {380, 159, 2}, {383, 159, 2}});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: the part of a window beyond DDRAM is lost") {
    Rig rig = started();
    SECTION("columns") {
        span(rig, 0x2A, 127, 128).cmd({0x2C}).data({1, 2, 3});
        CHECK(rig.lit() == Lit{{383, 0, 1}, {383, 1, 3}});
        CHECK(read(rig.cmd({0x2E}), 3) == Values{1, 0, 3});
    }
    SECTION("rows") {
        span(rig, 0x2A, 0, 0);
        span(rig, 0x2B, 159, 160).cmd({0x2C}).data({1, 2});
        CHECK(rig.lit() == Lit{{2, 159, 1}});
    }
    SECTION("the high bytes count") {
        CHECK(rig.cmd({0x2A}).data({1, 0, 1, 0}).cmd({0x2C}).data({1}).lit().empty());
    }
    CHECK(rig.chip.count(Rule::out_of_range) == 2);
}

TEST_CASE("st7586s: 36h acts on later writes and reads") {
    const auto [bits, seg, com] = GENERATE(table<std::uint16_t, int, int>({{0x00, 0, 0},
                                                                           {0x08, 2, 0},
                                                                           {0x40, 381, 0},
                                                                           {0x48, 383, 0},
                                                                           {0x80, 0, 159},
                                                                           {0xC8, 383, 159}}));
    Rig rig = started();
    rig.cmd({0x36}).data({bits}).cmd({0x2C}).data({0xE0});
    CHECK(read(rig.cmd({0x2E}), 1) == Values{0xE0});
    CHECK(rig.cmd({0x36}).data({0x00}).lit() == Lit{{seg, com, 3}});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: a read gives D5 and D2 as copies of D7 and D4") {
    Rig rig = started();
    rig.data({0x92, 0x49, 0x24});
    CHECK(read(rig.cmd({0x2E}), 3) == Values{0xB6, 0x49, 0x00});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: only DDRAM can be read, after 2Eh, on a parallel bus") {
    Rig rig = started();
    SECTION("status") { rig.status(); }
    SECTION("without 2Eh") { rig.read(); }
    SECTION("serial") {
        rig = Rig{"st7586s", {}, on(Bus::spi4)};
        rig.start_up().cmd({0x2E}).read();
    }
    CHECK(rig.broken() == Names{"unexpected-data"});
}

TEST_CASE("st7586s: in read-modify-write only writes move the address") {
    Rig rig = started();
    rig.data({1, 2, 3}).cmd({0xB8});
    CHECK(read(rig, 2) == Values{1, 1});
    CHECK(read(rig.data({0x41}), 1) == Values{2});
    CHECK(read(span(rig, 0x2A, 2, 9), 1) == Values{3});
    span(rig.data({0x43}), 0x2A, 0, 9);
    CHECK(read(rig.cmd({0xB9, 0x2E}), 3) == Values{0x41, 2, 0x43});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: 3Ah 03h packs three nibbles into a column") {
    Rig rig = started();
    rig.cmd({0x3A}).data({0x03}).cmd({0x2C}).data({0xC7, 0x83, 0x4F});
    CHECK(rig.lit() == Lit{{0, 0, 3}, {1, 0, 1}, {2, 0, 2}, {4, 0, 1}, {5, 0, 3}});
    CHECK(read(rig.cmd({0x2E}), 4) == Values{0xF5, 0xA0, 0x5F, 0x00});

    SECTION("read-modify-write") {
        CHECK(read(rig.cmd({0xB8}), 1) == Values{0xF5});
        CHECK(read(rig.data({0x00}), 1) == Values{0xA0});
        CHECK(read(rig.data({0x48}), 1) == Values{0x5F});
        CHECK(rig.data({0x00}).lit() == Lit{{2, 0, 1}, {3, 0, 2}});
        CHECK(rig.broken().empty());
    }
    SECTION("a padding nibble is dropped in silence") {
        CHECK(rig.cmd({0x2C}).data({0x00, 0x0F}).cmd({0x00}).lit() == Lit{{4, 0, 1}, {5, 0, 3}});
        CHECK(rig.broken().empty());
    }
    SECTION("a lost byte is reported") {
        CHECK(rig.cmd({0x2C}).data({0x00}).cmd({0x00}).lit().size() == 5);
        CHECK(rig.broken() == Names{"missing-parameter"});
    }
    SECTION("a saved state keeps the place inside a column") {
        rig.cmd({0x2C}).data({0x48});
        Rig other{"st7586s"};
        other.chip.restore(other.chip.now(), rig.chip.save());
        CHECK(other.data({0xC0, 0x00}).lit() == Lit{{0, 0, 1}, {1, 0, 2}, {2, 0, 3}});
    }
}

TEST_CASE("st7586s: any command ends a stream or an unfinished command") {
    Rig rig = started();
    CHECK(rig.cmd({0x00}).data({0xFF}).lit().empty());
    CHECK(rig.broken() == Names{"unexpected-data"});
    CHECK(rig.cmd({0x2A}).data({0, 5, 0}).cmd({0x2C}).data({0xC0}).lit() == Lit{{0, 0, 3}});
    CHECK(rig.chip.count(Rule::missing_parameter) == 1);
}

TEST_CASE("st7586s: inversion, all pixels, display off and sleep leave DDRAM alone") {
    Rig rig = started();
    rig.data({0x40});
    const Dots inverse = rig.cmd({0x21}).dots();
    CHECK(inverse.at(0, 0) == 2);
    CHECK(inverse.at(383, 159) == 3);
    CHECK(rig.cmd({0x22}).lit().empty());
    CHECK(rig.cmd({0x23}).dots().codes == std::vector<std::uint8_t>(std::size_t{384} * 160, 3));
    CHECK(rig.cmd({0x20}).dots().at(0, 0) == 3);
    CHECK(rig.cmd({GENERATE(as<std::uint16_t>{}, 0x12, 0x13)}).lit() == Lit{{0, 0, 1}});
    CHECK(rig.cmd({0x28}).blank() == Names{"display-off"});
    CHECK(rig.lit().empty());
    CHECK(rig.cmd({0x29, 0x10}).blank() == Names{"asleep"});
    CHECK(rig.lit().empty());
    CHECK(rig.cmd({0x11}).lit() == Lit{{0, 0, 1}});
}

TEST_CASE("st7586s: the first COM shows the start line, for as many lines as the duty") {
    Rig rig = started();
    mark(rig, {0, 2, 65, 66});
    rig.cmd({0xB0}).data({63}).cmd({0xB1}).data({8}).cmd({0x37}).data({2});
    CHECK(rig.display().duty == 64);
    CHECK(lit_coms(rig) == Values{8, 71});
    CHECK(lit_coms(rig.cmd({0x37}).data({159})) == Values{9, 11});
    CHECK(lit_coms(rig.cmd({0xB1}).data({158})) == Values{1, 159});
    CHECK(rig.cmd({0xB0}).data({3}).display().duty == 4);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: only the scroll area moves") {
    Rig rig = started();
    mark(rig, {9, 10, 20, 110});
    rig.cmd({0x33}).data({10, 100, 50}).cmd({0x37}).data({15});
    CHECK(lit_coms(rig) == Values{9, 15, 105, 110});
    CHECK(rig.broken().empty());
    CHECK(lit_coms(rig.cmd({0x37}).data({110})) == Values{9, 10, 20, 110});
    CHECK(rig.chip.count(Rule::out_of_range) == 1);
    rig.cmd({0x33}).data({160, 0, 0}).cmd({0x37}).data({7});
    CHECK(lit_coms(rig) == Values{9, 10, 20, 110});
    CHECK(rig.chip.count(Rule::out_of_range) == 1);
}

TEST_CASE("st7586s: partial mode scans only its area") {
    Rig rig = started();
    mark(rig, {15, 16, 79, 80});
    span(rig.cmd({0xB4}).data({0xA0}), 0x30, 16, 79);
    CHECK(lit_coms(rig) == Values{15, 16, 79, 80});
    CHECK(lit_coms(rig.cmd({0x12})) == Values{16, 79});
    CHECK(rig.display().duty == 64);
    CHECK(rig.display().frame_hz == 77);
    CHECK(rig.cmd({0x21}).dots().at(1, 15) == 0);
    CHECK(lit_coms(span(rig.cmd({0x20}), 0x30, 80, 15)) == Values{15, 80});
    CHECK(rig.broken().empty());
    CHECK(lit_coms(span(rig, 0x30, 0, 160)) == Values{15, 80});
    CHECK(lit_coms(span(rig, 0x30, 16, 78)) == Values{16});
    CHECK(rig.chip.count(Rule::out_of_range) == 2);
    CHECK(lit_coms(rig.cmd({0x13})) == Values{15, 16, 79, 80});
}

TEST_CASE("st7586s: both resets restore the defaults, but 01h keeps the directions") {
    Rig rig = started();
    mark(rig, {1, 159});
    span(rig, 0x2A, 4, 4);
    span(rig.cmd({0xB4}).data({0xA0}), 0x30, 30, 99);
    rig.cmd({0x33}).data({5, 150, 5}).cmd({0x37}).data({9}).cmd({0xB0}).data({99});
    rig.cmd({0xB1}).data({7}).cmd({0x36}).data({0x48}).cmd({0x12, 0x21, 0x23, 0x39, 0xB8});

    const bool by_pin = GENERATE(false, true);
    (by_pin ? rig.reset() : rig.cmd({0x01}));
    CHECK(rig.blank() == Names{"asleep", "display-off"});
    CHECK(rig.start_up().data({0x40}).lit() ==
          Lit{{by_pin ? 0 : 383, 0, 1}, {0, 1, 3}, {0, 159, 3}});
    CHECK(rig.cmd({0x12}).lit().size() == 3);
    CHECK(read(rig.cmd({0x2E}), 2) == Values{0x40, 0x00});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: a word in the reset recovery is an error but is carried out") {
    Rig rig{"st7586s"};
    rig.chip.set_reset(rig.chip.now(), true);
    rig.chip.set_reset(rig.chip.now() + std::chrono::microseconds{10}, false);
    CHECK(rig.start_up().data({0xC0}).lit() == Lit{{0, 0, 3}});
    CHECK(rig.broken() == Names{"reset-recovery"});
}

TEST_CASE("st7586s: an argument outside its range is reported and leaves the picture") {
    const auto [code, parameters] = GENERATE(table<std::uint16_t, Values>({
        {0x2A, {0, 2, 0, 1}}, {0x2B, {0, 2, 0, 1}}, {0x33, {10, 140, 11}}, {0x36, {0x20}},
        {0x37, {160}},        {0x3A, {0x05}},       {0xB0, {2}},           {0xB0, {160}},
        {0xB1, {160}},        {0xB3, {0x04}},       {0xB4, {0x00}},        {0xB5, {0x01}},
        {0xB5, {0x20}},       {0xC3, {6}},          {0xC7, {0x80}},        {0xD7, {0x10}},
        {0xE0, {0x01}},       {0xE4, {0x40}},       {0xE5, {0x07}},
    }));
    CAPTURE(code, parameters);
    Rig rig = started();
    rig.cmd({code});
    for (const int parameter : parameters) {
        rig.data({static_cast<std::uint16_t>(parameter)});
    }
    CHECK(rig.cmd({0xE1, 0x2C}).data({0xC1}).lit() == Lit{{0, 0, 3}, {2, 0, 1}});
    CHECK(rig.display().duty == 160);
    CHECK(rig.display().bias == 10);
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7586s: a step left out of the start-up flow is reported, and the picture shows") {
    Rig rig{"st7586s"};
    rig.cmd({0x11});
    SECTION("3Ah") { rig.cmd({0xD0}).data({0x1D}).cmd({0x29, 0x2C}).data({0xC0}); }
    SECTION("D0h, drawing last") { rig.cmd({0x3A}).data({2}).cmd({0x29, 0x2C}).data({0xC0}); }
    SECTION("D0h, drawing first") {
        rig.cmd({0x3A}).data({2}).cmd({0x2C}).data({0xC0}).cmd({0x29});
    }
    SECTION("B4h") { span(rig.start_up().data({0xC0}), 0x30, 0, 63).cmd({0x12}); }
    CHECK(rig.lit() == Lit{{0, 0, 3}});
    CHECK(rig.blank().empty());
    CHECK(rig.broken() == Names{"sequence"});
}

TEST_CASE("st7586s: the display may be turned on before the set-up, as Zephyr does") {
    Rig rig{"st7586s"};
    CHECK(rig.cmd({0x11, 0x29}).start_up().data({0xC0}).blank().empty());
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: named modules have their size, and the first dot at the top left") {
    const auto [name, width, height, column, row, pixels] =
        GENERATE(table<const char*, int, int, std::uint16_t, std::uint16_t, std::uint16_t>({
            {"ev3", 178, 128, 0, 0, 0xC0},
            {"md240128", 240, 128, 0, 0, 0xC0},
            {"erc240160", 240, 160, 119, 159, 0x18},
        }));
    Rig rig{"st7586s", {{"glass", name}}};
    span(rig.start_up(), 0x2A, column, column);
    span(rig, 0x2B, row, row).cmd({0x2C}).data({pixels});
    const Picture picture = rig.settle().chip.picture();
    CHECK(picture.width == width);
    CHECK(picture.height == height);
    CHECK(picture.rgb.front() < picture.rgb.at(3));
}
