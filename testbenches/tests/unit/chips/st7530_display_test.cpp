// The ST7530's line mapping, gray scale, clock, voltages and EEPROM.
#include "support/output_watch.hpp"

#include <catch2/catch.hpp>

#include <cmath>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

using Bytes = std::vector<std::uint8_t>;

/// What VPR = 257 gives.
constexpr double reset_v0 = 13.88;

Rig started(const Settings& settings = {}) {
    Rig rig{"st7530", settings};
    rig.start_up();
    return rig;
}

/// Sends CAh, with the display off as the datasheet demands.
Rig& control(Rig& rig, Rig::Words parameters) {
    return rig.cmd({0xAE, 0xCA}).data(parameters).cmd({0xAF});
}

Rig& extended(Rig& rig, std::uint16_t code, Rig::Words parameters = {}) {
    return rig.cmd({0x31, code}).data(parameters).cmd({0x30});
}

/// Writes each line's number into it: the low five bits as red, and the rest plus 1 as blue.
Rig numbered() {
    Rig rig = started();
    rig.cmd({0x15}).data({0, 0}).cmd({0x5C});
    for (int line = 0; line < 160; ++line) {
        rig.data(
            {static_cast<std::uint16_t>(line % 32 * 8), static_cast<std::uint16_t>(line / 32 + 1)});
    }
    return rig;
}

constexpr int none = -1;

/// The line of numbered() that each of these COMs shows.
Values lines_on(Rig& rig, const Values& coms) {
    const Dots dots = rig.dots();
    Values lines;
    for (const int com : coms) {
        lines.push_back(dots.at(2, com) == 0 ? none : (dots.at(2, com) - 1) * 32 + dots.at(0, com));
    }
    return lines;
}

} // namespace

TEST_CASE("st7530: a reset leaves it asleep and unpowered, at 1/4 duty and half the clock") {
    Rig rig = started();
    rig.cmd({0xA7, 0xD6, 0x81}).data({0, 3});
    extended(rig, 0x32, {7, 0, 7}).reset();
    CHECK(rig.blank() ==
          Names{"display-off", "asleep", "oscillator-off", "power-off", "nothing-drawn"});
    const DisplayState state = rig.cmd({0xD1, 0x94, 0x20}).data({0x0B}).display();
    CHECK(state.duty == 4);
    CHECK(state.bias == 12);
    CHECK(state.v0 == Approx(reset_v0));
    CHECK(state.frame_hz == Approx(12'700.0 / 2 / 4));
}

TEST_CASE("st7530: each switch blanks the display, and its opposite brings it back") {
    const auto [off, on, cause] = GENERATE(table<std::uint16_t, std::uint16_t, std::string>(
        {{0xAE, 0xAF, "display-off"}, {0x95, 0x94, "asleep"}, {0xD2, 0xD1, "oscillator-off"}}));
    Rig rig = started();
    rig.data({0xF8, 0x00}).cmd({off});
    CHECK(rig.blank() == Names{cause});
    CHECK(rig.lit().empty());
    CHECK(rig.cmd({on}).lit() == Lit{{0, 0, 31}});
    // The other two restart the supply under a display that is on.
    CHECK(rig.broken() == (on == 0xAF ? Names{} : Names{"sequence"}));
}

TEST_CASE("st7530: BBh gives each half of the commons a direction") {
    const auto [cd, expected] = GENERATE(table<std::uint16_t, Values>({
        {0, {0, 79, 80, 159}},
        {1, {0, 79, 159, 80}},
        {2, {79, 0, 80, 159}},
        {3, {79, 0, 159, 80}},
        {7, {0, 79, 80, 159}},
    }));
    Rig rig = numbered();
    CHECK(lines_on(rig.cmd({0xBB}).data({cd}), {0, 79, 80, 159}) == expected);
    CHECK(rig.broken() == (cd > 3 ? Names{"out-of-range"} : Names{}));
}

TEST_CASE("st7530: a lower duty ends the scan early") {
    Rig rig = numbered();
    CHECK(lines_on(control(rig, {0, 31, 0}), {0, 127, 128}) == Values{0, 127, none});
    CHECK(lines_on(rig.cmd({0xBB}).data({1}), {111, 112, 159}) == Values{none, 127, 80});
    CHECK(rig.broken().empty());
    CHECK(control(rig, {0, 40, 0}).display().duty == 128);
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7530: the four scroll modes") {
    Rig rig = numbered();
    const auto scroll = [&](Rig::Words area, std::uint16_t start) -> Rig& {
        return rig.cmd({0xAA}).data(area).cmd({0xAB}).data({start});
    };
    SECTION("whole, which is the mode after a reset") {
        CHECK(lines_on(rig.cmd({0xAB}).data({2}), {0, 151, 152}) == Values{8, 159, 0});
        CHECK(lines_on(scroll({0, 39, 39, 3}, 39), {0, 4, 159}) == Values{156, 0, 155});
    }
    SECTION("top") {
        CHECK(lines_on(scroll({0, 35, 35, 1}, 1), {0, 139, 140, 143, 144, 159}) ==
              Values{4, 143, 0, 3, 144, 159});
    }
    SECTION("bottom") {
        CHECK(lines_on(scroll({2, 39, 39, 2}, 3), {7, 8, 155, 156}) == Values{7, 12, 159, 8});
    }
    SECTION("centre, with eight blocks of background behind a 128-line screen") {
        control(rig, {0, 31, 0});
        CHECK(lines_on(scroll({2, 37, 29, 0}, 10), {7, 8, 119, 120, 127}) ==
              Values{7, 40, 151, 152, 159});
        CHECK(lines_on(rig.cmd({0xAB}).data({37}), {8, 11, 12}) == Values{148, 151, 8});
        CHECK(lines_on(control(rig, {0, 39, 0}), {127, 128}) == Values{159, none});
    }
    SECTION("none moves before ABh") {
        rig.cmd({0xAA}).data({2, 37, 37, 0});
        CHECK(lines_on(rig, {7, 8, 151, 152}) == Values{7, 8, 151, 152});
    }
    CHECK(rig.broken().empty());
}

TEST_CASE("st7530: a scroll area or start that does not exist is reported") {
    Rig rig = numbered();
    rig.cmd({0xAA}).data({2, 37, 37, 0}).cmd({0xAB}).data({3});
    int expected = 12;
    SECTION("a top below the bottom") { rig.cmd({0xAA}).data({9, 8, 20, 0}); }
    SECTION("a bottom beyond DDRAM") { rig.cmd({0xAA}).data({0, 40, 20, 1}); }
    SECTION("too many blocks") { rig.cmd({0xAA}).data({0, 20, 40, 1}); }
    SECTION("a start beyond DDRAM") { rig.cmd({0xAB}).data({40}); }
    SECTION("a start in a fixed area") {
        rig.cmd({0xAB}).data({38});
        expected = 8;
    }
    CHECK(lines_on(rig, {8}) == Values{expected});
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7530: partial display shows only its blocks, and inverts only those") {
    Rig rig = numbered();
    rig.cmd({0xA8}).data({1, 2});
    CHECK(lines_on(rig, {3, 4, 11, 12}) == Values{none, 4, 11, none});
    CHECK(rig.display().duty == 160);
    CHECK(rig.cmd({0xA7}).dots().at(0, 4) == 31 - 4);
    CHECK(rig.dots().at(0, 3) == 0);
    CHECK(lines_on(rig.cmd({0xA6, 0xAB}).data({1}), {0, 7, 8}) == Values{4, 11, none});
    CHECK(lines_on(rig.cmd({0xA9}), {8}) == Values{12});
    CHECK(rig.broken().empty());

    CHECK(lines_on(rig.cmd({0xA8}).data({20, 40}), {8}) == Values{12});
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7530: the gray tables give each code its pulses in two frames") {
    Rig rig = started();
    rig.cmd({0xBC}).data({0, 0, 4}).cmd({0x5C}).data({0, 8 * 4, 8 * 5, 8 * 30, 8 * 31, 0});
    Values steps_of_62{0, 8, 10, 60, 61};
    SECTION("after a reset") {}
    SECTION("as loaded") {
        extended(rig, 0x20, {0xE1, 0, 3, 20, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 25});
        extended(rig, 0x21, {0xE2, 0, 7, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 27});
        steps_of_62 = {1 + 2, 3 + 7, 3 + 11, 25 + 27, 25 + 31};
    }
    const std::vector<float> volts = rig.settle().chip.dot_volts();
    for (std::size_t seg = 0; seg < steps_of_62.size(); ++seg) {
        const double share = steps_of_62[seg] / 62.0;
        CHECK(volts[seg] ==
              Approx(reset_v0 / 12 * std::sqrt((share * 144 + (1 - share) * 100 + 159) / 160)));
    }
}

TEST_CASE("st7530: the frame rate is the clock over the divider and the duty") {
    Rig rig = started();
    std::uint16_t osf = 0;
    for (const double khz : {12.7, 17.3, 14.3, 21.9, 13.2, 19.3, 15.7, 25.4}) {
        CHECK(extended(rig, 0x32, {osf++, 1, 0}).display().frame_hz == Approx(khz * 1000 / 160));
    }
    CHECK(control(rig, {4, 31, 0}).display().frame_hz == Approx(25'400.0 / 2 / 128));

    Rig external = started({{"clock", "16000"}});
    CHECK(external.cmd({0xD2}).display().frame_hz == Approx(100));
    CHECK(control(external, {4, 39, 0}).display().frame_hz == Approx(50));
    CHECK(external.blank() == Names{"nothing-drawn"});
}

TEST_CASE("st7530: CAh inverts every LF + 1 lines") {
    const auto [fi_and_lf, expected] = GENERATE(table<std::uint16_t, Values>({
        {0x00, {12}},
        {0x04, {5, 10, 12, 17, 22}},
        {0x14, {5, 10, 15, 20}},
    }));
    Rig rig{"st7530"};
    rig.cmd({0xCA}).data({0, 2, fi_and_lf});
    const OutputWatch watch{rig, [&] { rig.cmd({0x94, 0xAF, 0xD1}).wait(3ms); }};
    CHECK(watch.polarity_changes(24) == expected);
}

TEST_CASE("st7530: the pads take six levels, and VSS while the display is off") {
    Rig rig = started();
    const bool on = GENERATE(true, false);
    rig.data({0x80, 0x00}).cmd({0x81}).data({18, 3}); // 3.6 + 210 x 0.04 = 12 V
    rig.cmd({on ? std::uint16_t{0xAF} : std::uint16_t{0xAE}});
    const OutputWatch watch{rig};
    using Levels = std::set<long>;
    CHECK(watch.seg0_millivolts == (on ? Levels{0, 2000, 10'000, 12'000} : Levels{0}));
    CHECK(watch.com0_millivolts == (on ? Levels{0, 1000, 11'000, 12'000} : Levels{0}));
}

TEST_CASE("st7530: 32h selects a bias of 1/12 to 1/5") {
    Rig rig = started();
    std::uint16_t bs = 0;
    for (const int bias : {12, 11, 10, 9, 8, 7, 6, 5}) {
        CHECK(extended(rig, 0x32, {0, 1, bs++}).display().bias == bias);
    }
}

TEST_CASE("st7530: V0 follows VPR at any temperature, and has a range") {
    const auto [vpr, v0, broken] = GENERATE(table<unsigned, double, Names>({
        {4, 3.76, {"out-of-range", "supply"}},
        {5, 3.8, {"supply"}},
        {22, 4.48, {"supply"}},
        {23, 4.52, {}},
        {360, 18, {}},
        {361, 18.04, {"supply"}},
        {410, 20, {"supply"}},
        {411, 20.04, {"out-of-range", "supply"}},
        {511, 21.4, {"out-of-range", "supply"}},
    }));
    Rig rig = started({{"temperature", GENERATE("-40", "85")}});
    rig.cmd({0x81}).data(
        {static_cast<std::uint16_t>(vpr % 64), static_cast<std::uint16_t>(vpr / 64)});
    CHECK(rig.display().v0 == Approx(v0));
    CHECK(rig.broken() == broken);
}

TEST_CASE("st7530: D6h and D7h step a six-bit offset, which wraps") {
    Rig rig = started();
    CHECK(rig.cmd({0xD7}).display().v0 == Approx(reset_v0 - 0.04));
    for (int step = 0; step < 32; ++step) {
        rig.cmd({0xD6});
    }
    CHECK(rig.display().v0 == Approx(reset_v0 + 1.24));
    CHECK(rig.cmd({0xD6}).display().v0 == Approx(reset_v0 - 1.28));
    CHECK(rig.cmd({0x81}).data({5, 0}).display().v0 == Approx(3.6));
}

TEST_CASE("st7530: each power circuit can be replaced by the board") {
    const auto [power, board, v0] = GENERATE(table<std::uint16_t, Settings, double>({
        {0x03, {}, 0},
        {0x0A, {}, 0},
        {0x09, {}, 0},
        {0x03, {{"external-vout", "15"}}, reset_v0},
        {0x02, {{"external-v0", "12.5"}}, 12.5},
        {0x00, {{"external-v0", "12.5"}, {"external-bias", "9"}}, 12.5},
        {0x0B, {{"booster", "4"}}, 4 * 3.3},
    }));
    CHECK(started(board).cmd({0x20}).data({power}).display().v0 == Approx(v0));
}

TEST_CASE("st7530: the analog supply has a range") {
    CHECK(started({{"vdd2", "2.39"}}).broken() == Names{"supply"});
    CHECK(started({{"vdd2", "2.4"}}).broken().empty());
    CHECK(started({{"vdd2", "3.6"}}).broken().empty());
    CHECK(started({{"vdd2", "3.61"}}).broken() == Names{"supply"});
}

TEST_CASE("st7530: each step out of the start-up order warns once") {
    Rig rig{"st7530"};
    SECTION("sleep out before display control") { rig.cmd({0x94}); }
    SECTION("power in sleep") { rig.cmd({0x20}).data({0x00}).cmd({0x20}).data({0x08}); }
    SECTION("display on in sleep, which is ignored") { CHECK(rig.cmd({0xAF}).status() == 0xC2); }
    SECTION("display control while the display is on") {
        CHECK(rig.start_up().cmd({0xCA}).data({0, 31, 0}).display().duty == 128);
    }
    SECTION("power after display on") {
        rig.cmd({0xCA}).data({0, 39, 0}).cmd({0xD1, 0x94, 0xAF, 0x20}).data({0x0B});
        rig.cmd({0x20}).data({0x0B});
    }
    CHECK(rig.broken() == Names{"sequence"});
    CHECK(rig.chip.count(Rule::sequence) == 1);
}

TEST_CASE("st7530: display on waits 100 ms for the last power circuit") {
    const auto warns = [](std::uint16_t power, Time wait) {
        Rig rig{"st7530"};
        rig.cmd({0xCA}).data({0, 39, 0}).cmd({0xD1, 0x94, 0x20}).data({0x08}).wait(50ms);
        rig.cmd({0x20}).data({power});
        rig.chip.write(rig.chip.now() + wait, Register::command, 0xAF);
        return rig.chip.count(Rule::sequence) != 0;
    };
    CHECK(warns(0x0B, 100ms - 1ns));
    CHECK_FALSE(warns(0x0B, 100ms));
    CHECK_FALSE(warns(0x00, 1us));
}

TEST_CASE("st7530: bits that must be 0 are reported, and those marked as free are not") {
    Rig rig = started();
    control(rig, {0xE0, 0xE7, 0xE0}).cmd({0x20}).data({0xEB});
    CHECK(rig.broken().empty());
    SECTION("20h") { rig.cmd({0x20}).data({0x0F}); }
    SECTION("CAh") { control(rig, {0x08, 39, 0}); }
    SECTION("CDh") { extended(rig, 0xCD, {0x01}); }
    CHECK(rig.broken() == Names{"out-of-range"});
    CHECK(rig.display().v0 == Approx(reset_v0));
    CHECK(rig.display().frame_hz == Approx(12'700.0 / 160));
}

TEST_CASE("st7530: the EEPROM keeps the contrast offset until FDh asks for it") {
    const auto load = [](Rig& rig) {
        return rig.cmd({0x31, 0xCD}).data({0x00}).cmd({0xFD, 0xCC, 0x30}).display().v0;
    };
    Rig rig = started({{"eeprom", "05"}});
    CHECK(rig.display().v0 == Approx(reset_v0));
    CHECK(load(rig) == Approx(reset_v0 + 0.2));

    rig.reset().start_up().cmd({0xD7, 0xD7, 0x31, 0xCD}).data({0x20}).cmd({0xFC, 0xCC});
    CHECK(rig.chip.nonvolatile() == Bytes{0x3E});
    CHECK(load(rig.reset().start_up()) == Approx(reset_v0 - 0.08));
    CHECK(rig.broken().empty());

    Rig blank = started();
    CHECK(load(blank.cmd({0xD6})) == Approx(reset_v0));
    CHECK(blank.chip.nonvolatile().empty());
    blank.chip.restore(rig.chip.now(), rig.chip.save());
    CHECK(blank.chip.nonvolatile() == Bytes{0x3E});
}

TEST_CASE("st7530: the EEPROM must be opened for what is done to it") {
    Rig rig = started({{"eeprom", "05"}});
    rig.cmd({0x31});
    SECTION("a write while it is open for reading") { rig.cmd({0xCD}).data({0x00}).cmd({0xFC}); }
    SECTION("a read while it is open for writing") { rig.cmd({0xCD}).data({0x20}).cmd({0xFD}); }
    SECTION("a write after CCh") { rig.cmd({0xCD}).data({0x20}).cmd({0xCC, 0xFC}); }
    CHECK(rig.broken() == Names{"sequence"});
    CHECK(rig.chip.nonvolatile() == Bytes{0x05});
    CHECK(rig.display().v0 == Approx(reset_v0));
}

TEST_CASE("ST7530: the gray tables are named for their frames, 20h for odd and 21h for even") {
    Rig rig{"st7530"};
    const RegisterValues values =
        rig.play("cmd 31 20 data 05*16 cmd 21 data 09*16").chip.registers();
    CHECK(values.at("odd_gray_03") == 5);
    CHECK(values.at("even_gray_03") == 9);
}
