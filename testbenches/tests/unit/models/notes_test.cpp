// Legal traffic that a person would complain of, beside the like that nobody would.
#include "support/rig.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <functional>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using Catch::Contains;

namespace {

Names noted(Rig& rig) {
    Names names;
    for (const Finding& note : rig.finish().chip.notes()) {
        names.emplace(to_string(note.rule));
    }
    return names;
}

/// Gives each byte of the first strip of the screen.
using Pattern = std::function<unsigned(std::size_t)>;

Rig& draw(Rig& rig, const Pattern& pattern) {
    constexpr std::size_t bytes = 120;
    for (const std::uint16_t command : frame_shape(rig.chip.type().name()).commands) {
        rig.cmd({command});
    }
    for (std::size_t n = 0; n < bytes; ++n) {
        rig.data({static_cast<std::uint16_t>(pattern(n))});
    }
    return rig;
}

/// Lit from `first` to before `end`.
Pattern bar(std::size_t first, std::size_t end) {
    return [=](std::size_t n) { return n >= first && n < end ? 0xFFU : 0U; };
}

/// An NT7538 that has shown a picture for a while.
Rig standing_picture(const Settings& settings = {}) {
    Rig rig{"nt7538", settings};
    draw(rig.start_up(), bar(0, 40)).wait(1500ms);
    return rig;
}

} // namespace

TEST_CASE("Wiping before each update flickers, and moving or blinking does not, on every chip") {
    for (const ChipType* type : chip_types()) {
        CAPTURE(type->name());
        const auto run = [&](int updates, const std::function<void(Rig&, std::size_t)>& update) {
            Rig rig{type->name()};
            draw(rig.start_up(), bar(0, 48)).wait(50ms);
            for (int n = 0; n < updates; ++n) {
                update(rig, static_cast<std::size_t>(n));
            }
            CHECK(rig.broken().empty());
            return noted(rig).count("flicker") == 1;
        };
        const auto wipe = [](Rig& rig, std::size_t /*n*/) {
            draw(draw(rig, bar(0, 0)).wait(15ms), bar(0, 48)).wait(15ms);
        };
        CHECK(run(10, wipe));
        CHECK_FALSE(run(9, wipe));
        CHECK_FALSE(run(24, [](Rig& rig, std::size_t n) {
            draw(rig, bar(n % 2 * 48, n % 2 * 48 + 48)).wait(15ms);
        }));
    }
}

TEST_CASE("An inverted display flickers if DDRAM is filled before each update") {
    const auto [mode, flickers] =
        GENERATE(table<const char*, bool>({{"cmd A7", true}, {"cmd A6", false}}));
    Rig rig = standing_picture(Settings{{"glass-com", "0-7"}, {"glass-seg", "0-119"}});
    draw(rig.play(mode), bar(10, 120)).wait(50ms);
    for (int n = 0; n < 10; ++n) {
        draw(draw(rig, bar(0, 120)).wait(30ms), bar(10, 120)).wait(70ms);
    }
    CHECK(noted(rig) == (flickers ? Names{"flicker"} : Names{}));
}

TEST_CASE("What is no flicker") {
    Rig rig = standing_picture(Settings{{"glass-com", "0-7"}, {"glass-seg", "0-119"}});
    const auto repeat = [&](const Pattern& away, Time for_how_long, Time back) {
        for (int n = 0; n < 15; ++n) {
            draw(draw(rig, away).wait(for_how_long), bar(0, 40)).wait(back);
        }
    };
    SECTION("a cursor that blinks fast") { repeat(bar(0, 32), 50ms, 50ms); }
    SECTION("a screen that blinks slowly") { repeat(bar(0, 0), 250ms, 250ms); }
    SECTION("a wipe now and then") { repeat(bar(0, 0), 50ms, 1s); }
    SECTION("a second buffer") {
        for (int n = 0; n < 15; ++n) {
            rig.play("cmd B1 10 00 data 00*120 20ms cmd B1 10 00 data FF*120 20ms");
        }
    }
    SECTION("a screen that is prepared with the display off") {
        for (int n = 0; n < 15; ++n) {
            draw(draw(rig.cmd({0xAE}), bar(0, 0)).wait(20ms), bar(0, 40)).play("cmd AF 50ms");
        }
    }
    CHECK(noted(rig).empty());
}

TEST_CASE("A picture that is scanned at under 30 Hz flickers") {
    Rig slow = standing_picture({{"clock", "1900"}});
    CHECK(noted(slow) == Names{"flicker"});
    CHECK_THAT(slow.chip.notes().front().message, Contains("29.2 Hz"));
    Rig fast = standing_picture({{"clock", "2000"}});
    CHECK(noted(fast).empty());
}

TEST_CASE("Drawing that goes on unseen is noted, with its length and the command that hid it") {
    const auto [hide, advice] = GENERATE(table<const char*, const char*>(
        {{"cmd AE", "send AFh"}, {"cmd A5", "send A4h"}, {"cmd 28", "send 2Fh"}}));
    Rig rig = standing_picture();
    rig.chip.mark("menu.c:9");
    rig.play(hide).chip.mark("loop.c:1");
    for (std::size_t n = 0; n <= 30; ++n) {
        draw(rig, bar(n + 1, 60)).wait(100ms);
    }
    REQUIRE(noted(rig) == Names{"unseen-drawing"});
    const Finding& note = rig.chip.notes().front();
    CHECK_THAT(note.message, Contains("for 3.00"));
    CHECK_THAT(note.advice, Contains(advice));
    CHECK(note.where == "menu.c:9");
    CHECK(rig.chip.findings().empty());
}

TEST_CASE("What is no unseen drawing") {
    const auto [changes, updates, pause] = GENERATE(
        table<bool, std::size_t, Time>({{true, 19, 100ms}, {true, 6, 1001ms}, {false, 40, 100ms}}));
    Rig rig = standing_picture();
    rig.cmd({0xAE});
    for (std::size_t n = 0; n < updates; ++n) {
        draw(rig, bar(changes ? n + 1 : 0, 60)).wait(pause);
    }
    CHECK(noted(rig).empty());
}

TEST_CASE("A slow bus may take seconds to prepare one screen, but not to draw one after another") {
    const int screens = GENERATE(2, 4);
    Rig rig{"st7573"};
    rig.cmd({0x28});
    for (int screen = 1; screen <= screens; ++screen) {
        const std::vector<std::uint8_t> bytes(640, static_cast<std::uint8_t>(screen));
        rig.chip.write(rig.chip.now() + 2ms, 2ms, Register::data, bytes.data(), bytes.size());
    }
    CHECK(noted(rig) == (screens == 2 ? Names{} : Names{"unseen-drawing"}));
}

TEST_CASE("Snow is noted once it has shown for 200 ms") {
    const Settings glass{{"glass-com", "0-7"}, {"glass-seg", "0-119"}};
    const auto cleared_after = [](const Settings& settings, Time delay) {
        Rig rig{"nt7538", settings};
        return noted(draw(rig.start_up().wait(delay), bar(0, 0)));
    };
    CHECK(cleared_after(glass, 199ms).empty());
    CHECK(cleared_after(glass, 201ms) == Names{"snow"});
    CHECK(cleared_after({}, 1s).empty());

    Rig scrolled = standing_picture(glass);
    scrolled.chip.mark("scroll.c:4");
    scrolled.cmd({0x41}).chip.mark("later");
    REQUIRE(noted(scrolled.play("300ms cmd 40")) == Names{"snow"});
    CHECK_THAT(scrolled.chip.notes().front().message, Contains("for 300 ms"));
    CHECK(scrolled.chip.notes().front().where == "scroll.c:4");
}

TEST_CASE("A jump of the contrast is noted, and a fade is not") {
    // At 1/9 bias and 1/65 duty a driven dot gets 13% more than an undriven one. A step of the
    // volume is 0.7%.
    const auto [steps, jumps] = GENERATE(table<const char*, bool>({
        {"cmd 81 00 2000ms", true},
        {"cmd 81 00", true},
        {"cmd A3 1100ms cmd A2 2000ms", true},
        {"cmd 81 36 300ms cmd 81 3F 300ms cmd 81 00 300ms cmd 81 01 2000ms", true},
        {"cmd 81 3F 300ms cmd 81 00 300ms cmd 81 01 300ms cmd 81 02 2000ms", true},
        {"cmd 81 24 2000ms", false},
        {"cmd 81 24 50ms cmd 81 18 50ms cmd 81 0C 50ms cmd 81 30 2000ms", false},
        {"cmd 81 00 900ms cmd 81 30 2000ms", false},
        {"cmd 24 81 3F 2000ms", false},
        {"cmd 81 18 100ms cmd 81 00 100ms cmd 20 2000ms", false},
        {"cmd AE 81 00 100ms cmd AF 2000ms", false},
        {"cmd 28 2000ms", false},
    }));
    CAPTURE(steps);
    Rig rig = standing_picture();
    CHECK(noted(rig.play(steps)) == (jumps ? Names{"contrast-jump"} : Names{}));
}

TEST_CASE("A new duty with the V0 that suits it is no jump, whichever comes first") {
    // At 1/12 bias, 12.15 V over 128 lines and 9.95 V over 64 give an undriven dot 1.35 and 1.32 V.
    const auto [steps, jumps] = GENERATE(table<const char*, bool>({
        {"cmd 48 40 100ms cmd 24 81 30", false},
        {"cmd 24 81 30 100ms cmd 48 40", false},
        {"cmd 24 81 30", true},
        {"cmd 24 81 30 100ms cmd 48 7E", true},
    }));
    CAPTURE(steps);
    Rig rig{"st7528"};
    rig.play("start cmd 26 data FF*4 1500ms").play(steps).wait(2s);
    CHECK(noted(rig) == (jumps ? Names{"contrast-jump"} : Names{}));
}

TEST_CASE("A fade of any speed, and a change of temperature, are no jump") {
    Rig rig = standing_picture();
    const Time step = GENERATE(Time{2ms}, Time{20ms}, Time{1100ms});
    for (int volume = 0x30; volume >= 0; --volume) {
        rig.play(fmt::format("cmd 81 {:02X}", volume)).wait(step);
    }
    CHECK(noted(rig.wait(2s)).empty());

    Rig cooled{"st7586s"};
    cooled.play("cmd F4 data FF*8 cmd C0 data B0 00 start data FF 1500ms");
    cooled.chip.set_temperature(cooled.chip.now(), -20);
    CHECK(noted(cooled.wait(2s)).empty());
}

TEST_CASE("A supply that idles for 10 s is noted at once, and is told its length in the end") {
    Rig rig = standing_picture();
    CHECK(rig.play("cmd AE 9999ms cmd AF AE 9999ms").chip.notes().empty());
    REQUIRE(rig.wait(2ms).chip.notes().size() == 1);
    CHECK_THAT(rig.chip.notes().front().message, Contains("for at least 10 s"));
    const Finding& note = rig.play("49999ms cmd AF AE 20000ms").finish().chip.notes().front();
    CHECK_THAT(note.message, Contains("for 60 s"));
    CHECK_THAT(note.advice, Contains("A5h"));
    CHECK(note.count == 2);
    CHECK(note.last == rig.chip.now());
}

TEST_CASE("A booster is weak at its datasheet's efficiency, on the logic supply unless told") {
    // V0 is 16.48 V, and eight stages at 70% give 15.68 V from 2.8 V.
    const auto at = [](double vdd, const Settings& settings) {
        Config config;
        config.vdd = vdd;
        Rig rig{"st7586s", settings, config};
        return noted(rig.play("start data FF"));
    };
    CHECK(at(3.3, {}).empty());
    CHECK(at(2.8, {}) == Names{"weak-booster"});
    CHECK(at(3.3, {{"vdd2", "2.8"}}) == Names{"weak-booster"});
    CHECK(at(2.8, {{"vdd2", "3.3"}}).empty());
    CHECK(at(1.8, {}).empty());
    CHECK(at(2.8, {{"booster-efficiency", "0.8"}}).empty());
    CHECK(at(2.8, {{"booster-efficiency", "1"}}).empty());
}

TEST_CASE("A run without traffic is noted") {
    Rig silent{"st7528"};
    CHECK(noted(silent) == Names{"no-traffic"});
    Rig spoken{"st7528"};
    CHECK(noted(spoken.cmd({0xE3})).empty());
    silent.chip.restore(silent.chip.now(), spoken.chip.save());
    CHECK(noted(silent.wait(1s)).empty());
}

TEST_CASE("A chip that is restored at any step comes to the same notes and state") {
    const std::vector<std::string> steps{"start data FF 1500ms", "cmd 81 00",      "500ms",
                                         "700ms cmd AE",         "data 01 900ms",  "data 02",
                                         "900ms data 03 900ms",  "data 04 9000ms", "reset",
                                         "cmd AF 400ms",         "2000ms"};
    const Settings glass{{"glass-com", "0-7"}};
    for (std::size_t cut = 1; cut < steps.size(); ++cut) {
        CAPTURE(cut);
        Rig whole{"nt7538", glass};
        Rig resumed{"nt7538", glass};
        for (std::size_t n = 0; n < steps.size(); ++n) {
            if (n == cut) {
                resumed.chip.restore(whole.chip.now(), whole.chip.save());
            }
            whole.play(steps[n]);
            resumed.play(n >= cut ? steps[n] : "");
        }
        CHECK(noted(whole) == Names{"snow", "contrast-jump", "unseen-drawing", "idle-supply"});
        CHECK(whole.broken() == Names{"lost-setup"});
        CHECK((resumed.finish().chip.save() == whole.chip.save()));
    }
}
