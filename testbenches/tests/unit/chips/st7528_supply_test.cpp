// The ST7528's supply, clock, inversion and gray scale.
#include "support/rig.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

/// Runs at a ratio of 7.2, a volume of 40 and a booster of x6.
Rig started(const Settings& settings = {}) {
    Rig rig{"st7528", settings};
    rig.start_up();
    return rig;
}

constexpr double started_v0 = 7.2 * (187.0 / 210) * 2.1;

std::uint16_t word(int value) { return static_cast<std::uint16_t>(value); }

/// For what share of its line SEG0 of COM0 is driven, judging by its RMS voltage.
double driven_share(Rig& rig) {
    const DisplayState state = rig.display();
    const double volts = rig.chip.dot_volts().front();
    const double off = state.rms_off * state.rms_off;
    return (volts * volts - off) / (state.rms_on * state.rms_on - off);
}

Approx share(double value) { return Approx(value).margin(1e-4); }

Rig& draw_level(Rig& rig, int level) {
    return rig.cmd({0x00}).data(
        {word(level >> 3), word(level >> 2 & 1), word(level >> 1 & 1), word(level & 1)});
}

} // namespace

TEST_CASE("st7528: V0 follows the ratio, the volume and the temperature") {
    Rig rig = started();
    int code = 0x20;
    for (const double ratio : {2.3, 3.0, 3.7, 4.4, 5.1, 5.8, 6.5, 7.2}) {
        CHECK(rig.cmd({word(code++), 0x81, 0xC0 + 42}).display().v0 == Approx(ratio * 1.89));
    }
    rig.chip.set_temperature(rig.chip.now(), -15);
    CHECK(rig.display().v0 == Approx(7.2 * 1.89 * 1.05));
    CHECK(rig.broken().empty());
}

TEST_CASE("st7528: external resistors give the datasheet's example") {
    Rig rig = started({{"external-ratio", "5.587"}}); // 1.79 and 8.21 megohms.
    CHECK(rig.cmd({0x81, 0}).display().v0 == Approx(8.21).margin(0.005));
    CHECK(rig.cmd({0x81, 32}).display().v0 == Approx(10.00).margin(0.005));
    CHECK(rig.cmd({0x81, 63, 0x20}).display().v0 == Approx(11.73).margin(0.005));
}

TEST_CASE("st7528: an external reference has no temperature gradient") {
    Rig rig = started({{"external-vref", "2.0"}, {"temperature", "65"}});
    CHECK(rig.cmd({0x81, 63}).display().v0 == Approx(14.4));
    CHECK(rig.broken().empty());
}

TEST_CASE("st7528: the bias runs from 1/5 to 1/12") {
    Rig rig = started();
    for (int code = 0; code < 8; ++code) {
        CHECK(rig.cmd({word(0x50 + code)}).display().bias == 5 + code);
    }
}

TEST_CASE("st7528: the booster limits V0 from the reset on") {
    Rig rig{"st7528", {{"vdd2", "2.4"}}};
    CHECK(rig.cmd({0xAB, 0x27, 0x81, 60, 0x2F}).broken().empty());
    CHECK(rig.cmd({0xAF}).display().v0 == Approx(3 * 2.4));
    REQUIRE(rig.broken() == Names{"supply"});
    CHECK_THAT(rig.chip.findings().front().message, Catch::Contains("7.20 V"));
    for (int code = 0; code < 4; ++code) {
        CHECK(rig.cmd({word(0x64 + code)}).display().v0 == Approx(2.4 * (3 + code)));
    }
}

TEST_CASE("st7528: each stage of the supply is internal or external") {
    const auto v0 = [](const Settings& settings, int power) {
        Rig rig{"st7528", settings};
        rig.cmd({0xAB, 0x67, 0x27, 0x81, 40, word(power), 0xAF});
        CHECK(rig.broken().empty());
        return rig.display().v0;
    };
    for (int power = 0x28; power < 0x2F; ++power) {
        CHECK(v0({}, power) == 0);
    }
    CHECK(v0({{"external-vout", "18"}}, 0x2B) == Approx(started_v0));
    CHECK(v0({{"external-v0", "11"}}, 0x29) == 11);
    CHECK(v0({{"external-v0", "12"}, {"external-bias", "9"}}, 0x28) == 12);
}

TEST_CASE("st7528: voltages outside their ranges warn") {
    const auto warns = [](const Settings& settings, Rig::Words words) {
        return Rig{"st7528", settings}.cmd({0xAB, 0x67}).cmd(words).broken() == Names{"supply"};
    };
    CHECK(warns({}, {0x27, 0x81, 62, 0x2F})); // 15.05 V
    CHECK_FALSE(warns({}, {0x27, 0x81, 61, 0x2F}));
    CHECK(warns({}, {0x81, 5, 0x2F, 0xAF})); // 3.496 V
    CHECK_FALSE(warns({}, {0x81, 6, 0x2F, 0xAF}));
    CHECK(warns({{"vdd2", "2.3"}}, {0x2F, 0xAF}));
    CHECK(warns({{"vdd2", "3.4"}}, {0x2F}));
    CHECK(warns({{"external-vref", "1.9"}}, {0x2F}));
    CHECK(warns({{"external-vref", "3.4"}}, {0x2F}));
    CHECK_FALSE(warns({{"external-vref", "3.3"}}, {0x2F}));
    CHECK(warns({{"external-vout", "18.1"}}, {0x2B}));
    CHECK(warns({{"external-vout", "15"}}, {0x2F}));
}

TEST_CASE("st7528: the converter needs a clock") {
    CHECK(Rig{"st7528"}.cmd({0x2C}).broken() == Names{"sequence"});
    CHECK(Rig{"st7528"}.cmd({0x2B}).broken().empty());
    CHECK(Rig{"st7528", {{"clock", "600600"}}}.cmd({0x2C}).broken().empty());
}

TEST_CASE("st7528: the mode sets the frame rate, whatever the duty") {
    Rig rig = started();
    int mode = 0x04;
    for (const int hz : {77, 51, 55, 58, 63, 67, 68, 70, 73, 75, 80, 85, 91, 102, 113, 123}) {
        CHECK(rig.cmd({0x38, word(mode)}).display().frame_hz == hz);
        mode += 0x10;
    }
    CHECK(rig.cmd({0x48, 16}).display().frame_hz == 123);
    CHECK(rig.cmd({0x38, 0x02}).display().v0 == Approx(started_v0));
    CHECK(rig.broken().empty());
    CHECK(rig.cmd({0x38, 0x18}).display().frame_hz == 51);
    CHECK(rig.broken() == Names{"out-of-range"});
}

TEST_CASE("st7528: an external clock of 600.6 kHz gives 77 Hz without ABh") {
    Rig rig{"st7528", {{"clock", "600600"}}};
    CHECK(rig.cmd({0x38, 0xF4, 0xAF}).fill(1, 4).lit() == Lit{{0, 0, 15}});
    CHECK(rig.display().frame_hz == Approx(77));
}

TEST_CASE("st7528: power save keeps the registers, and A8h or E1h ends it") {
    Rig rig = started();
    CHECK(rig.cmd({0xA9}).fill(1, 4).blank() == Names{"asleep"});
    CHECK(rig.lit().empty());
    CHECK(rig.display().v0 == 0);
    CHECK(rig.cmd({word(GENERATE(0xA8, 0xE1))}).lit() == Lit{{0, 0, 15}});
    CHECK(rig.display().v0 == Approx(started_v0));
}

TEST_CASE("st7528: N-line inversion counts from 3, and leaves DC if duty / N is even") {
    const auto leaves_dc = [](Rig::Words words) {
        return started().cmd(words).wait(200ms).broken() == Names{"dc-bias"};
    };
    CHECK(leaves_dc({0x48, 18, 0x4C, 1}));
    CHECK(leaves_dc({0x48, 66, 0x4F, 0xFF}));
    CHECK_FALSE(leaves_dc({0x48, 99, 0x4C, 31}));
    CHECK(leaves_dc({0x4C, 14, 0xE2}));
    CHECK_FALSE(leaves_dc({0x4C, 14, 0xE4}));
    CHECK_FALSE(leaves_dc({0x4C, 14, 0x4C, 0}));
    CHECK(started().cmd({0x4C, 14}).reset().start_up().wait(200ms).broken().empty());
}

TEST_CASE("st7528: odd levels begin with a width of 31, and even ones with none") {
    Rig rig = started();
    for (int level = 0; level < 16; ++level) {
        CHECK(driven_share(draw_level(rig, level)) == share(level % 2 * 31.0 / 45));
    }
}

TEST_CASE("st7528: a level is the mean of its widths over the FRC cycle") {
    Rig rig = started();
    draw_level(rig, 6).cmd({0x38, 0x05, 0x98, 0xC0 + 10, 0x99, 45, 0x9A, 46, 0x9B, 60, 0x38, 0x04});
    CHECK(driven_share(rig.cmd({0x90})) == share(55.0 / 180));
    CHECK(driven_share(rig.cmd({0x91})) == share(55.0 / 180));
    CHECK(driven_share(rig.cmd({0x92})) == share(161.0 / 240));
    CHECK(driven_share(rig.cmd({0x94})) == share(55.0 / 135));
    CHECK(driven_share(rig.cmd({0x96})) == share(101.0 / 180));
    CHECK(driven_share(rig.cmd({0x93})) == share(161.0 / 240));
    CHECK(driven_share(rig.cmd({0x38, 0x05, 0x9B, 61})) == share(101.0 / 240));
}

TEST_CASE("st7528: both resets restore the contrast and the grays, and only the pin the rest") {
    Rig rig = started();
    draw_level(rig, 15).cmd({0x52, 0x96, 0x38, 0x05, 0xBC, 0, 0x38, 0xF4});
    const bool by_pin = GENERATE(false, true);
    if (by_pin) {
        rig.reset().cmd({0xAB, 0x2F, 0xAF});
    } else {
        rig.cmd({0xE2});
    }
    CHECK(rig.display().v0 == Approx(2.3 * 1.79));
    CHECK(driven_share(rig) == share(31.0 / 45));
    CHECK(rig.display().bias == (by_pin ? 12 : 7));
    CHECK(rig.display().frame_hz == (by_pin ? 77 : 123));
    CHECK(driven_share(rig.cmd({0x38, 0x05, 0xBF, 0, 0x38, 0x04})) == share(93.0 / 180));
    // 12.9 V are beyond the reach of x3.
    CHECK(rig.cmd({0x27}).broken() == (by_pin ? Names{"supply"} : Names{}));
}
