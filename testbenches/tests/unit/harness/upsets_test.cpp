#include "support/rig.hpp"

#include <lcdsim/harness.hpp>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include <regex>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using Catch::Contains;
using nlohmann::json;

/// The report's upsets, by name.
std::map<std::string, json> outcomes(Harness& harness) {
    harness.finish();
    const json report = json::parse(json_report(harness.chip(), harness.run_info()));
    std::map<std::string, json> found;
    for (const json& outcome : report.at("upsets")) {
        found[outcome["upset"]] = outcome;
    }
    return found;
}

constexpr const char* draw = "cmd B0 10 00 data 01 03 07";

} // namespace

TEST_CASE("firmware recovers from the upsets that it refreshes against, and from no other") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets --strict"};
    rig.play("cmd 24 81 10 2F AF").play(draw);
    for (int n = 0; n < 3; ++n) {
        rig.play("1000ms cmd 24 81 10 2F AF A0");
    }
    auto found = outcomes(harness);
    for (const char* name : {"reset", "cmd=A1", "cmd=AE"}) {
        CHECK(found.at(name)["after_ns"].get<double>() == Approx(1e9).epsilon(0.05));
    }
    CHECK(found.at("cmd=A7")["advice"] == "send A6h again");
    CHECK(found.at("cmd=41")["advice"] == "send 40h again");
    CHECK(found.at("power-loss")["advice"] ==
          "send 81h 10h, 2Fh and AFh again, and redraw the screen");
    CHECK(found.count("cmd=E3") == 0);
    CHECK(harness.finish() == 0);
    CHECK(rig.chip.count(Rule::no_recovery) == 1);
    // The other three are a stray resistor ratio, power control and software reset.
    CHECK_THAT(text_report(rig.chip, harness.run_info()), Contains("recovers from 6 of 12"));
}

TEST_CASE("a display that is switched off in the end has not recovered") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start").play(draw).play("1000ms cmd AE 1000ms");
    CHECK(outcomes(harness).at("cmd=A1")["recovers"] == false);
}

TEST_CASE("a shutdown is no recovery, though it makes the twins equal") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start").play(draw).play("1000ms");
    rig.play(GENERATE("cmd AE", "reset", "power-off")).play("1000ms");
    const auto found = outcomes(harness);
    CHECK(found.at("cmd=AE")["advice"] == "send AFh again");
    for (const auto& [name, outcome] : found) {
        CAPTURE(name);
        CHECK(outcome["recovers"] == false);
    }
}

TEST_CASE("firmware that starts over has recovered when its picture is back") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start").play(draw).play("1000ms reset 1000ms start").play(draw).play("1000ms");
    CHECK(outcomes(harness).at("cmd=A1")["after_ns"] > 1.9e9);
}

TEST_CASE("a picture that happens to hide the upset is no recovery") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start").play(draw).play("1000ms");
    rig.play(GENERATE("cmd B0 10 00 data 01*132", "cmd A5")).play("1000ms");
    CHECK(outcomes(harness).at("cmd=A1")["advice"] == "send A0h again");
}

TEST_CASE("what reaches only the chip itself changes no twin's outcome") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start").play(draw).play("1000ms").play(draw);
    const std::uint8_t byte = 0xFF;
    rig.chip.poke_ram(50, &byte, 1);
    harness.inject("cmd=A1");
    rig.play("1000ms cmd A6 1000ms");
    const auto found = outcomes(harness);
    CHECK(found.at("cmd=A7")["recovers"] == true);
    CHECK(found.at("cmd=A1")["recovers"] == false);
}

TEST_CASE("the advice has the values that the firmware used last") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("cmd 24 81 10 2F AF").play(draw).play("1000ms").play(draw);
    rig.play("cmd 81 14 C8 1000ms cmd AE 1000ms");
    CHECK(outcomes(harness).at("reset")["advice"] == "send 81h 14h, 2Fh, AFh and C8h again");
}

TEST_CASE("the advice restores what only the next drawing needs") {
    Rig rig{"st7565r"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start cmd A1").play(draw).play("1000ms");
    CHECK_THAT(outcomes(harness).at("reset")["advice"], Contains("A1h"));
}

TEST_CASE("the advice changes the page of commands only where it must") {
    Rig rig{"st7573"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start data 01 03 1000ms");
    CHECK_THAT(outcomes(harness).at("cmd=24")["advice"], Catch::Matches("send 2[08]h again"));
}

TEST_CASE("a fault that an upset leaves standing is not the master's") {
    // The icon line makes the duty 18, which is an even multiple of the 3 lines of inversion.
    const auto [chip, before, upset, rule] =
        GENERATE(table<const char*, const char*, const char*, Rule>(
            {{"nt7538", "cmd 24 81 3F", "27", Rule::supply},
             {"st7528", "cmd 48 11 4C 01", "A3", Rule::dc_bias}}));
    for (const bool is_injected : {false, true}) {
        Rig rig{chip};
        rig.play("start").play(before);
        if (is_injected) {
            rig.chip.inject(rig.chip.now(), parse_upset(std::string{"cmd="} + upset));
        } else {
            rig.play(std::string{"cmd "} + upset);
        }
        CHECK(rig.play("1000ms cmd A6").finish().chip.count(rule) == (is_injected ? 0U : 1U));
    }
}

TEST_CASE("firmware that has seen a reset in the status may repeat its start-up") {
    Rig rig{"st7530"};
    rig.play("start 1000ms").chip.inject(rig.chip.now(), {Upset::Kind::reset});
    SECTION("but not blindly") { CHECK(rig.play("start").broken() == Names{"sequence"}); }
    SECTION("and is still blamed for its own mistakes") {
        CHECK(rig.play("status start").broken().empty());
        CHECK(rig.play("cmd 01").broken() == Names{"unknown-command"});
    }
}

TEST_CASE("a setting that shows only in the next drawing counts as an upset") {
    Rig rig{"st7565r"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start").play(draw).play("1000ms").play(draw).play("1000ms");
    CHECK(outcomes(harness).at("cmd=A1")["advice"] == "send A0h again, and redraw the screen");
}

TEST_CASE("a picture that never rests is struck too") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play("start");
    for (int n = 0; n < 200; ++n) {
        rig.play(draw).play("cmd A6 10ms");
    }
    CHECK(outcomes(harness).at("cmd=A7")["after_ns"] < 50e6);
}

TEST_CASE("without a picture no upset is tried, and the summary says so") {
    Rig rig{"nt7538"};
    Harness harness{rig.chip, "-q --upsets"};
    rig.play(draw).play("1000ms");
    CHECK(outcomes(harness).empty());
    CHECK_THAT(text_report(rig.chip, harness.run_info()), Contains("never showed a picture"));
}

TEST_CASE("on every chip the advice against a stray command works, and is safe under the picture") {
    for (const ChipType* type : chip_types()) {
        const auto running = [&](Rig& rig) -> Rig& {
            return rig.start_up().data({0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0}).wait(1s);
        };
        Rig rig{type->name()};
        Harness harness{rig.chip, "-q --upsets"};
        const Lit picture = running(rig).lit();
        int tried = 0;
        for (const auto& [name, outcome] : outcomes(harness)) {
            const std::string advice = outcome["advice"];
            std::smatch code;
            if (!std::regex_match(advice, code, std::regex{"send (..)h again"})) {
                continue;
            }
            CAPTURE(type->name(), name, advice);
            Rig struck{type->name()};
            CHECK(running(struck).play("cmd " + code.str(1)).lit() == picture);
            struck.chip.inject(struck.chip.now(), parse_upset(name));
            CHECK(struck.wait(1s).play("cmd " + code.str(1)).lit() == picture);
            CHECK(struck.broken().empty());
            ++tried;
        }
        INFO(text_report(rig.chip, harness.run_info()));
        CHECK(tried >= 2);
    }
}

} // namespace lcdsim::test
