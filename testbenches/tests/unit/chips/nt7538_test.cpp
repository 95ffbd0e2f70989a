// The NT7538's buses, DDRAM, line mapping and resets. The rest is in nt7538_supply_test.cpp.
#include "support/rig.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

Rig started(const Settings& settings = {}) {
    Rig rig{"nt7538", settings};
    rig.start_up();
    return rig;
}

Rig& go_to(Rig& rig, int page, int column) {
    const auto code = [](int value) { return static_cast<std::uint16_t>(value); };
    return rig.cmd({code(0xB0 + page), code(0x10 + column / 16), code(column % 16)});
}

/// Sets column 0 in these rows, which must lie in different pages.
void mark(Rig& rig, const Values& rows) {
    for (const int row : rows) {
        go_to(rig, row / 8, 0).data({static_cast<std::uint16_t>(1 << row % 8)});
    }
}

} // namespace

TEST_CASE("nt7538: the start-up flow leaves only the drawing to do") {
    Rig rig = started();
    CHECK(rig.blank() == Names{"nothing-drawn"});
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: every code is a command of the datasheet or is reported") {
    CHECK(accepted_codes([] { return Rig{"nt7538"}; }) ==
          "00-34 38-3D 40-7F 81-85 A0-A7 AC-CF D3 E0 E2-E6 EE F0");
    for (std::uint16_t code = 0; code < 256; ++code) {
        const auto within = [&](int first, int last) { return code >= first && code <= last; };
        Rig rig{"nt7538"};
        rig.cmd({code});
        CAPTURE(code);
        CHECK((rig.chip.count(Rule::out_of_range) != 0) ==
              (within(0x19, 0x1F) || within(0xB9, 0xBF)));
        CHECK((rig.chip.count(Rule::reserved_command) != 0) ==
              (within(0x35, 0x37) || within(0x3E, 0x3F) || within(0xF1, 0xFF)));
    }
}

TEST_CASE("nt7538: the AC tables change at 2.7 V") {
    for (const Bus bus : {Bus::i8080, Bus::m6800}) {
        CHECK(limits_of("nt7538", bus, 2.7) ==
              "write-active=90 write-idle=100 write-cycle=240 read-active=120 read-idle=60 "
              "read-cycle=240 address-setup=0 address-hold=0 data-setup=40 data-hold=0 "
              "reset-width=10000 reset-recovery=1000 access=140 hold=5 disable=50");
        CHECK(limits_of("nt7538", bus, 2.69) ==
              "write-active=150 write-idle=120 write-cycle=400 read-active=150 read-idle=120 "
              "read-cycle=400 address-setup=0 address-hold=0 data-setup=80 data-hold=0 "
              "reset-width=20000 reset-recovery=2000 access=240 hold=10 disable=100");
    }
    CHECK(limits_of("nt7538", Bus::spi4, 3.6) ==
          "address-setup=30 address-hold=20 data-setup=30 data-hold=20 clock-high=60 clock-low=60 "
          "clock-period=120 select-setup=20 select-hold=40 reset-width=10000 reset-recovery=1000");
    CHECK(limits_of("nt7538", Bus::spi4, 1.8) ==
          "address-setup=60 address-hold=30 data-setup=60 data-hold=60 clock-high=80 clock-low=80 "
          "clock-period=200 select-setup=40 select-hold=100 reset-width=20000 reset-recovery=2000");
    CHECK_THROWS_AS(limits_of("nt7538", Bus::spi4, 1.79), Error);
    CHECK_THROWS_AS(limits_of("nt7538", Bus::spi4, 3.61), Error);
    CHECK(chip_type("nt7538").buses() == std::vector{Bus::i8080, Bus::m6800, Bus::spi4});
}

TEST_CASE("nt7538: the limits carry the datasheet's symbols") {
    CHECK(symbols_of("nt7538", Bus::i8080) ==
          "tCCLW tCCHW tCYC8 tCCLR tCCHR tCYC8 tAS8 tAH8 tDS8 tDH8 tRW tR");
    CHECK(symbols_of("nt7538", Bus::m6800) ==
          "tEWHW tEWLW tCYC6 tEWHR tEWLR tCYC6 tAS6 tAH6 tDS6 tDH6 tRW tR");
    CHECK(symbols_of("nt7538", Bus::spi4) ==
          "tSAS tSAH tSDS tSDH tSHW tSLW tSCYC tCSS tCSH tRW tR");
}

TEST_CASE("nt7538: a byte is eight rows of a column, and the nibbles come in either order") {
    Rig rig = started();
    rig.cmd({0xB2, 0x11, 0x03}).data({0x81, 0x02}).cmd({0x0F, 0x17, 0xB7}).data({0x80});
    CHECK(rig.lit() == Lit{{19, 16}, {20, 17}, {19, 23}, {127, 63}});
    CHECK(rig.chip.ram().size() == 1188);
    CHECK(rig.chip.ram()[2 * 132 + 19] == 0x81);
    CHECK(rig.chip.nonvolatile().empty());
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: the column stops at 131") {
    Rig rig = started();
    go_to(rig, 0, 130).data({0x01, 0x02});
    SECTION("and a further byte overwrites it") {
        CHECK(rig.cmd({0xB0}).data({0x04}).lit() == Lit{{130, 0}, {131, 2}});
        CHECK(rig.broken() == Names{"ram-overrun"});
    }
    SECTION("but a new address is no overrun") {
        rig.cmd({0x03}).data({0x04}).cmd({0xB1}).data({0x01});
        CHECK(rig.lit() == Lit{{130, 0}, {131, 2}, {131, 8}});
        CHECK(rig.broken().empty());
    }
    SECTION("for reads too") { CHECK(read(go_to(rig, 0, 130), 3) == Values{1, 2, 2}); }
}

TEST_CASE("nt7538: data for an address beyond DDRAM is lost") {
    const auto [page, column] = GENERATE(table<int, int>({{0, 132}, {8, 255}, {9, 0}, {15, 131}}));
    Rig rig = started();
    go_to(rig, page, column).fill(0xFF, 200);
    CHECK(rig.chip.ram() == std::vector<std::uint8_t>(1188));
    CHECK(read(rig, 1) == Values{0});
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("nt7538: the icon page has only D0") {
    Rig rig = started();
    go_to(rig, 8, 5).data({0xFF, 0xFE});
    CHECK(rig.lit() == Lit{{5, 64}});
    CHECK(read(go_to(rig, 8, 5), 2) == Values{1, 0});

    Rig noisy = started({{"ram", "noise"}});
    const Values values = read(go_to(noisy, 8, 0), 132);
    CHECK(std::set<int>(values.begin(), values.end()) == std::set{0, 1});
}

TEST_CASE("nt7538: reads run one byte behind the column") {
    Rig rig = started();
    go_to(rig, 1, 4).data({0x12, 0x34, 0x56, 0x78});
    CHECK(read(go_to(rig, 1, 4), 2) == Values{0x12, 0x34});
    CHECK(go_to(rig, 1, 4).read() == 0x56);
    CHECK(rig.read() == 0x12);
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: the serial bus cannot read") {
    Rig rig{"nt7538", {}, on(Bus::spi4)};
    rig.status();
    rig.read();
    CHECK(rig.chip.count(Rule::unexpected_data) == 2);
}

TEST_CASE("nt7538: in read-modify-write only writes move the column, and EEh takes it back") {
    Rig rig = started();
    go_to(rig, 0, 7).data({0x0F, 0xF0});
    go_to(rig, 0, 7).cmd({0xE0});
    CHECK(read(rig, 2) == Values{0x0F, 0x0F});
    CHECK(read(rig.data({0x01}), 1) == Values{0xF0});
    CHECK(read(rig.data({0x02}).cmd({0xEE}), 2) == Values{0x01, 0x02});
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: drivers may use E0h and EEh unpaired") {
    Rig rig = started();
    go_to(rig, 0, 3).cmd({0xEE}).data({0x01}).cmd({0xE0});
    go_to(rig, 1, 40).data({0x01}).cmd({0xE0}).data({0x02}).cmd({0xEE}).data({0x04});
    CHECK(rig.cmd({0xEE}).data({0x08}).lit() == Lit{{3, 0}, {40, 8}, {41, 10}, {42, 11}});
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: the status shows ADC, the display and a reset") {
    Rig rig{"nt7538"};
    CHECK(rig.status() == 0x60);
    CHECK(rig.cmd({0xAF}).status() == 0x40);
    CHECK(rig.cmd({0xA1}).status() == 0x00);
    CHECK(rig.cmd({0xE2}).status() == 0x00);
    CHECK(rig.cmd({0xAE}).status() == 0x20);

    rig.chip.set_reset(rig.chip.now(), true);
    CHECK(rig.status() == 0xF0);
    const Time release = rig.chip.now() + 10us;
    rig.chip.set_reset(release, false);
    CHECK(rig.chip.read(release + 999ns, Register::command) == 0xF0);
    CHECK(rig.chip.read(release + 1us, Register::command) == 0x60);
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: ADC and the COM direction mirror what is already shown") {
    Rig rig = started();
    go_to(rig, 0, 1).data({0x04});
    go_to(rig, 8, 2).data({0x01});
    CHECK(rig.cmd({0xA1}).lit() == Lit{{130, 2}, {129, 64}});
    CHECK(rig.cmd({0xC8}).lit() == Lit{{130, 61}, {129, 64}});
    CHECK(rig.cmd({0xA0, 0xCF}).lit() == Lit{{1, 61}, {2, 64}});
    CHECK(rig.cmd({0xC7}).lit() == Lit{{1, 2}, {2, 64}});
}

TEST_CASE("nt7538: the start line scrolls all but the icon line") {
    Rig rig = started();
    mark(rig, {0, 29, 64});
    CHECK(lit_coms(rig.cmd({0x5D})) == Values{0, 35, 64});
    CHECK(lit_coms(rig.cmd({0x7F})) == Values{1, 30, 64});
}

TEST_CASE("nt7538: all-on outranks reverse, and display off outranks both") {
    Rig rig = started();
    const Dots reversed = rig.data({0x02}).cmd({0xA7}).dots();
    CHECK(reversed.at(0, 1) == 0);
    CHECK(lit(reversed).size() == 8579);
    CHECK(rig.cmd({0xA5}).lit().size() == 8580);
    CHECK(rig.cmd({0xA4, 0xAE}).lit().empty());
    CHECK(rig.cmd({0xA6, 0xAF}).lit() == Lit{{0, 1}});
}

TEST_CASE("nt7538: the smaller duties leave out the middle commons") {
    SECTION("1/33") {
        Rig rig = started({{"duty", "33"}});
        mark(rig, {1, 15, 16, 31, 32, 64});
        CHECK(lit_coms(rig) == Values{1, 15, 48, 63, 64});
        CHECK(lit_coms(rig.cmd({0xC8})) == Values{0, 15, 48, 62, 64});
        CHECK(lit_coms(rig.cmd({0xC0, 0x60})) == Values{0, 64});
        CHECK(rig.chip.picture().height < started().chip.picture().height);
    }
    SECTION("1/49") {
        Rig rig = started({{"duty", "49"}});
        mark(rig, {1, 23, 24, 47, 48});
        CHECK(lit_coms(rig) == Values{1, 23, 40, 63});
        CHECK(lit_coms(rig.cmd({0xC8})) == Values{0, 23, 40, 62});
    }
}

TEST_CASE("nt7538: partial mode scans a band of the normal picture") {
    Rig rig = started();
    mark(rig, {3, 15, 16, 26, 60, 64});
    CHECK(lit_coms(rig.cmd({0x31})) == Values{3, 15, 16, 26, 60, 64});
    CHECK(lit_coms(rig.cmd({0x83})) == Values{3, 15, 64});
    CHECK(lit_coms(rig.cmd({0xD3, 0xCA})) == Values{15, 16, 64});
    CHECK(lit_coms(rig.cmd({0x41})) == Values{14, 15, 25, 64});
    CHECK(lit_coms(rig.cmd({0xC8})) == Values{38, 48, 49, 64});
    CHECK(lit_coms(rig.cmd({0xC0, 0x40, 0xD3, 56})) == Values{3, 60, 64});
    CHECK(lit_coms(rig.cmd({0x82})) == Values{3, 15, 16, 26, 60, 64});
    CHECK(rig.broken().empty());
}

TEST_CASE("nt7538: the straps bound the partial duty and its start line") {
    Rig rig = started({{"duty", "33"}});
    mark(rig, {2, 10, 20});
    CHECK(rig.cmd({0x34, 0x83}).display().duty == 33);
    CHECK(lit_coms(rig.cmd({0x30, 0xD3, 16})) == Values{52});
    CHECK(lit_coms(rig.cmd({0xD3, 40})) == Values{2});
}

TEST_CASE("nt7538: the second byte of a command is no command") {
    const auto code = GENERATE(as<std::uint16_t>{}, 0x81, 0x85, 0xAD, 0xD3, 0xE6);
    Rig rig = started();
    CHECK(rig.cmd({code, 0xAE}).status() == 0x40);
    CHECK(rig.broken().empty());
    CHECK(rig.cmd({code}).data({0x01}).broken() == Names{"missing-parameter"});
    CHECK(rig.cmd({0xAE}).status() == 0x40);
    CHECK(rig.cmd({code}).reset().cmd({0xAF}).status() == 0x40);
}

TEST_CASE("nt7538: the bytes that ST7565 firmware adds act as column commands") {
    Rig rig = started();
    go_to(rig, 0, 0x25).cmd({0xAC, 0x00}).data({0x01}).cmd({0xE3, 0xF0});
    CHECK(rig.broken().empty());
    CHECK(rig.cmd({0xF8, 0x03}).data({0x01}).lit() == Lit{{0x20, 0}, {0x23, 0}});
    CHECK(rig.broken() == Names{"reserved-command"});
}

TEST_CASE("nt7538: E2h restores some registers, and the reset pin all") {
    Rig rig = started();
    rig.cmd({0x45, 0xC8, 0x27, 0x81, 0x3F, 0xA1, 0xA3, 0xE5, 0x31, 0x3A, 0xD3, 2, 0x83});
    go_to(rig, 3, 9).data({0x01}).cmd({0xE0, 0xE2}).data({0x06, 0x04});
    CHECK(read(go_to(rig, 0, 0), 2) == Values{0x06, 0x04});
    CHECK(rig.lit() == Lit{{130, 2}, {131, 2}});
    DisplayState state = rig.display();
    CHECK(state.v0 == Approx(8.4907).epsilon(1e-4));
    CHECK(state.duty == 17);
    CHECK(state.bias == 6);
    CHECK(state.frame_hz == Approx(70.32).epsilon(1e-3));
    CHECK(rig.cmd({0x82}).display().bias == 7);
    CHECK(rig.cmd({0xA7, 0xE2}).lit().size() == 8576);
    CHECK(rig.cmd({0xA5, 0xE2}).lit().size() == 8580);

    rig.cmd({0x45, 0xC8, 0x27, 0x83}).reset();
    CHECK(rig.blank() == Names{"display-off", "power-off"});
    CHECK(rig.cmd({0x2F, 0xAF}).lit() == Lit{{0, 1}, {0, 2}, {1, 2}, {9, 24}});
    state = rig.display();
    CHECK(state.v0 == Approx(8.4907).epsilon(1e-4));
    CHECK(state.duty == 65);
    CHECK(state.bias == 9);
    CHECK(state.frame_hz == Approx(80.5).epsilon(1e-3));
    CHECK(rig.cmd({0x83}).display().duty == 65);
    CHECK(rig.cmd({0x30}).lit() == Lit{{0, 1}, {0, 2}, {1, 2}});
}

TEST_CASE("nt7538: a saved state holds the registers, and fits only the same straps") {
    Rig rig = started();
    rig.cmd({0x41, 0xC8, 0x22, 0x81, 0x25, 0xA1, 0xE5, 0x31, 0x3A, 0xD3, 8, 0x83});
    go_to(rig, 1, 9).cmd({0xE0}).data({0x01, 0x04});
    const std::vector<std::uint8_t> state = rig.chip.save();

    Rig twin{"nt7538"};
    twin.chip.restore(twin.chip.now(), state);
    CHECK(twin.cmd({0xEE}).data({0x02}).lit() == Lit{{121, 54}, {122, 55}});
    CHECK(twin.display().v0 == Approx(7.0519).epsilon(1e-4));
    CHECK(twin.display().bias == 6);
    CHECK(twin.display().frame_hz == Approx(70.32).epsilon(1e-3));
    CHECK_THROWS_AS(started({{"duty", "49"}}).chip.restore({}, state), Error);
}

TEST_CASE("nt7538: commands explain themselves") {
    Rig rig = started();
    const auto explain = [&](Rig::Words words) { return rig.cmd(words).chip.explain(); };
    CHECK(explain({0x22, 0x81, 0x25}) == "electronic volume 37, V0 = 7.05 V");
    CHECK(explain({0x12, 0x03}) == "column address low 3h, column 35");
    CHECK(explain({0x2B}) == "power control booster 0, regulator 1, follower 1");
    CHECK(explain({0x31}) == "partial duty 1/17");
    CHECK(explain({0xAD, 0x02}) == "static indicator on blinking fast");
    CHECK(explain({0xE6, 0xC0}) == "DC/DC clock fOSC/1");
    CHECK(explain({0xE6, 0xCF}) == "DC/DC clock fOSC/30");
}
