// The ST7586S's voltages, clock and OTP.
#include "support/output_watch.hpp"

#include <catch2/catch.hpp>

#include <cmath>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

using Bytes = std::vector<std::uint8_t>;

/// What Vop = 142h gives.
constexpr double reset_v0 = 16.48;

Rig started(const Settings& settings = {}) {
    Rig rig{"st7586s", settings};
    rig.start_up();
    return rig;
}

DisplayState at_temperature(Rig& rig, double celsius) {
    rig.chip.set_temperature(rig.chip.now(), celsius);
    return rig.display();
}

/// The datasheet's flow for programming, whose steps a test may spoil.
struct Burn {
    std::uint16_t display = 0x28;
    std::uint16_t selection = 0x59;
    std::uint16_t setting = 0x0F;
    std::uint16_t access = 0x20;
    Time dark = 50ms;
    Time before = 100ms;
    Time after = 100ms;

    Rig& run(Rig& rig) const {
        rig.cmd({display}).wait(dark).cmd({0xE4}).data({selection}).cmd({0xE5}).data({setting});
        return rig.cmd({0xE0}).data({access}).wait(before).cmd({0xE2}).wait(after).cmd({0xE1});
    }
};

Rig& read_otp(Rig& rig, Time before = 10ms, Time after = 20ms) {
    return rig.cmd({0xE0}).data({0x00}).wait(before).cmd({0xE3}).wait(after).cmd({0xE1});
}

} // namespace

TEST_CASE("st7586s: V0 is 3.6 V and 40 mV for each unit of Vop, offset and steps") {
    Rig rig = started();
    CHECK(rig.cmd({0xC0}).data({0x68, 0xFF}).display().v0 == Approx(18.00));
    CHECK(rig.cmd({0xC0}).data({0x00, 0x01}).display().v0 == Approx(13.84));
    CHECK(rig.cmd({0xC7}).data({0x3F}).display().v0 == Approx(13.84 + 2.52));
    CHECK(rig.cmd({0xC7}).data({0x40}).display().v0 == Approx(13.84 - 2.56));
    CHECK(rig.cmd({0xC7}).data({0x7F}).display().v0 == Approx(13.80));
    CHECK(rig.cmd({0xC1, 0xC1, 0xC1, 0xC2}).display().v0 == Approx(13.88));
    CHECK(rig.cmd({0xC0}).data({0xB9, 0x00}).display().v0 == Approx(11.04));
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: C3h selects a bias from 1/14 to 1/9") {
    const auto [code, bias] = GENERATE(
        table<std::uint16_t, int>({{0, 14}, {1, 13}, {2, 12}, {3, 11}, {4, 10}, {0xFD, 9}}));
    Rig rig = started();
    CHECK(rig.cmd({0xC3}).data({code}).display().bias == bias);
    CHECK(rig.broken().empty());
}

TEST_CASE("st7586s: the weaker of the two boosters limits V0") {
    // Levels x1 to x8 at 1/10 bias: the lesser of BL and (BL - 1) * 10/8.
    const auto [code, gain] = GENERATE(table<std::uint16_t, double>(
        {{0, 0}, {1, 1.25}, {2, 2.5}, {3, 3.75}, {4, 5}, {5, 6}, {6, 7}, {7, 8}}));
    Rig rig = started({{"vdd2", "2.8"}, {"booster-efficiency", "0.7"}});
    CHECK(rig.cmd({0xC4}).data({code}).display().v0 == Approx(2.8 * 0.7 * gain));
    CHECK(rig.blank().count("power-off") == (code == 0 ? 1 : 0));
    CHECK(rig.broken() == Names{"supply"});
}

TEST_CASE("st7586s: V0, VG and VDD2 have their ranges") {
    const auto [vdd2, high, low, bias, warns] =
        GENERATE(table<const char*, std::uint16_t, std::uint16_t, std::uint16_t, bool>({
            {"3.3", 1, 0x68, 4, false}, // V0 = 18 V
            {"3.3", 1, 0x69, 4, true},
            {"3.3", 0, 0x87, 4, false}, // VG = 1.8 V
            {"3.3", 0, 0x86, 4, true},
            {"2.7", 1, 0x68, 5, false}, // VM = 2 V, which is VDD2 - 0.7 V
            {"2.69", 1, 0x00, 4, true},
            {"3.4", 1, 0x00, 4, false},
            {"3.41", 1, 0x00, 4, true},
        }));
    CAPTURE(vdd2, high, low);
    Rig rig = started({{"vdd2", vdd2}});
    rig.cmd({0xC0}).data({low, high}).cmd({0xC3}).data({bias});
    CHECK(rig.broken() == (warns ? Names{"supply"} : Names{}));
}

TEST_CASE("st7586s: V0 follows sixteen gradients from 24 degrees") {
    Rig rig = started();
    CHECK(at_temperature(rig, -30).v0 == Approx(reset_v0));
    // MT0 to MTF are 0 to 15, so Mx is 5x mV a degree.
    rig.cmd({0xF4}).data({0x10, 0x32, 0x54, 0x76, 0x98, 0xBA, 0xDC, 0xFE});
    const auto [celsius, millivolts] = GENERATE(table<double, double>({
        {-45, 8 * 140},
        {-30, 6 * 5 + 8 * 135},
        {3, 5 * 25 + 8 * 65},
        {20, 4 * 35},
        {24, 0},
        {25, -40},
        {50, -2 * 55 - 8 * 135},
        {85, -5 * 75 - 8 * 385},
        {95, -8 * 460},
    }));
    CHECK(at_temperature(rig, celsius).v0 == Approx(reset_v0 + millivolts / 1000));
}

TEST_CASE("st7586s: each display mode has its own frame rate, whatever the duty") {
    const std::array<double, 32> rates{38.5, 38.5, 38.5, 40,   41.5, 46,  46,  49,  51,  53, 55,
                                       55,   69,   73,   76.5, 76.5, 77,  77,  77,  80,  83, 92,
                                       92,   98,   102,  106,  110,  110, 138, 146, 153, 153};
    Rig rig = started();
    rig.cmd({0xB0}).data({7});
    for (std::uint16_t code = 0; code < 32; ++code) {
        rig.cmd({0xF0}).fill(code, 4).cmd({0xF1}).fill(static_cast<std::uint16_t>(0xFF - code), 4);
        CHECK(rig.cmd({0x38}).display().frame_hz == rates.at(code));
        CHECK(rig.cmd({0x39}).display().frame_hz == rates.at(31U - code));
    }
}

TEST_CASE("st7586s: B3h divides the frame rate") {
    const auto [code, divider] =
        GENERATE(table<std::uint16_t, int>({{0, 1}, {1, 2}, {2, 4}, {3, 8}}));
    CHECK(started().cmd({0xB3}).data({code}).display().frame_hz == 77.0 / divider);
}

TEST_CASE("st7586s: the frame rate switches 5 degrees later on the way up") {
    Rig rig = started({{"temperature", "-30"}});
    rig.cmd({0xF0}).data({0x03, 0x0C, 0x13, 0x18});
    std::array<double, 3> points{-10, 0, 10};
    SECTION("at the default points") {}
    SECTION("at those of F2h") {
        rig.cmd({0xF2}).data({20, 55, 0x80 + 100});
        points = {-20, 15, 60};
    }
    const std::array<double, 4> rates{40, 69, 80, 102};
    for (std::size_t n = 0; n < points.size(); ++n) {
        CHECK(at_temperature(rig, points.at(n) + 4.9).frame_hz == rates.at(n));
        CHECK(at_temperature(rig, points.at(n) + 5).frame_hz == rates.at(n + 1));
        CHECK(at_temperature(rig, points.at(n)).frame_hz == rates.at(n + 1));
        CHECK(at_temperature(rig, points.at(n) - 0.1).frame_hz == rates.at(n));
    }
    CHECK(at_temperature(rig, 80).frame_hz == 102);
    CHECK(at_temperature(rig, -30).frame_hz == 40);
}

TEST_CASE("st7586s: both resets restore the supply and the clock") {
    Rig rig = started({{"vdd2", "2.7"}, {"booster-efficiency", "0.8"}});
    rig.cmd({0xC0}).data({0xE0, 0}).cmd({0xC7}).data({5}).cmd({0xC1, 0xC3}).data({2});
    rig.cmd({0xC4}).data({6}).cmd({0xB3}).data({1}).cmd({0xF0}).fill(0, 4).cmd({0xF4}).fill(0x11,
                                                                                            8);
    (GENERATE(false, true) ? rig.reset() : rig.cmd({0x01}));
    const DisplayState state = rig.start_up().display();
    CHECK(state.v0 == Approx(reset_v0)); // Only x8 reaches it.
    CHECK(state.bias == 10);
    CHECK(state.duty == 160);
    CHECK(state.frame_hz == 77);
}

TEST_CASE("st7586s: the grays drive thirds of a line") {
    Rig rig = started();
    const std::vector<float> volts = rig.data({0x0A, 0xC0}).settle().chip.dot_volts();
    for (std::size_t code = 0; code < 4; ++code) {
        const double driven = static_cast<double>(code) / 3;
        CHECK(volts.at(code) == Approx(1.648 * std::sqrt((64 + driven * 36 + 159) / 160)));
    }
}

TEST_CASE("st7586s: the pads use V0, VG, VM and XV0, and are grounded while the display is off") {
    Rig rig = started();
    const bool on = GENERATE(true, false);
    rig.cmd({0xB5}).data({0x00}).cmd({on ? std::uint16_t{0x29} : std::uint16_t{0x28}});
    const OutputWatch watch{rig};
    CHECK(watch.seg0_millivolts == (on ? std::set<long>{0, 3296} : std::set<long>{0}));
    CHECK(watch.com0_millivolts == (on ? std::set<long>{-13184, 1648, 16480} : std::set<long>{0}));
}

TEST_CASE("st7586s: B5h inverts every NL + 1 lines") {
    Rig rig{"st7586s"};
    Values expected;
    SECTION("13 after a reset") { expected = {13, 26}; }
    SECTION("once a frame") {
        rig.cmd({0xB5}).data({0x00});
        expected = {10, 20};
    }
    SECTION("across the frames") {
        rig.cmd({0xB5}).data({0x83});
        expected = {4, 8, 12, 16, 20, 24, 28};
    }
    SECTION("anew in each frame") {
        rig.cmd({0xB5}).data({0x03});
        expected = {4, 8, 10, 14, 18, 20, 24, 28};
    }
    SECTION("as the OTP says") {
        rig = Rig{"st7586s", {{"otp", "00,8A"}}};
        expected = {11, 22};
    }
    rig.cmd({0xB0}).data({9});
    const OutputWatch watch{rig, [&] { rig.start_up().wait(50ms); }};
    CHECK(watch.polarity_changes(30) == expected);
}

TEST_CASE("st7586s: the OTP takes the tuned offset and the N-line setting, once") {
    Rig rig = started({{"extb", "0"}});
    CHECK(rig.chip.nonvolatile().empty());
    rig.cmd({0xC7}).data({0x7E}).cmd({0xC2, 0xB5}).data({0x8A});
    CHECK(Burn{}.run(rig).chip.nonvolatile() == Bytes{0x7D, 0x8A});
    CHECK(read_otp(rig).display().v0 == Approx(reset_v0 - 0.12));
    CHECK(rig.reset().start_up().display().v0 == Approx(reset_v0 - 0.12));
    CHECK(rig.broken().empty());

    Rig other{"st7586s", {{"extb", "0"}}};
    other.chip.restore(other.chip.now(), rig.chip.save());
    CHECK(Burn{}.run(other.cmd({0xC1})).chip.nonvolatile() == Bytes{0x7D, 0x8A});
    CHECK(other.broken() == Names{"sequence"});
}

TEST_CASE("st7586s: the OTP is not programmed without its enable sequence") {
    Rig rig = started({{"extb", "0"}});
    Burn burn;
    SECTION("EXTB open") { rig = started(); }
    SECTION("not selected") { burn.selection = 0x19; }
    SECTION("another programming setting") { burn.setting = 0x07; }
    SECTION("open for reading") { burn.access = 0x00; }
    CHECK(burn.run(rig).chip.nonvolatile().empty());
    CHECK(rig.chip.count(Rule::sequence) == 1);
}

TEST_CASE("st7586s: hasty programming is reported and still done") {
    Rig rig = started({{"extb", "0"}});
    Burn burn;
    SECTION("display on") { burn.display = 0x29; }
    SECTION("early E0h") { burn.dark = 49ms; }
    SECTION("another frame rate") { rig.cmd({0xB3}).data({1}); }
    SECTION("early E2h") { burn.before = 99ms; }
    SECTION("early E1h") { burn.after = 99ms; }
    CHECK(burn.run(rig).chip.nonvolatile() == Bytes{0x00, 0x8C});
    CHECK(rig.broken() == Names{"sequence"});
}

TEST_CASE("st7586s: an offset that the OTP cannot hold is cut") {
    Rig rig = started({{"extb", "0"}});
    rig.cmd({0xC7}).data({0x40}).cmd({0xC2});
    CHECK(Burn{}.run(rig).chip.nonvolatile() == Bytes{0x40, 0x8C});
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7586s: the OTP loads at a reset unless auto-read is off, and with E3h") {
    Rig rig = started({{"otp", "05,8C"}});
    const auto loaded = Approx(reset_v0 + 0.2);
    CHECK(rig.display().v0 == loaded);
    CHECK(rig.cmd({0xD7}).data({0x9F}).cmd({0x01}).start_up().display().v0 == Approx(reset_v0));

    const auto check = [&](Rig& after, std::uint64_t warnings) {
        CHECK(after.start_up().display().v0 == loaded);
        CHECK(after.chip.count(Rule::sequence) == warnings);
    };
    SECTION("auto-read on again") { check(rig.cmd({0xD7}).data({0x8F}).cmd({0x01}), 0); }
    SECTION("the reset pin") { check(rig.reset(), 0); }
    SECTION("E3h") { check(read_otp(rig), 0); }
    SECTION("early E3h") { check(read_otp(rig, 9ms), 1); }
    SECTION("early E1h") { check(read_otp(rig, 10ms, 19ms), 1); }
    SECTION("E3h after E1h") {
        CHECK(rig.cmd({0xE0}).data({0}).cmd({0xE1, 0xE3}).display().v0 == Approx(reset_v0));
        CHECK(rig.broken() == Names{"sequence"});
    }
}
