// The run in time: its states, currents and bus load, and what a reset or a power cut loses.
#include "history/timeline.hpp"
#include "support/pin_rig.hpp"
#include "support/rig.hpp"

#include <catch2/catch.hpp>

#include <random>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using Catch::Contains;
using detail::RunHistory;
using detail::RunState;

namespace {

double seconds(Time time) { return std::chrono::duration<double>{time}.count(); }

std::string states_of(const Chip& chip) {
    std::string text;
    for (const detail::TimelineEntry& entry : RunHistory::of(chip).timeline) {
        text += std::string{name_of(entry.state)} + (entry.blank_because.any() ? "(blank) " : " ");
    }
    return text;
}

/// Empty if the rule was not broken.
std::string told(Rig& rig, Rule rule) {
    for (const Finding& finding : rig.finish().chip.findings()) {
        if (finding.rule == rule) {
            return finding.message;
        }
    }
    return {};
}

} // namespace

TEST_CASE("The timeline lists each state, and its times add up to the run") {
    Rig rig{"nt7538"};
    rig.play("start 100ms data FF 200ms cmd AE 300ms cmd A5 400ms power-off 500ms");
    CHECK_THAT(states_of(rig.chip),
               Catch::EndsWith("reset off on(blank) on off asleep unpowered "));
    const RunHistory run = RunHistory::of(rig.chip);
    CHECK(run.time_in.total() == rig.chip.now());
    CHECK(run.time_in[RunState::on] == 300ms + 2us);
    CHECK(run.time_in[RunState::asleep] == 400ms + 1us);
    CHECK(run.time_in[RunState::unpowered] == 500ms);
}

TEST_CASE("The timeline agrees with the display's own diagnosis") {
    const auto [settings, steps] = GENERATE(table<Settings, const char*>({
        {Settings{}, "cmd AF"},
        {Settings{}, "cmd AB 2F AF data FF*4"},
        {Settings{}, "start data FF*4"},
        {Settings{}, "start data 00 00 FF 00"},
        {Settings{{"glass-vth", "1"}}, "start data FF*4"},
        {Settings{{"glass-seg", "8-15"}}, "start data FF*4"},
    }));
    CAPTURE(steps);
    Rig rig{"st7528", settings};
    detail::BlankCauses expected;
    for (const Blank& blank : rig.play(steps).finish().display().blank_because) {
        expected.set(static_cast<std::size_t>(blank.cause));
    }
    CHECK(RunHistory::of(rig.chip).timeline.back().blank_because == expected);
}

TEST_CASE("A day of sleeping and waking keeps exact times in bounded memory") {
    Rig rig{"st7573"};
    rig.play("start data FF");
    const Time on_before = RunHistory::of(rig.chip).time_in[RunState::on];
    std::mt19937 random{1};
    Time on{};
    while (rig.chip.now() < 24h) {
        const Time awake = 1ms * (random() % 50'000);
        rig.data({static_cast<std::uint16_t>(random() % 256)}).wait(awake).cmd({0x2C});
        rig.wait(1ms * (random() % 100'000)).cmd({0x28});
        on += awake + 2us;
    }
    const RunHistory run = RunHistory::of(rig.chip);
    CHECK(run.time_in[RunState::on] == on_before + on);
    CHECK(run.time_in.total() == rig.chip.now());
    CHECK(run.timeline.size() <= detail::StateTimeline::capacity);
    CHECK(run.timeline.size() > detail::StateTimeline::capacity / 8);
    for (std::size_t n = 1; n < run.timeline.size(); ++n) {
        REQUIRE(run.timeline[n].from ==
                run.timeline[n - 1].from + run.timeline[n - 1].time_in.total());
    }
}

TEST_CASE("An idle chip asks for no event, and a long pause is one step") {
    Rig rig{"nt7538"};
    rig.play("start data FF cmd AE");
    CHECK(rig.chip.next_event() == never);
    // Looking at every frame of ten days would take minutes.
    CHECK(rig.wait(240h).chip.notes().size() == 1);
}

TEST_CASE("Going back to a saved state shortens the timeline") {
    Rig rig{"nt7538"};
    const std::vector<std::uint8_t> state = rig.play("start data FF 100ms").chip.save();
    const Time saved_at = rig.chip.now();
    const std::string before = states_of(rig.chip);
    rig.play("100ms cmd AE 100ms").chip.restore(saved_at, state);
    CHECK(states_of(rig.chip) == before);
    CHECK(RunHistory::of(rig.wait(1s).chip).time_in.total() == saved_at + 1s);
}

TEST_CASE("The mean current weighs the datasheet's figures by the time in each state") {
    const auto [name, sleep, typical, maximum] =
        GENERATE(table<const char*, const char*, double, double>({
            {"nt7538", "cmd AE A5", (120 + 0.01) / 2, (160 + 5) / 2.0},
            {"nt7538", "cmd AD 03 AE A5", (120 + 4) / 2.0, (160 + 8) / 2.0},
            {"st7573", "cmd 2C", (85 + 0.5) / 2, 0},
            {"st7586s", "cmd 10", (800 + 20) / 2.0, (1000 + 25) / 2.0},
            {"st7528", "cmd A9", (550 + 0.01) / 2, (650 + 2) / 2.0},
            {"st7530", "cmd 95", (460 + 0.01) / 2, (600 + 2) / 2.0},
            {"st7567", "cmd AE", (150 + 95) / 2.0, (300 + 190) / 2.0},
            {"st7528", "power-off", 550 / 2.0, 650 / 2.0},
        }));
    CAPTURE(name, sleep);
    Rig rig{name};
    const detail::MeanCurrent mean =
        RunHistory::of(rig.start_up().wait(1h).play(sleep).wait(1h).chip).current;
    CHECK(mean.typical == Approx(typical).epsilon(1e-4));
    CHECK(mean.maximum.value_or(0) == Approx(maximum).epsilon(1e-4));
}

TEST_CASE("Every chip states its currents") {
    for (const ChipType* type : chip_types()) {
        CAPTURE(type->name());
        CHECK(RunHistory::of(Rig{type->name()}.start_up().wait(10s).chip).current.typical > 50);
    }
}

TEST_CASE("The bus load is the share of the time that words take") {
    SECTION("as whole words, of 1 us each") {
        Rig rig{"st7573"};
        for (int n = 0; n < 10; ++n) {
            rig.fill(0x55, 1000).wait(9ms);
        }
        CHECK(RunHistory::of(rig.chip).bus_load == Approx(0.01 / seconds(rig.chip.now())));
    }
    SECTION("as edges") {
        PinRig rig{"st7573", on(GENERATE(Bus::spi4, Bus::spi3, Bus::i8080))};
        const Time begun = rig.start_up().chip.now();
        rig.send(Register::data, std::vector<std::uint16_t>(500, 0x55));
        const Time sending = rig.chip.now() - begun;
        rig.chip.advance(100ms);
        CHECK(RunHistory::of(rig.chip).bus_load == Approx(seconds(sending) / 0.1).epsilon(0.1));
    }
}

TEST_CASE("A set-up that a reset took is missed, on every chip") {
    for (const ChipType* type : chip_types()) {
        CAPTURE(type->name());
        const auto after_reset = [&](bool sets_up) {
            Rig rig{type->name()};
            if (type->name() == "st7586s") {
                rig.play("cmd C0 data E3 00"); // Its start-up leaves everything as a reset does.
            }
            rig.play("start data FF*8 100ms reset");
            if (type->name() == "st7586s") {
                rig.play(sets_up ? "cmd C0 data E3 00" : "");
            }
            // Those with parameters as data need a command before their pixels.
            const char* const open = type->name() == "st7586s"  ? "cmd 2C"
                                     : type->name() == "st7530" ? "cmd 5C"
                                                                : "";
            return told(rig.play(sets_up ? "start" : open).play("data FF*8 2000ms"),
                        Rule::lost_setup);
        };
        CHECK_THAT(after_reset(false), Contains("after the reset at") && Contains("for 2"));
        CHECK(after_reset(true).empty());
    }
}

TEST_CASE("A lost set-up names the commands, and points to the reset") {
    Rig rig{"st7586s"};
    rig.play("cmd C0 data E3 00 cmd C3 data 02 start data FF 100ms cmd 28 10");
    rig.chip.mark("sleep.c:7");
    rig.reset().chip.mark("wake.c:3");
    rig.play("5000ms cmd C3 data 02 start 990ms");
    CHECK(rig.broken().empty());
    CHECK(rig.wait(20ms).broken() == Names{"lost-setup"});
    CHECK_THAT(told(rig, Rule::lost_setup), Contains("sending C0h E3h 00h again") &&
                                                Contains("V0 at 16.48 V in place of 12.68 V") &&
                                                !Contains("bias"));
    CHECK(rig.chip.findings().front().where == "sleep.c:7");
}

TEST_CASE("What counts as a lost set-up") {
    const auto [steps, lost] = GENERATE(table<const char*, bool>({
        {"100ms reset 5000ms", false},                     // The display is not used again.
        {"100ms reset data FF 900ms start 5000ms", false}, // It is mended within a second.
        {"100ms reset cmd 2F 24 81 20 AF 5000ms", false},  // The reset value is chosen.
        {"cmd AE reset cmd AF 5000ms", false},             // No picture had been shown.
        {"100ms reset cmd 2F AF", true},                   // It lasts to the end.
        {"100ms cmd E2 28 AE A5 5000ms", false},           // A shut-down.
        {"100ms cmd E2 data FF 5000ms", true},
        {"100ms cmd E2 AF 5000ms", true},
        {"100ms reset cmd AF 600ms reset cmd AF 600ms reset start", true},
        {"100ms reset cmd AF 600ms reset start 5000ms", false},
        {"100ms cmd AE 28 reset cmd 25 81 30 AF 5000ms", true},
        {"100ms cmd AE A5 power-off power-on reset cmd AF", true},
    }));
    CAPTURE(steps);
    Rig rig{"nt7538"};
    CHECK(told(rig.play("start data FF").play(steps), Rule::lost_setup).empty() == !lost);
}

TEST_CASE("Switching on a chip that a reset has put to sleep misses the set-up too") {
    const auto steps = GENERATE(table<const char*, const char*>({
        {"st7573", "start data FF 100ms reset cmd 0C"},
        {"st7586s", "cmd C0 data E3 00 start data FF 100ms reset cmd 29"},
    }));
    Rig rig{std::get<0>(steps)};
    CHECK(rig.play(std::get<1>(steps)).wait(2s).broken() == Names{"lost-setup"});
}

TEST_CASE("An injected reset or power loss is marked, and only the lost set-up is blamed") {
    const std::string upset = GENERATE("reset", "power-loss");
    Rig rig{"st7528"};
    rig.play("start data FF*4").chip.inject(100ms, parse_upset(upset));
    CHECK(rig.play("200ms data FF*4 2000ms").finish().broken() == Names{"lost-setup"});
    const std::vector<detail::InjectedUpset> marks = RunHistory::of(rig.chip).injections;
    REQUIRE(marks.size() == 1);
    CHECK(marks.front().time == 100ms);
    CHECK(marks.front().what == upset);
}

TEST_CASE("The power may go once the LCD supply has discharged") {
    const auto [name, stop, needed] = GENERATE(table<const char*, const char*, Time>({
        {"st7573", "cmd 2C", 250ms},
        {"st7586s", "cmd 28 10", 120ms},
        {"st7586s", "", 200ms}, // In reset.
        {"st7528", "cmd A9", 0ms},
        {"st7530", "cmd AE 95", 0ms},
    }));
    CAPTURE(name, stop);
    const auto cut_after = [name = name, stop = stop](Time wait) {
        Rig rig{name};
        rig.start_up().play(stop).chip.set_reset(rig.chip.now(), *stop == 0);
        rig.chip.set_power(rig.chip.now() + wait, false);
        return rig.broken();
    };
    CHECK(cut_after(needed).empty());
    if (needed > 0ms) {
        CHECK(cut_after(needed - 1us) == Names{"sequence"});
    }
    Rig running{name};
    CHECK_THAT(told(running.play("start power-off"), Rule::sequence), Contains("was running"));
    CHECK(Rig{name}.play("power-off").broken().empty());
}
