#include "support/output_watch.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <cmath>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

constexpr int icon = 32;
constexpr std::size_t all_dots = 4356;

/// Showing DDRAM, with H = 0, Vop = 127 and the x4 booster.
Rig started(const Settings& settings = {}) {
    Rig rig{"st7573", settings};
    rig.start_up();
    return rig;
}

/// Needs H = 0.
Rig& go_to(Rig& rig, int x, int y) {
    const auto code = [](int value) { return static_cast<std::uint16_t>(value); };
    return rig.cmd({code(0x40 + y), code(0x90 + x / 16), code(0x80 + x % 16)});
}

/// Lights SEGn in row n, for all 32 rows and the icon.
Rig& draw_diagonal(Rig& rig) {
    for (int row = 0; row <= icon; ++row) {
        go_to(rig, row, row / 8).data({static_cast<std::uint16_t>(1 << row % 8)});
    }
    return rig;
}

} // namespace

TEST_CASE("st7573: the start-up flow leaves only the drawing to do") {
    Rig rig = started();
    CHECK(rig.blank() == Names{"nothing-drawn"});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7573: each instruction page accepts the codes of its table") {
    const auto codes_after = [](std::uint16_t function_set) {
        return accepted_codes([=] {
            Rig rig{"st7573"};
            rig.cmd({function_set});
            return rig;
        });
    };
    CHECK(codes_after(0x2C) == "00-01 06-09 0C-0D 10-17 20-47 80-9F");
    CHECK(codes_after(0x2D) == "00-01 04-07 09-0B 0D-17 20-5F 80-FF");

    CHECK(started().cmd({0x02, 0x03, 0x29, 0x02, 0x03}).chip.count(Rule::reserved_command) == 4);
    CHECK(started().cmd({0xC0}).broken() == Names{"unknown-command"});
}

TEST_CASE("st7573: one set of AC tables holds at every supply") {
    const double vdd = GENERATE(2.4, 3.3, 3.6);
    const std::string reset = " reset-width=2000 reset-recovery=2000";
    CHECK(limits_of("st7573", Bus::i8080, vdd) ==
          "write-active=80 write-idle=70 write-cycle=150 read-active=243 read-idle=70 "
          "read-cycle=150 address-setup=15 address-hold=10 data-setup=30 data-hold=35" +
              reset + " access=243 hold=0 disable=70");
    CHECK(limits_of("st7573", Bus::m6800, vdd) ==
          "write-active=50 write-idle=80 write-cycle=130 read-active=245 read-idle=40 "
          "read-cycle=130 address-setup=45 address-hold=10 data-setup=45 data-hold=45" +
              reset + " access=245 hold=0 disable=45");
    CHECK(limits_of("st7573", Bus::spi4, vdd) ==
          "address-setup=10 address-hold=60 data-setup=10 data-hold=40 clock-high=165 "
          "clock-low=165 clock-period=330 select-setup=10 select-hold=110" +
              reset);
    CHECK(limits_of("st7573", Bus::spi3, vdd) ==
          "data-setup=20 data-hold=30 clock-high=165 clock-low=165 clock-period=330 "
          "select-setup=10 select-hold=120" +
              reset);
}

TEST_CASE("st7573: the limits carry the datasheet's symbols") {
    CHECK(symbols_of("st7573", Bus::i8080) ==
          "tCCLW tCCHW tCYC8 tCCLR tCCHR tCYC8 tAW8 tAH8 tDS8 tDH8 tRW tR");
    CHECK(symbols_of("st7573", Bus::m6800) ==
          "tEHLW tEHWLW tCYC6 tEHLR tEHWHR tCYC6 tAW6 tAH6 tDS6 tDH6 tRW tR");
    CHECK(symbols_of("st7573", Bus::spi4) ==
          "tSAS tSAH tSDS tSDH tSHW tSLW tSCYC tCSS tCSH tRW tR");
    CHECK(symbols_of("st7573", Bus::spi3) == "tSDS tSDH tSHW tSLW tSCYC tCSS tCSH tRW tR");
}

TEST_CASE("st7573: what the chip lacks is refused") {
    CHECK_THROWS_AS(limits_of("st7573", Bus::i8080, 2.39), Error);
    CHECK_THROWS_AS(limits_of("st7573", Bus::i8080, 3.61), Error);
    CHECK_THROWS_AS(limits_of("st7573", Bus::i2c, 3.3), Error);
    CHECK_THROWS_AS(started({{"external-vout", "10"}}), Error);

    Rig serial{"st7573", {}, on(GENERATE(Bus::spi4, Bus::spi3))};
    serial.status();
    serial.read();
    CHECK(serial.chip.count(Rule::unexpected_data) == 2);
}

TEST_CASE("st7573: the status is PD, 0, D, E, XD, MY, V and MLB") {
    Rig rig{"st7573"};
    CHECK(rig.status() == 0x88);
    CHECK(rig.cmd({0x21}).status() == 0x00);
    CHECK(rig.cmd({0x22}).status() == 0x02);
    CHECK(rig.cmd({0x30}).status() == 0x04);
    CHECK(rig.cmd({0x28}).status() == 0x08);
    CHECK(rig.cmd({0x24, 0x09}).status() == 0x90);
    CHECK(rig.cmd({0x0C}).status() == 0xA0);
    CHECK(Rig{"st7573", {{"mlb", "1"}}}.status() == 0x89);

    rig.chip.set_reset(rig.chip.now(), true);
    CHECK(rig.status() == 0x88);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7573: both resets restore every register and keep DDRAM") {
    Rig rig = started({{"vdd2", "2.4"}, {"booster-efficiency", "0.9"}});
    go_to(rig.data({0x02}), 20, 2).cmd({0x07, 0x17, 0x0D, 0x37, 0x06, 0x12, 0x17, 0x45});
    (GENERATE(false, true) ? rig.reset() : rig.cmd({0x01}));

    CHECK(rig.status() == 0x88);
    CHECK(rig.blank().count("asleep") == 1);
    CHECK(rig.blank().count("display-off") == 1);
    const DisplayState state = rig.cmd({0x28}).display();
    CHECK(state.v0 == Approx(3.0));
    CHECK(state.bias == 7);
    CHECK(state.duty == 33);
    CHECK(state.frame_hz == 73);
    CHECK(rig.cmd({0x29, 0xFF}).display().v0 == Approx(2.4 * 0.9 * 2 * 7 / 5)); // x3

    CHECK(rig.cmd({0x06, 0x28, 0x0C}).lit() == Lit{{0, 1}});
    CHECK(rig.data({0x04}).lit() == Lit{{0, 2}});
    CHECK(rig.cmd({0x06}).chip.count(Rule::sequence) == 1);
    CHECK(rig.cmd({0x01}).status() == 0x88);
    CHECK(rig.cmd({0x10, 0x28}).display().frame_hz == 60); // H = 0
}

TEST_CASE("st7573: the address runs through all five pages, either way") {
    Rig rig = started();
    SECTION("horizontally") {
        go_to(rig, 131, 3).data({0x80, 0x01});
        go_to(rig, 131, 4).data({0x01, 0x02});
        CHECK(rig.lit() == Lit{{0, 1}, {131, 31}, {0, icon}, {131, icon}});
    }
    SECTION("vertically") {
        go_to(rig.cmd({0x2A}), 130, 3).data({0x01, 0x01, 0x02});
        go_to(rig, 131, 4).data({0x01, 0x04});
        CHECK(rig.lit() == Lit{{131, 1}, {0, 2}, {130, 24}, {130, icon}, {131, icon}});
    }
    SECTION("through a NOP and with H = 1") {
        CHECK(rig.data({0x01}).cmd({0x00, 0x29}).data({0x01}).lit() == Lit{{0, 0}, {1, 0}});
    }
    CHECK(rig.broken().empty());
}

TEST_CASE("st7573: ram() is page by page, with column n under SEGn") {
    Rig rig = started();
    go_to(rig, 5, 2).data({0xA5}).cmd({0x20}).data({0x3C});
    CHECK(rig.chip.ram().size() == 660);
    CHECK(rig.chip.ram()[2 * 132 + 5] == 0xA5);
    CHECK(rig.chip.ram()[2 * 132 + 125] == 0x3C);
    CHECK(rig.chip.nonvolatile().empty());
}

TEST_CASE("st7573: XD acts on accesses, and MY on the scan") {
    Rig rig = started();
    rig.data({0x01}).cmd({0x20}).data({0x02}).cmd({0x44}).data({0x01});
    CHECK(rig.lit() == Lit{{0, 0}, {130, 1}, {129, icon}});
    go_to(rig, 131, 0).read();
    CHECK(rig.read() == 0x01);
    CHECK(rig.cmd({0x38}).lit() == Lit{{130, 30}, {0, 31}, {129, icon}});
}

TEST_CASE("st7573: MLB picks the top bit, which is all that the icon page has") {
    const bool msb = GENERATE(false, true);
    Rig rig = started({{"mlb", msb ? "1" : "0"}});
    rig.data({0x02}).cmd({0x44}).data({0x7F, 0xFE});
    CHECK(rig.lit() == (msb ? Lit{{0, 6}, {2, icon}} : Lit{{0, 1}, {1, icon}}));

    const std::uint8_t ones = 0xFF;
    rig.chip.poke_ram(4 * 132 + 9, &ones, 1);
    go_to(rig, 9, 4).read();
    CHECK(rig.read() == (msb ? 0x80 : 0x01));
}

TEST_CASE("st7573: reads follow a dummy, and step like writes") {
    Rig rig = started();
    go_to(rig, 131, 0).data({0x11, 0x22}).cmd({0x42, 0x80}).data({0x33});
    go_to(rig, 131, 0).read();
    CHECK(rig.read() == 0x11);
    CHECK(rig.read() == 0x22);
    go_to(rig.cmd({0x2A}), 0, 1).read();
    CHECK(rig.read() == 0x22);
    CHECK(rig.read() == 0x33);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7573: in read-modify-write only writes step, and its end returns") {
    const bool vertical = GENERATE(false, true);
    Rig rig = started();
    rig.cmd({vertical ? std::uint16_t{0x2A} : std::uint16_t{0x28}});
    go_to(rig, 131, 1).data({0x01, 0x02});
    go_to(rig, 131, 1).cmd({0x07});
    for (const int expected : {0x01, 0x02}) {
        rig.read();
        CHECK(rig.read() == expected);
        rig.data({0x80});
    }
    go_to(rig, 7, 0).data({0x01}).cmd({0x06}).data({0x01});
    CHECK(rig.lit() == Lit{{7, 0}, {131, 8}, {vertical ? 131 : 0, 23}});
    CHECK(rig.broken().empty());

    CHECK(go_to(rig, 7, 0).cmd({0x06}).data({0x02}).lit().front() == Dot{7, 1});
    CHECK(rig.broken() == Names{"sequence"});
}

TEST_CASE("st7573: the X address wants its high nibble first") {
    Rig rig = started();
    SECTION("the other order works, and warns") {
        CHECK(go_to(rig, 131, 0).cmd({0x85, 0x91}).data({0x01}).lit() == Lit{{21, 0}});
        CHECK(rig.broken() == Names{"sequence"});
    }
    SECTION("a nibble that stays may be left out") {
        rig.cmd({0x85}).data({0x01}).cmd({0x92}).data({0x01}).cmd({0x98, 0x80}).data({0x01});
        CHECK(rig.lit() == Lit{{5, 0}, {38, 0}, {128, 0}});
        CHECK(rig.broken().empty());
    }
}

TEST_CASE("st7573: an address outside DDRAM warns, and data for it is lost") {
    const auto [x, y] = GENERATE(table<int, int>({{132, 0}, {144, 0}, {255, 4}, {0, 5}, {0, 7}}));
    Rig rig = started();
    CHECK(go_to(rig, x, y).broken() == Names{"out-of-range"});
    const std::uint64_t before = rig.chip.count(Rule::out_of_range);
    CHECK(rig.fill(0xFF, 3).chip.count(Rule::out_of_range) == before + 3);
    CHECK(rig.chip.ram() == std::vector<std::uint8_t>(660));
    rig.read();
    CHECK(rig.read() == 0);
    CHECK(started().cmd({0x99}).broken() == Names{"out-of-range"});
}

TEST_CASE("st7573: D and E select blank, all on, normal and inverse") {
    Rig rig = started();
    rig.data({0x01});
    CHECK(rig.cmd({0x08}).lit().empty());
    CHECK(rig.blank() == Names{"display-off"});
    CHECK(rig.cmd({0x09}).lit().size() == all_dots);
    CHECK(rig.cmd({0x0D}).lit().size() == all_dots - 1);
    CHECK(rig.dots().at(0, 0) == 0);
    CHECK(rig.cmd({0x0C}).lit() == Lit{{0, 0}});
}

TEST_CASE("st7573: power-down hides DDRAM, which stays writable") {
    Rig rig = started();
    CHECK(rig.data({0x01}).cmd({0x2C}).data({0x01}).lit().empty());
    CHECK(rig.blank() == Names{"asleep"});
    CHECK(rig.cmd({0x28}).lit() == Lit{{0, 0}, {1, 0}});
    CHECK(rig.broken().empty());
}

TEST_CASE("st7573: duty, display part, start line and MY map rows to commons") {
    const auto [duty, part, first, count] = GENERATE(table<std::uint16_t, std::uint16_t, int, int>({
        {0x04, 0x10, 0, 32},
        {0x05, 0x12, 0, 32},
        {0x06, 0x10, 0, 8},
        {0x06, 0x11, 8, 8},
        {0x06, 0x12, 16, 8},
        {0x07, 0x10, 0, 16},
        {0x07, 0x11, 8, 16},
        {0x07, 0x12, 16, 16},
    }));
    const int start = GENERATE(0, 31);
    const bool my = GENERATE(false, true);
    Rig rig = started();
    draw_diagonal(rig).cmd({my ? std::uint16_t{0x39} : std::uint16_t{0x29}, duty, part,
                            static_cast<std::uint16_t>(0x40 + start)});
    Lit expected;
    for (int com = first; com < first + count; ++com) {
        expected.push_back({(com + start) % 32, my ? 31 - com : com});
    }
    if (my) {
        std::reverse(expected.begin(), expected.end());
    }
    expected.push_back({icon, icon});
    CHECK(rig.lit() == expected);
    CHECK(rig.display().duty == count + 1);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7573: the fourth display part is ignored") {
    Rig rig = started();
    CHECK(draw_diagonal(rig).cmd({0x29, 0x06, 0x11, 0x13}).lit().front() == Dot{8, 8});
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7573: the frame rate is the same at every duty, unless the clock is external") {
    Rig rig = started();
    rig.cmd({0x29, GENERATE(as<std::uint16_t>{}, 0x04, 0x06, 0x07), 0x28});
    std::uint16_t code = 0x10;
    for (const double hz : {60, 65, 70, 73, 76, 80, 85, 90}) {
        CHECK(rig.cmd({code++}).display().frame_hz == hz);
    }
    CHECK(started({{"clock", "3300"}}).cmd({0x10}).display().frame_hz == Approx(100));
}

TEST_CASE("st7573: V0 follows PM, Vop and the temperature") {
    const auto [pm, vop, celsius, volts] =
        GENERATE(table<const char*, std::uint16_t, const char*, double>({
            {"0", 0x80, "25", 3.0},
            {"0", 0xFF, "25", 6.81},
            {"1", 0x80, "25", 4.5},
            {"1", 0xFF, "25", 8.31},
            {"0", 0xE4, "85", 5.748},
            {"0", 0xE4, "-30", 6.231},
        }));
    Rig rig{"st7573", {{"pm", pm}, {"temperature", celsius}}};
    CHECK(rig.cmd({0x29, vop}).display().v0 == Approx(volts));
    CHECK(rig.broken().empty());
}

TEST_CASE("st7573: the bias and the stages decide how far the boosters reach") {
    // The negative booster gives (stages - 1) * N/(N - 2), and the positive one its stages.
    const auto [code, bias, times3, times4] = GENERATE(table<std::uint16_t, int, double, double>(
        {{0x14, 7, 2.8, 4}, {0x15, 6, 3, 4}, {0x16, 5, 3, 4}, {0x17, 4, 3, 4}}));
    Rig rig{"st7573", {{"pm", "1"}, {"vdd2", "2.5"}, {"booster-efficiency", "0.8"}}};
    CHECK(rig.cmd({0x29, 0xFF, code}).display().bias == bias);
    for (const std::uint16_t booster : Rig::Words{0x0A, 0x09, 0x0B, 0x0D, 0x0E, 0x0F}) {
        CHECK(rig.cmd({booster}).display().v0 == Approx(2 * (booster % 4 == 1 ? times3 : times4)));
    }
    CHECK(rig.cmd({0x08, 0x0C}).display().v0 == Approx(2 * times4));
    CHECK(rig.cmd({0x28, 0x0C}).broken() == Names{"reserved-command", "supply"});
}

TEST_CASE("st7573: V0, VG and VDD2 have their ranges") {
    const auto [vdd2, v0, bias, warns] =
        GENERATE(table<const char*, const char*, std::uint16_t, bool>({
            {"3.3", "9.00", 0x14, false},
            {"3.3", "9.01", 0x14, true},
            {"2.8", "3.00", 0x17, false},
            {"2.8", "2.99", 0x17, true},
            {"3.3", "3.30", 0x17, false},
            {"3.3", "3.29", 0x17, true}, // V0 against VDD2
            {"3.3", "4.48", 0x14, false},
            {"3.3", "4.47", 0x14, true}, // VG = 1.28 V
            {"2.8", "6.50", 0x16, false},
            {"2.8", "6.51", 0x16, true}, // VG = VDD2 - 0.2 V
            {"2.4", "6.00", 0x14, false},
            {"2.39", "6.00", 0x14, true},
            {"3.6", "6.00", 0x14, false},
            {"3.61", "6.00", 0x14, true},
        }));
    Rig rig{"st7573", {{"vdd2", vdd2}, {"external-v0", v0}}};
    CHECK(rig.cmd({0x29, bias, 0x28, 0x0C}).broken() == (warns ? Names{"supply"} : Names{}));
}

TEST_CASE("st7573: levels from the board replace those of the registers") {
    Rig rig = started({{"external-v0", "6"}, {"external-bias", "5"}, {"temperature", "60"}});
    CHECK(rig.display().v0 == 6);
    CHECK(rig.display().bias == 5);
    CHECK(rig.display().rms_on == Approx(1.2 * std::sqrt(57.0 / 33)));
    CHECK(rig.broken().empty());
    rig.chip.set_external_v0(rig.chip.now(), 0);
    CHECK(rig.data({0x01}).blank() == Names{"power-off"});
}

TEST_CASE("st7573: the pads take the levels of the driver tables") {
    // V0 = 6 V at 1/5 bias: VG = 2.4 V, VM = 1.2 V and XV0 = -3.6 V.
    Rig rig = started();
    rig.cmd({0x29, 0xE4, 0x16, 0x28}).data({0x01});
    CHECK(OutputWatch{rig}.seg0_with_com0 ==
          OutputWatch::Pairs{{2400, -3600}, {0, 6000}, {0, 1200}, {2400, 1200}});
    CHECK(OutputWatch{rig.cmd({0x08})}.seg0_with_com0 ==
          OutputWatch::Pairs{{0, -3600}, {2400, 6000}, {0, 1200}, {2400, 1200}});
    CHECK(OutputWatch{rig.cmd({0x2C})}.seg0_with_com0 == OutputWatch::Pairs{{0, 0}});
}

TEST_CASE("st7573: a saved state keeps every register") {
    const Settings weak{{"booster-efficiency", "0.5"}};
    Rig rig = started(weak);
    go_to(rig, 3, 2).cmd({0x07, 0x17, 0x41, 0x85, 0x33, 0x07, 0x11, 0x15, 0x41, 0xEE});
    Rig other{"st7573", weak};
    other.chip.restore(other.chip.now(), rig.chip.save());

    CHECK(other.status() == 0x26);
    const DisplayState state = other.display();
    CHECK(state.v0 == Approx(6.3)); // Beyond the reach of x3.
    CHECK(state.bias == 6);
    CHECK(state.duty == 17);
    CHECK(state.frame_hz == 90);
    other.cmd({0xFF, 0x32, 0x90});
    // Rows 9 and 16 are lines 8 and 15 of the scan, and both directions are mirrored.
    CHECK(other.data({0x02}).cmd({0x06}).data({0x01}).lit() == Lit{{128, 16}, {126, 23}});

    Rig strapped{"st7573", {{"pm", "1"}}};
    CHECK_THROWS_AS(strapped.chip.restore(strapped.chip.now(), rig.chip.save()), Error);
}
