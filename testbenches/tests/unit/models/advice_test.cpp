// What the chips advise must mend what it is said to mend.
#include "inspection/adjustment.hpp"
#include "support/rig.hpp"

#include <catch2/catch.hpp>

#include <regex>

using namespace lcdsim;
using namespace lcdsim::test;
using detail::Adjustment;

namespace {

/// Sends the first run of codes in the advice.
void follow(Rig& rig, const std::string& advice) {
    std::smatch codes;
    REQUIRE(std::regex_search(advice, codes, std::regex{"( [0-9A-F]{2}h)+"}));
    const std::string_view name = rig.chip.type().name();
    const bool parameters_are_data = name == "st7586s" || name == "st7530";
    const bool extended = advice.find("H = 1") != std::string::npos;
    if (extended) {
        rig.cmd({0x29});
    }
    for (std::size_t place = 0; place < codes.str().size(); place += 4) {
        const auto word = static_cast<std::uint16_t>(std::stoi(codes.str().substr(place), {}, 16));
        place > 0 && parameters_are_data ? rig.data({word}) : rig.cmd({word});
    }
}

/// A chip that was adjusted, and then given one dot at the first address.
Rig adjusted(const std::string& name, Adjustment adjustment, int rows = 0) {
    Rig rig{name};
    follow(rig.start_up(), detail::Mending::all(rig.chip, adjustment, rows).at(0).phrase);
    if (name == "st7586s") {
        rig.cmd({0x2C}).data({0xC0});
    } else if (name == "st7530") {
        rig.cmd({0x5C}).data({0xF8, 0x00});
    } else {
        rig.data({0x01});
    }
    return rig;
}

} // namespace

TEST_CASE("The command for each adjustment moves the picture that way") {
    const std::string name = GENERATE("nt7538", "st7573", "st7586s", "st7528", "st7530");
    CAPTURE(name);
    const Geometry geometry = make_chip(name).geometry();
    // The ST7530's dot is the red one of its pixel, and stays so.
    const int last_seg = name == "st7530" ? 252 : geometry.segs - 1;
    const int last_com = geometry.coms - 1;
    const auto place = [&](Adjustment adjustment, int rows = 0) {
        const Lit dots = adjusted(name, adjustment, rows).lit();
        REQUIRE(dots.size() == 1);
        return Values{dots.front().seg, dots.front().com};
    };
    CHECK(place(Adjustment::roll_up, -8) == Values{0, 8});
    CHECK(place(Adjustment::mirror_x) == Values{last_seg, 0});
    CHECK(place(Adjustment::mirror_y) == Values{0, last_com});
    CHECK(place(Adjustment::mirror_both) == Values{last_seg, last_com});
    CHECK(adjusted(name, Adjustment::invert).dots().at(9, 9) == geometry.max_code);
    if (name == "st7586s" || name == "st7530") {
        CHECK(place(Adjustment::pixel_order) == Values{2, 0});
    }
}

TEST_CASE("The words of a mending do what its phrase says, on any instruction page") {
    const auto [name, steps] = GENERATE(table<const char*, const char*>({
        {"st7573", "start data 01 cmd 29"},
        {"st7586s", "start data C0"},
        {"st7528", "start data 01 cmd 38 01"},
        {"st7530", "start data F8 00 cmd 31"},
    }));
    CAPTURE(name);
    const auto mended = [name = name, steps = steps](Adjustment adjustment) {
        Rig rig{name};
        const auto ways = detail::Mending::all(rig.play(steps).chip, adjustment, -8);
        for (const auto word : ways.at(0).words) {
            word.reg == Register::data ? rig.data({word.value}) : rig.cmd({word.value});
        }
        CHECK(rig.broken().empty());
        return rig.dots();
    };
    CHECK(mended(Adjustment::roll_up).at(0, 8) > 0);
    CHECK(mended(Adjustment::invert).at(9, 9) > 0);
}

TEST_CASE("A picture on the wrong commons is mended with the first COM") {
    Rig rig{"st7528"};
    rig.play("start cmd 48 60 44 20 data 01");
    CHECK(detail::Mending::all(rig.chip, Adjustment::roll_up, 32).back().phrase ==
          "send 44h 00h in place of 44h 20h");
}

TEST_CASE("All-on can be ended on every chip that has it") {
    const auto [name, steps] =
        GENERATE(table<const char*, const char*>({{"nt7538", "cmd A5"},
                                                  {"st7573", "cmd 09 29"},
                                                  {"st7586s", "cmd 23"},
                                                  {"st7528", "cmd A5 38 01"}}));
    Rig rig{name};
    const Lit before = rig.play("start data C0").lit();
    CHECK_FALSE(detail::Mending::end_of_all_on(rig.chip));
    const detail::Mending mending = detail::Mending::end_of_all_on(rig.play(steps).chip).value();
    for (const auto& word : mending.words) {
        rig.cmd({word.value});
    }
    CHECK(rig.lit() == before);
}

TEST_CASE("A remedy names its commands, and suits the board") {
    const auto power_off = [](const char* name, const Settings& settings) {
        for (const Blank& blank : Rig{name, settings}.display().blank_because) {
            if (blank.cause == BlankCause::power_off) {
                return blank;
            }
        }
        return Blank{};
    };
    CHECK(power_off("st7530", {}).commands == std::vector<std::string_view>{"power control"});
    CHECK_THAT(power_off("st7530", {}).advice, Catch::EndsWith("send 20h 0Bh"));
    CHECK_THAT(power_off("st7530", {{"external-v0", "12"}}).advice, Catch::EndsWith("20h 02h"));
    CHECK_THAT(power_off("nt7538", {{"external-vout", "12"}}).advice, Catch::EndsWith("send 2Bh"));
}

TEST_CASE("A faint picture is traced to the commands that set V0") {
    const auto advice = [](const char* name, const char* steps) {
        return Rig{name}.play(steps).display().blank_because.back().advice;
    };
    CHECK_THAT(advice("st7528", "cmd AB 2F AF data FF*4"),
               Catch::Contains("ratio was never set") && !Catch::Contains("ignores"));
    CHECK_THAT(advice("nt7538", "cmd 20 81 40 2F AF data FF"), Catch::Contains("was 40h") &&
                                                                   Catch::Contains("as 00h") &&
                                                                   !Catch::Contains("never"));
    CHECK_THAT(advice("st7530", "start data FF FF cmd 81 data D8 00"), Catch::Contains("as 18h"));
}

TEST_CASE("The bytes that are advised for V0 make the picture show") {
    for (const ChipType* type : chip_types()) {
        const std::string name{type->name()};
        const double usual = Rig{name}.start_up().display().rms_off;
        for (const double factor : {0.85, 0.95}) {
            CAPTURE(name, factor);
            Config config;
            config.glass.threshold = usual * factor;
            Rig rig{name, {}, config};
            const auto advice = detail::V0Advice::of(rig.start_up().fill(0xFF, 4).chip);
            REQUIRE(advice);
            follow(rig, " " + advice->phrase + (name == "st7573" ? ", with H = 1" : ""));
            CHECK(rig.display().rms_off == Approx(usual * factor).epsilon(0.01));
            CHECK(rig.blank().empty());
        }
    }
}

TEST_CASE("Notes tell what breaks no rule") {
    const auto notes = [](const char* name, const Settings& settings, const char* steps) {
        std::string all;
        for (const std::string& note : Rig{name, settings}.play(steps).display().notes) {
            all += note;
        }
        return all;
    };
    SECTION("a supply that runs on") {
        CHECK_THAT(notes("st7528", {}, "start cmd AE"), Catch::EndsWith("send A9h"));
        CHECK(notes("st7528", {}, "start cmd AE A9").empty());
    }
    SECTION("little contrast") {
        // 8.49 V at 1/9 bias and 1/65 duty give 1.244 V and 1.409 V.
        CHECK(notes("nt7538", {{"glass-vth", "1.25"}}, "cmd 2F AF").empty());
        CHECK_THAT(notes("nt7538", {{"glass-vth", "1.39"}}, "cmd 2F AF"),
                   Catch::Contains("9.49 V"));
        CHECK_THAT(notes("nt7538", {{"glass-vth", "1.15"}}, "cmd 2F AF"),
                   Catch::Contains("little contrast"));
    }
    SECTION("rows that are not scanned") {
        const Settings glass{{"glass-com", "0-7"}};
        CHECK_THAT(notes("nt7538", glass, "start cmd 44 data FF"),
                   Catch::Contains("rows 0 to 7 of DDRAM, but the glass shows rows 4 to 11"));
        CHECK_THAT(notes("nt7538", glass, "start data 00 cmd B1 data 03"),
                   Catch::Contains("rows 8 to 9 of"));
        CHECK(notes("nt7538", glass, "start data 7E cmd B1 data 00").empty());
        CHECK(notes("nt7538", glass, "start data 7E cmd B1 data 7E").empty());
    }
}

TEST_CASE("Noise in DDRAM is no drawing") {
    Rig rig{"nt7538", {{"ram", "noise"}, {"glass-seg", "0-1"}}};
    CHECK(rig.play("start data FF FF").display().dots_outside_glass == 0);
    CHECK(rig.play("data 07").display().dots_outside_glass == 3);
}

TEST_CASE("Advice on the supply names only what can mend it") {
    const auto advice = [](const char* name, const Settings& settings, const char* steps) {
        return Rig{name, settings}.play(steps).finish().chip.findings().at(0).advice;
    };
    const char* const full_volume = "cmd AB 67 27 81 3F 2F AF";
    CHECK(advice("st7528", {}, full_volume) ==
          "lower V0 with 20h to 27h and 81h (27h 81h 3Dh gives 14.98 V)");
    CHECK(advice("st7528", {{"external-ratio", "8"}}, full_volume) ==
          "lower V0 with 81h (81h 28h gives 14.96 V)");
    CHECK_THAT(advice("st7528", {{"vdd2", "2.4"}}, full_volume), Catch::StartsWith("raise VDD2"));
    CHECK(advice("st7586s", {}, "cmd C4 data 01 cmd 11") ==
          "give the booster more stages with C4h");
    CHECK(advice("st7573", {{"external-v0", "7"}}, "cmd 29 17 28 0C") ==
          "lower external-v0, or change the bias with 14h to 17h while H = 1");
}
