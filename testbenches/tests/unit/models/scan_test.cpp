// The scan, the supply and the glass.
#include "support/integrator.hpp"
#include "support/mischief.hpp"
#include "support/rig.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <cmath>
#include <random>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

/// Notes each line with the levels that it begins with.
struct Scope : Observer {
    struct Line {
        Time time;
        ScanPosition position;
        std::vector<double> volts;
    };

    explicit Scope(Chip& watched) : chip{watched} { chip.attach(*this); }
    ~Scope() override { chip.detach(*this); }

    [[nodiscard]] Interests interests() const override {
        Interests wanted;
        wanted.lines = wanted.pads = true;
        return wanted;
    }
    void on_line(Time time, ScanPosition position) override {
        lines.push_back({time, position, {}});
    }
    void on_pads(Time /*time*/, const PadLevels& levels) override {
        present.clear();
        for (std::size_t pad = 0; pad < chip.geometry().pad_count(); ++pad) {
            present.push_back(levels.volts(pad));
        }
        if (!lines.empty() && lines.back().volts.empty()) {
            lines.back().volts = present;
        }
    }

    /// The latest time that this line came with this polarity.
    [[nodiscard]] const Line& line(int number, bool polarity) const {
        const auto found = std::find_if(lines.rbegin(), lines.rend(), [&](const Line& l) {
            return l.position.line == number && l.position.polarity == polarity;
        });
        REQUIRE(found != lines.rend());
        return *found;
    }

    Chip& chip;
    std::vector<Line> lines;
    std::vector<double> present;
};

/// Sends random values to the registers that shape the drive. Returns the frames after which
/// every gray has had its due, if the gray chips invert once a frame.
int randomise(Rig& rig, std::mt19937& random, bool grays_invert_by_lines) {
    const auto below = [&](unsigned bound) { return static_cast<std::uint16_t>(random() % bound); };
    const auto from = [&](unsigned first, unsigned count) {
        return static_cast<std::uint16_t>(first + below(count));
    };
    const std::string_view name = rig.chip.type().name();
    if (name == "nt7538") {
        rig.cmd({from(0x82, 2), from(0x30, 5), 0xD3, below(64), from(0x40, 64), from(0xA2, 2),
                 from(0xA6, 2), from(0xC0, 16), 0x85, below(32), 0x81, below(64)});
    } else if (name == "st7573") {
        rig.cmd({0x29, from(0x04, 4), from(0x10, 3), from(0x14, 4), from(0x40, 32), from(0x80, 128),
                 0x38, from(0x0C, 2)});
    } else if (name == "st7586s") {
        rig.cmd({from(0x38, 2), from(0x20, 2), 0xB0})
            .data({from(3, 60)})
            .cmd({0xB1})
            .data({below(160)});
        rig.cmd({0xB5})
            .data({from(0x82, 30)})
            .cmd({0xC3})
            .data({below(6)})
            .cmd({0x37})
            .data({below(160)});
    } else if (name == "st7528") {
        const std::uint16_t mode = below(2);
        rig.cmd({static_cast<std::uint16_t>(0x90 + 4 * mode + below(3)), 0x48, from(16, 16), 0x44,
                 below(90), from(0xA2, 2), from(0x50, 8), 0x4C,
                 below(grays_invert_by_lines ? 32 : 1), 0x38, 0x05});
        for (std::uint16_t entry = 0x80; entry < 0xC0; ++entry) {
            rig.cmd({entry, below(64)});
        }
        return mode == 0 ? 8 : 3;
    } else if (name == "st7530") {
        rig.cmd({0xAE, 0xCA})
            .data({0, below(8), below(grays_invert_by_lines ? 32 : 16)})
            .cmd({0xBB})
            .data({below(4)})
            .cmd({0xAF, 0x31});
        for (const std::uint16_t table : {std::uint16_t{0x20}, std::uint16_t{0x21}}) {
            rig.cmd({table});
            for (int entry = 0; entry < 16; ++entry) {
                rig.data({below(32)});
            }
        }
        return 4;
    } else {
        rig.cmd({from(0x40, 64), from(0xA2, 2), from(0xA6, 2), from(0xC0, 16), 0x81, below(64)});
    }
    return 1;
}

std::array<int, 3> pixel(const Picture& picture, int x, int y) {
    const std::size_t first = 3 * static_cast<std::size_t>(y * picture.width + x);
    return {picture.rgb.at(first), picture.rgb.at(first + 1), picture.rgb.at(first + 2)};
}

} // namespace

TEST_CASE("The closed-form RMS equals a step-by-step integration of the pads, in random states") {
    const std::uint32_t seed = GENERATE(range(1U, thinning == 1 ? 6U : 2U));
    for (const ChipType* type : chip_types()) {
        CAPTURE(type->name(), seed);
        std::mt19937 random{seed};
        Rig rig{type->name(), {{"ram", "noise"}, {"ram-seed", std::to_string(seed)}}};
        const int frames = randomise(rig.start_up(), random, false);
        const std::vector<float> fast = rig.settle().chip.dot_volts();
        const std::vector<double> plain = integrate(rig.chip, frames).rms;
        REQUIRE(fast.size() == plain.size());
        double worst = 0;
        for (std::size_t dot = 0; dot < fast.size(); ++dot) {
            worst = std::max(worst, std::abs(fast[dot] - plain[dot]));
        }
        CHECK(worst < 1e-4);
        CHECK(*std::max_element(fast.begin(), fast.end()) >
              *std::min_element(fast.begin(), fast.end()) + 0.01);
    }
}

TEST_CASE("No gray leaves DC, however its frames differ") {
    // Under these duties and inversions the polarity repeats after 2, 6 and 4 frames.
    const char* const timing = GENERATE("48 10 4C 00", "48 11 4C 01", "48 10 4C 1E");
    const int frc = GENERATE(0x90, 0x94);
    Rig rig{"st7528", {{"ram", "noise"}}};
    rig.start_up().play(fmt::format("cmd {} {:02X} 38 05", timing, frc));
    for (int entry = 0; entry < 64; ++entry) {
        rig.play(fmt::format("cmd {:02X} {:02X}", 0x80 + entry, entry % 4 * 15));
    }
    const std::vector<double> mean = integrate(rig.settle().chip, 24).mean;
    const auto [least, most] = std::minmax_element(mean.begin(), mean.end());
    CHECK(std::max(-*least, *most) < 1e-4);
}

TEST_CASE("Skipping idle frames ends where stepping through them does") {
    for (const ChipType* type : chip_types()) {
        Rig lazy{type->name()};
        Rig watched{type->name()};
        std::mt19937 first{7};
        std::mt19937 second{7};
        randomise(lazy.start_up(), first, true);
        randomise(watched.start_up(), second, true);
        struct : Observer {
            [[nodiscard]] Interests interests() const override { return {false, false, true}; }
        } stepper;
        watched.chip.attach(stepper);
        CHECK(lazy.wait(3217ms).chip.save() == watched.wait(3217ms).chip.save());
        watched.chip.detach(stepper);
    }
}

TEST_CASE("Six-level pads follow the data and the polarity") {
    Rig rig{"nt7538"};
    rig.start_up().cmd({0x81, 63, 0x22}).data({0x01}).settle();
    const double step = 6.0 * 1.4 / 9;
    Scope scope{rig.chip};
    rig.wait(30ms);
    const auto levels = [&](bool polarity) {
        const std::vector<double>& volts = scope.line(0, polarity).volts;
        return std::vector{volts[0] / step, volts[1] / step, volts[132] / step, volts[133] / step};
    };
    CHECK_THAT(levels(false), Catch::Approx(std::vector<double>{0, 2, 9, 1}));
    CHECK_THAT(levels(true), Catch::Approx(std::vector<double>{9, 7, 0, 8}));
    CHECK(scope.lines[1].time - scope.lines[0].time == Time{191'082'803}); // 6 / 31.4 kHz
    rig.cmd({0xAE, 0xA5});
    CHECK(scope.present == std::vector<double>(132 + 65));
}

TEST_CASE("Symmetric pads swing the selected common between V0 and XV0") {
    Rig rig{"st7573"};
    rig.start_up().data({0x01}).settle();
    const double step = (3.0 + 0.03 * 127) / 7;
    Scope scope{rig.chip};
    rig.wait(30ms);
    const auto levels = [&](bool polarity) {
        const std::vector<double>& volts = scope.line(0, polarity).volts;
        return std::vector{volts[0] / step, volts[1] / step, volts[132] / step, volts[133] / step};
    };
    CHECK_THAT(levels(false), Catch::Approx(std::vector<double>{0, 2, 7, 1}));
    CHECK_THAT(levels(true), Catch::Approx(std::vector<double>{2, 0, -5, 1}));
}

TEST_CASE("N-line inversion flips the polarity every N lines, across frames") {
    Rig rig{"nt7538"};
    rig.start_up().cmd({0x85, 6}).settle();
    Scope scope{rig.chip};
    rig.wait(40ms);
    std::vector<std::size_t> flips;
    for (std::size_t n = 1; n < scope.lines.size(); ++n) {
        if (scope.lines[n].position.polarity != scope.lines[n - 1].position.polarity) {
            flips.push_back(n);
        }
    }
    REQUIRE(flips.size() > 25);
    CHECK(flips.back() - flips.front() == 7 * (flips.size() - 1));
}

TEST_CASE("A write during a frame shows from the next line latched") {
    Rig rig{"nt7538"};
    rig.start_up().settle();
    Scope scope{rig.chip};
    while (scope.lines.empty() || scope.lines.back().position.line != 3) {
        rig.wait(50us);
    }
    rig.data({0xFF}).wait(2ms);
    CHECK(lit(rig.chip.dots()) == Lit{{0, 4}, {0, 5}, {0, 6}, {0, 7}});
    CHECK(rig.lit().size() == 8);
}

TEST_CASE("A burst leaves what single words do, tearing included, in random states") {
    for (std::uint32_t seed = 0; seed < 400 / thinning; ++seed) {
        const std::string_view name = chip_types()[seed % chip_types().size()]->name();
        CAPTURE(name, seed);
        Rig burst{name};
        Rig single{name};
        std::mt19937 random{seed};
        std::vector<std::uint8_t> bytes(random() % 700 + 1);
        std::generate(bytes.begin(), bytes.end(), [&] { return random() % 256; });
        for (Rig* rig : {&burst, &single}) {
            Mischief mischief{seed, 200};
            rig->start_up();
            for (int n = 0; n < 20; ++n) {
                mischief.send_command(rig->chip, CommandInfo::Kind::addressing);
            }
            mischief.send_command(rig->chip, CommandInfo::Kind::write_ram);
        }
        const Time first = burst.chip.now() + 1ms;
        const Time pitch = seed % 2 == 0 ? 240ns : 17us;
        burst.chip.write(first, pitch, Register::data, bytes.data(), bytes.size());
        for (std::size_t n = 0; n < bytes.size(); ++n) {
            single.chip.write(first + pitch * n, Register::data, bytes[n]);
        }
        CHECK(burst.chip.now() == single.chip.now());
        CHECK((burst.chip.save() == single.chip.save()));
    }
}

TEST_CASE("Lasting DC across the glass is reported") {
    SECTION("an N-line value that divides the duty evenly") {
        const bool unlucky = GENERATE(false, true);
        Rig rig{"st7528"};
        rig.start_up()
            .cmd({0x48, 32, 0x4C, static_cast<std::uint16_t>(unlucky ? 14 : 11)})
            .fill(0xFF, 4)
            .wait(200ms);
        CHECK(rig.broken() == (unlucky ? Names{"dc-bias"} : Names{}));
        CHECK((std::abs(integrate(rig.chip, unlucky ? 4 : 52).mean[0]) > 0.05) == unlucky);
    }
    const char* const without_booster = "cmd CA data 00 27 00 cmd D1 94 20 data 03 100ms cmd AF";
    SECTION("a clock that stops while the display is on") {
        Rig rig{"st7530", {{"external-vout", "16"}}};
        rig.play(without_booster).cmd({0xD2}).wait(99ms);
        CHECK(rig.broken().empty());
        CHECK(rig.wait(2ms).broken() == Names{"dc-bias"});
    }
    SECTION("the same, when the run ends first") {
        Rig rig{"st7530", {{"external-vout", "16"}}};
        rig.play(without_booster).cmd({0xD2}).chip.finish(rig.chip.now());
        CHECK(rig.broken() == Names{"dc-bias"});
    }
}

TEST_CASE("A start-up without a clock is excused for one second") {
    Rig rig{"st7573", {{"clock", "pin"}}};
    rig.cmd({0x29, 0xE0, 0x28}).wait(990ms);
    CHECK(rig.finish().broken().empty());
    CHECK(rig.wait(20ms).broken() == Names{"dc-bias"});
}

TEST_CASE("There are no frames in sleep, whatever the clock") {
    Rig rig{"st7528", {{"clock", GENERATE("internal", "600600")}}};
    CHECK(rig.start_up().display().frame_hz == Approx(77));
    rig.cmd({0xA9});
    const Scope scope{rig.chip};
    CHECK(rig.wait(100ms).display().frame_hz == 0);
    CHECK(scope.lines.empty());
}

TEST_CASE("An external clock sets the frame rate, and its stopping is noticed") {
    CHECK(Rig{"nt7538", {{"clock", "6500"}}}.start_up().display().frame_hz == Approx(100));

    Rig rig{"st7573", {{"clock", "pin"}}};
    rig.start_up().data({0x01});
    CHECK(rig.blank() == Names{"oscillator-off"});
    Pins pins = rig.chip.idle_pins();
    for (int edge = 0; edge < 200; ++edge) {
        pins.set(Pin::cl, edge % 2 != 0);
        rig.chip.drive(rig.chip.now() + 250us, pins);
    }
    CHECK(rig.display().frame_hz == Approx(2000.0 / 33));
    CHECK(rig.lit() == Lit{{0, 0}});
    CHECK(rig.broken().empty());
    rig.cmd({GENERATE(as<std::uint16_t>{}, 0x0C, 0x08)}); // A blank display is driven too.
    CHECK(rig.wait(1s).broken() == Names{"dc-bias"});
    CHECK(rig.lit().empty());
}

TEST_CASE("The supply follows the booster, external parts and the temperature") {
    const auto v0_of = [](const Settings& settings, std::uint16_t power, const Names& broken = {}) {
        Rig rig{"nt7538", settings};
        rig.cmd({0x25, 0x81, 63, power, 0xAF});
        CHECK(rig.broken() == broken);
        return rig.display().v0;
    };
    CHECK(v0_of({}, 0x2F) == Approx(8.25 * 1.4));
    CHECK(v0_of({{"booster", "3"}, {"vdd2", "3"}, {"booster-efficiency", "0.9"}}, 0x2F,
                {"supply"}) == Approx(8.1));
    CHECK(v0_of({{"external-ratio", "11"}}, 0x2F, {"supply"}) == Approx(15.4));
    CHECK(v0_of({{"external-vout", "10"}}, 0x2B, {"supply"}) == Approx(10));
    CHECK(v0_of({{"external-v0", "9"}}, 0x29) == Approx(9));
    CHECK(v0_of({{"external-v0", "9"}}, 0x28) == 0);
    CHECK(v0_of({{"external-v0", "9"}, {"external-bias", "7"}}, 0x28) == Approx(9));

    Rig rig{"nt7538"};
    const double warm = rig.start_up().display().v0;
    rig.chip.set_temperature(rig.chip.now(), -15);
    CHECK(rig.display().v0 == Approx(warm * 1.02));
    CHECK_THROWS_WITH(rig.chip.set_temperature(rig.chip.now(), NAN),
                      Catch::Contains("temperature"));
}

TEST_CASE("Every cause of a blank screen is named, with its remedy") {
    Rig rig{"st7528"};
    CHECK(rig.cmd({0xA9}).blank() ==
          Names{"asleep", "display-off", "nothing-drawn", "oscillator-off", "power-off"});
    CHECK_THAT(rig.display().blank_because.at(0).advice, Catch::Contains("AFh"));
    CHECK(rig.cmd({0xA8, 0xAB, 0x67, 0x2F, 0xAF}).fill(0xFF, 4).blank() == Names{"too-faint"});
    CHECK(rig.cmd({0x27, 0x81, 63, 0x50}).blank() == Names{"too-dark"});
    CHECK(rig.cmd({0x57}).blank().empty());
    CHECK(rig.cmd({0x00}).data({0xFF, 0xFF, 0xFF, 0}).blank() ==
          Names{"too-faint"}); // Level 14 has no width.
    rig.chip.set_reset(rig.chip.now(), true);
    CHECK(rig.blank().count("in-reset") == 1);
}

TEST_CASE("The glass is cropped and turned by its wiring") {
    Rig rig{"nt7538", {{"glass-seg", "13-10"}, {"glass-com", "1,0,coms"}}};
    rig.start_up().data({0xFF});
    CHECK(rig.display().dots_outside_glass == 8);
    CHECK_THAT(rig.display().blank_because.at(0).advice, Catch::Contains("outside the glass"));
    const Picture picture = rig.cmd({0x0A}).data({0x01}).settle().chip.picture();
    REQUIRE(picture.width == 4);
    REQUIRE(picture.height == 3);
    for (int n = 0; n < 12; ++n) {
        CHECK((pixel(picture, n % 4, n / 4)[1] < 100) == (n == 4 + 3));
    }
}

TEST_CASE("With a threshold the picture is as faint or dark as that glass would be") {
    // 10.48 V at 1/9 bias and 1/65 duty give 1.74 V on and 1.54 V off.
    const auto shades = [](const char* threshold) {
        Rig rig{"nt7538", {{"glass-vth", threshold}}};
        const Picture picture = rig.start_up().data({0x01}).settle().chip.picture();
        return std::pair{pixel(picture, 0, 0)[1], pixel(picture, 1, 0)[1]};
    };
    const auto [dark, light] = shades("1.56");
    CHECK(dark < light - 150);
    CHECK(shades("1.8") == std::pair{light, light});
    CHECK(shades("1.3") == std::pair{dark, dark});
    CHECK(shades("1.66").first == Approx((dark + light) / 2).margin(15));
}

TEST_CASE("The threshold moves with the temperature by the glass's slope") {
    // At 70 degrees V0 is 8.30 V, and a driven dot gets 1.377 V.
    const auto blank = [](std::optional<double> slope) {
        Config config;
        config.temperature = 70;
        config.glass.threshold = 1.39;
        config.glass.slope = slope;
        return Rig{"nt7538", {}, config}.play("cmd 2F AF data FF").display().blank_because;
    };
    CHECK(blank(-0.2).empty());
    CHECK_THAT(blank(0).at(0).advice, Catch::Contains("raise V0"));
    CHECK_THAT(blank({}).at(0).advice,
               Catch::Contains("set glass-slope") && !Catch::Contains("raise V0"));
}

TEST_CASE("The colour glass shows the colour that was written, under either filter") {
    Rig rig{"st7530", {{"filter", GENERATE("stripe", "sprd")}}};
    rig.start_up();
    for (int n = 0; n < 2 * 85; ++n) {
        rig.data({0xF8, 0x00});
    }
    const Picture picture = rig.settle().chip.picture();
    for (const int y : {0, 1}) {
        const auto [red, green, blue] = pixel(picture, 10, y);
        CHECK(red > 240);
        CHECK(green + blue == 0);
    }
}
