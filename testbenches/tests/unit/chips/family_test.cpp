// What the ST7565R, the ST7567 and the UC1701 have in common, each by its own datasheet.
#include "inspection/adjustment.hpp"
#include "inspection/history.hpp"
#include "support/rig.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <numeric>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;

auto relatives() { return Catch::Generators::values<const char*>({"st7565r", "st7567", "uc1701"}); }

Values span(int first, int last) {
    Values numbers(static_cast<std::size_t>(last - first + 1));
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}

TEST_CASE("relatives: the straps choose the COMs, the bias and the frame rate") {
    const auto [chip, duty, last_upper, first_lower, bias, low_bias, hz] =
        GENERATE(table<const char*, int, int, int, int, int, double>({
            {"st7565r", 65, 31, 32, 9, 7, 76.9},
            {"st7565r", 55, 26, 37, 8, 6, 68.2},
            {"st7565r", 53, 25, 38, 8, 6, 70.8},
            {"st7565r", 49, 23, 40, 8, 6, 76.5},
            {"st7565r", 33, 15, 48, 6, 5, 75.8},
            {"st7567", 65, 31, 32, 9, 7, 75},
            {"st7567", 55, 26, 37, 8, 6, 75},
            {"st7567", 49, 23, 40, 8, 6, 75},
            {"st7567", 33, 15, 48, 6, 5, 75},
            {"uc1701", 65, 31, 32, 9, 7, 77},
            {"uc1701", 55, 26, 37, 8, 6, 136},
            {"uc1701", 49, 23, 40, 8, 6, 153},
            {"uc1701", 33, 15, 48, 6, 5, 76},
        }));
    CAPTURE(chip, duty);
    Rig rig{chip, {{"duty", std::to_string(duty)}}};
    rig.play("cmd 2F AF");
    for (std::uint16_t page = 0xB0; page <= 0xB8; ++page) {
        rig.cmd({page, 0x10, 0x00}).data({0xFF});
    }
    Values coms = span(0, last_upper);
    for (const int com : span(first_lower, 64)) {
        coms.push_back(com);
    }
    CHECK(lit_coms(rig) == coms);
    CHECK(rig.display().duty == duty);
    CHECK(rig.display().frame_hz == Approx(hz).margin(0.05));
    CHECK(rig.display().bias == bias);
    CHECK(rig.cmd({0xA3}).display().bias == low_bias);
}

TEST_CASE("relatives: the start line and C8h move the picture at once, and not the icons") {
    Rig rig{GENERATE(relatives()), {{"duty", "49"}}};
    rig.play("start cmd B3 data 02 cmd B8 data 01");
    CHECK(rig.lit() == Lit{{0, 41}, {1, 64}});
    CHECK(rig.cmd({0x42}).lit() == Lit{{0, 23}, {1, 64}});
    CHECK(rig.cmd({0xC8}).lit() == Lit{{0, 40}, {1, 64}});
}

TEST_CASE("relatives: A1h mirrors what is written and read from then on") {
    Rig rig{GENERATE(relatives())};
    rig.play("start data 01 cmd A1");
    CHECK(rig.lit() == Lit{{0, 0}});
    SECTION("a picture that is not written again is reported") {
        CHECK(rig.finish().broken() == Names{"sequence"});
    }
    SECTION("column n is then SEG 131 - n") {
        CHECK(rig.play("cmd 10 00 data 02 04").lit() == Lit{{0, 0}, {131, 1}, {130, 2}});
        CHECK(read(rig.cmd({0x10, 0x00}), 2) == Values{2, 4});
        CHECK(read(rig.cmd({0x18, 0x03}), 1) == Values{1});
        CHECK(rig.finish().broken().empty());
    }
    CHECK(detail::Mending::all(rig.chip, detail::Adjustment::mirror_x).at(0).phrase ==
          "send A0h in place of A1h, before the data is written");
}

TEST_CASE("relatives: a picture that is its own mirror image need not be written again") {
    const char* const chip = GENERATE(relatives());
    const auto broken = [&](const char* steps) {
        return Rig{chip}.start_up().play(steps).play("cmd A1").finish().broken();
    };
    CHECK(broken("data 00 00").empty());
    CHECK(broken("cmd B8 data 01 cmd 18 03 data 01").empty());
    CHECK(broken("cmd B8 data 01 cmd 18 02 data 01") == Names{"sequence"});
}

TEST_CASE("relatives: the advice for a sleeping chip wakes it") {
    const auto [chip, steps, advice] = GENERATE(table<const char*, const char*, const char*>({
        {"st7565r", "cmd AE A5", "send A4h to end the power save"},
        {"st7567", "cmd AE A5", "send A4h to end the power save"},
        {"uc1701", "cmd AE A5", "send A4h and AFh"},
        {"uc1701", "cmd AE", "send AFh"},
    }));
    Rig rig{chip};
    const auto reasons = rig.play("start data 01").play(steps).display().blank_because;
    const auto asleep = std::find_if(reasons.begin(), reasons.end(), [](const auto& reason) {
        return reason.cause == BlankCause::asleep;
    });
    REQUIRE(asleep != reasons.end());
    CHECK_THAT(asleep->advice, Catch::EndsWith(advice));
}

TEST_CASE("relatives: a burst leaves what single words leave") {
    const auto [chip, steps] = GENERATE(table<const char*, const char*>({
        {"st7565r", "cmd A1 11 03"},
        {"st7567", "cmd A0 18 03"},
        {"uc1701", "cmd FA 93 A1 B7 11 00"},
        {"uc1701", "cmd FA 92 B2"},
    }));
    std::vector<std::uint8_t> bytes(400);
    std::iota(bytes.begin(), bytes.end(), std::uint8_t{1});
    Rig burst{chip};
    Rig single{chip};
    burst.play(steps).chip.write(1s, 1us, Register::data, bytes.data(), bytes.size());
    single.play(steps);
    for (const std::uint8_t word : bytes) {
        single.data({word});
    }
    CHECK(burst.chip.ram() == single.chip.ram());
    CHECK(burst.chip.count(Rule::ram_overrun) == single.chip.count(Rule::ram_overrun));
}

TEST_CASE("relatives: the column stops at 131") {
    Rig rig{GENERATE(relatives())};
    CHECK(rig.play("start cmd 18 02 data 01 02").broken().empty());
    CHECK(rig.data({0x04}).lit() == Lit{{130, 0}, {131, 2}});
    CHECK(rig.broken() == Names{"ram-overrun"});
}

TEST_CASE("relatives: in read-modify-write only writes move the column, and EEh takes it back") {
    Rig rig{GENERATE(relatives())};
    rig.play("data 11 22 cmd 00 E0");
    CHECK(read(rig, 2) == Values{0x11, 0x11});
    CHECK(read(rig.data({0x33}), 1) == Values{0x22});
    CHECK(read(rig.cmd({0xEE}), 2) == Values{0x33, 0x22});
}

TEST_CASE("relatives: each has its own status byte") {
    const auto [chip, in_reset, after_reset, on, mirrored] =
        GENERATE(table<const char*, int, int, int, int>({
            {"st7565r", 0xF0, 0x60, 0x40, 0x00},
            {"st7567", 0x30, 0x20, 0x00, 0x40},
            {"uc1701", 0x90, 0x00, 0x20, 0x60},
        }));
    Rig rig{chip};
    CHECK(rig.status() == after_reset);
    CHECK(rig.cmd({0xAF}).status() == on);
    CHECK(rig.cmd({0xA1}).status() == mirrored);
    rig.chip.set_reset(rig.chip.now() + 1us, true);
    CHECK(rig.status() == in_reset);
}

TEST_CASE("relatives: E2h restores the addresses and the regulator, and keeps DDRAM") {
    Rig rig{GENERATE(relatives())};
    rig.play("cmd 2F 22 81 05 45 C8 B1 13 data 01 cmd E0 E2 2F AF data 01");
    CHECK(rig.lit() == Lit{{0, 0}, {48, 8}});
    CHECK(rig.display().v0 == Approx(8.5).margin(0.02));
}

TEST_CASE("the NT7538's family: the power may go only after each datasheet's flow") {
    const auto [chip, steps, legal] = GENERATE(table<const char*, const char*, bool>({
        {"nt7538", "cmd AE", false},
        {"nt7538", "cmd AE A5", true},
        {"st7565r", "cmd AE", false},
        {"st7565r", "cmd AE A5", true},
        {"st7565r", "reset", true},
        {"st7567", "cmd AE 300ms", false},
        {"st7567", "cmd AE A5 249ms", false},
        {"st7567", "cmd AE A5 250ms", true},
        {"st7567", "reset 249ms", false},
        {"st7567", "reset 250ms", true},
        {"uc1701", "cmd E2", false},
        {"uc1701", "cmd E2 1ms", true},
        {"uc1701", "reset", true},
        {"uc1701", "cmd AE A5 300ms", false},
        {"uc1701", "cmd AE 300ms E2", false},
        {"uc1701", "cmd AE 300ms E2 1ms", true},
        {"uc1701", "cmd E2 1ms 2F 1ms", true},
    }));
    CAPTURE(chip, steps);
    CHECK(Rig{chip}.play("start data 01 50ms").play(steps).play("power-off").broken() ==
          (legal ? Names{} : Names{"sequence"}));
}

TEST_CASE("the NT7538's family: each state draws its datasheet's current") {
    const auto [chip, steps, typical, maximum] =
        GENERATE(table<const char*, const char*, double, double>({
            {"nt7538", "", 120, 160},
            {"nt7538", "cmd AD 03 AE A5", 4, 8},
            {"nt7538", "cmd AE A5", 0.01, 5},
            {"st7565r", "cmd AE", 100, 147},
            {"st7565r", "cmd AE A5", 0.1, 4},
            {"st7567", "", 150, 300},
            {"st7567", "cmd AE", 95, 190},
            {"st7567", "cmd AE A5", 8, 16},
            {"uc1701", "", 192, 308},
            {"uc1701", "cmd AE", 5, 5},
        }));
    CAPTURE(chip, steps);
    const detail::MeanCurrent mean =
        detail::RunHistory::of(Rig{chip}.start_up().play(steps).wait(1000s).chip).current;
    CHECK(mean.typical == Approx(typical).epsilon(1e-3));
    CHECK(mean.maximum.value() == Approx(maximum).epsilon(1e-3));
}

TEST_CASE("the NT7538's family: advice about V0 gives bytes that make it") {
    Rig rig{GENERATE("nt7538", "st7565r", "st7567", "uc1701"), {{"glass-vth", "1.45"}}};
    REQUIRE(rig.play("cmd 2F 21 AF data 01").blank() == Names{"too-faint"});
    std::string bytes = detail::V0Advice::of(rig.chip).value().phrase.substr(0, 11);
    CHECK_THAT(rig.display().blank_because.at(0).advice, Catch::Contains(bytes));
    std::replace(bytes.begin(), bytes.end(), 'h', ' ');
    CHECK(rig.play(bytes).blank().empty());
    CHECK(rig.broken().empty());
}

TEST_CASE("relatives: the start-ups of public drivers are clean") {
    const auto [driver, chip, steps] = GENERATE(table<const char*, const char*, const char*>({
        {"Adafruit", "st7565r",
         "cmd A3 A0 C0 40 2C 50ms 2E 50ms 2F 10ms 26 AF A4 81 18 B0 01 10 E0"},
        {"Marlin", "st7565r",
         "cmd A2 A0 C8 40 2C 50ms 2E 50ms 2F 50ms A6 81 1E AF 100ms A5 200ms A4"},
        {"u8g2", "st7565r", "cmd E2 AE 40 A1 C0 A6 A2 2F F8 00 25 81 AA AE A5 A4 AF"},
        {"Zephyr", "st7567", "cmd AE A6 AE A5 A2 2C 2E 2F 24 40 A0 C8 AE A6 81 20 A4 AF"},
        {"u8g2", "st7567", "cmd E2 AE 40 A1 C0 A6 A3 2C 50ms 2E 50ms 2F 50ms 26 81 27 AE A5 A4 AF"},
        {"Marlin", "uc1701", "cmd E2 40 A0 C8 A6 A2 2F F8 00 23 81 27 AC 00 AF 100ms A5 200ms A4"},
        {"JLX", "uc1701", "cmd E2 5ms 2C 5ms 2E 5ms 2F 5ms A6 C8 A0 23 81 28 A2 40 AF"},
        {"fbtft", "uc1701", "cmd E2 10ms 40 A1 C0 A4 A6 A2 2F 27 81 09 E3 FA 90 AF"},
    }));
    CAPTURE(driver, chip);
    Rig rig{chip, {}, on(Bus::spi4)};
    CHECK(rig.play(steps).play("data 7E 200ms").blank().empty());
    CHECK(rig.finish().broken().empty());
}

} // namespace
} // namespace lcdsim::test
