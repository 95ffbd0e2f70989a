// Warnings about the pins themselves: floating, never addressed, read too early.
#include "support/pin_rig.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

/// The messages, once the input has ended.
std::string verdict(PinRig& rig) {
    rig.wait(1us).chip.finish(rig.now());
    std::string messages;
    for (const Finding& finding : rig.chip.findings()) {
        messages += std::string{to_string(finding.rule)} + ": " + finding.message + "\n";
    }
    return messages;
}

void pulse(PinRig& rig, Pin pin, int times) {
    const bool idle = rig.chip.idle_pins()[pin] == Level::high;
    while (times-- > 0) {
        rig.wait(2us).set(pin, !idle).wait(2us).set(pin, idle);
    }
}

} // namespace

TEST_CASE("A control pin may float for less than a millisecond, and before the first reset") {
    const auto [pin, level] = GENERATE(table<Pin, Level>(
        {{Pin::rst, Level::z}, {Pin::cs, Level::x}, {Pin::a0, Level::z}, {Pin::rd, Level::z}}));
    PinRig rig{"nt7538", on(Bus::i8080)};
    const Level idle = rig.chip.idle_pins()[pin];
    rig.wait(1us).set(pin, level).wait(5ms).set(pin, idle).wait(1us).start_up();
    rig.wait(1us).set(pin, level).wait(999us).set(pin, idle).wait(5ms);
    CHECK(rig.broken().empty());
    rig.set(pin, level).wait(1ms);
    CHECK(rig.chip.count(Rule::floating_pin) == 1);
    CHECK(rig.wait(5ms).chip.count(Rule::floating_pin) == 1);
}

TEST_CASE("A pin that floats for longer than its waiver is reported") {
    const bool outlasts = GENERATE(true, false);
    PinRig rig{"nt7538", on(Bus::spi4)};
    rig.start_up();
    RuleSetting setting;
    setting.waived = {{Time{}, rig.now() + 10ms}};
    rig.chip.set_rule(Rule::floating_pin, setting);
    rig.set(Pin::a0, Level::z).wait(outlasts ? 11ms : 9ms);
    rig.set(Pin::a0, outlasts && GENERATE(true, false) ? Level::z : Level::low).wait(5ms);
    rig.chip.finish(rig.now());
    CHECK(rig.chip.has_findings(Severity::warning) == outlasts);
}

TEST_CASE("A pin that is X from the start has until the first word") {
    const bool is_set = GENERATE(true, false);
    PinRig rig{"nt7538", on(Bus::i8080)};
    rig.set(Pin::rd, Level::x).wait(1us).master->reset({}, 5ms);
    CHECK(rig.wait(5ms).broken().empty());
    rig.set(Pin::rd, is_set ? Level::high : Level::x).wait(1us).send(Register::command, {0xE3});
    CHECK(rig.wait(1us).broken() == (is_set ? Names{} : Names{"floating-pin"}));
}

TEST_CASE("Traffic that gives no word is reported on every bus") {
    for (const Setup& setup : every_setup()) {
        CAPTURE(setup.name());
        const Pin clock = is_8080(setup.bus) ? Pin::wr : is_6800(setup.bus) ? Pin::e : Pin::scl;
        PinRig quiet{setup.type->name(), on(setup.bus)};
        quiet.set(clock, Level::x).wait(1us).set(clock, quiet.chip.idle_pins()[clock]);
        CHECK(verdict(quiet).empty());

        PinRig unknown{setup.type->name(), on(setup.bus)};
        CHECK_THAT(verdict(unknown.set(clock, Level::x)), Catch::Contains("X or Z"));

        PinRig deselected{setup.type->name(), on(setup.bus)};
        pulse(deselected, clock, 16);
        CHECK_THAT(verdict(deselected), Catch::StartsWith("never-addressed"));

        // The same pulses are then another device's.
        PinRig sharing{setup.type->name(), on(setup.bus)};
        pulse(sharing, clock, 16);
        CHECK(verdict(sharing.wait(2us).start_up()).empty());
    }
}

TEST_CASE("Eight selections in a row without a clock or strobe get a note, once words have come") {
    for (const Setup& setup : every_setup()) {
        if (setup.bus == Bus::i2c) {
            continue;
        }
        CAPTURE(setup.name());
        PinRig rig{setup.type->name(), on(setup.bus)};
        pulse(rig, Pin::cs, 20);
        pulse(rig.wait(1us).start_up(), Pin::cs, 7);
        // A caller may move the select as a pin, and send the words whole.
        rig.wait(1us).set(Pin::cs, false).wait(1us).chip.write(rig.now(), Register::data, 0);
        pulse(rig.wait(1us).set(Pin::cs, true), Pin::cs, 7);
        CHECK(rig.wait(1us).chip.count(Rule::no_clock) == 0);
        pulse(rig, Pin::cs, 1);
        CHECK(rig.wait(1us).chip.count(Rule::no_clock) == 1);
        CHECK(rig.broken().empty());
    }
}

TEST_CASE("A select that is timed against the strobe may not move inside it") {
    for (const Setup& setup : every_setup()) {
        if (!is_8080(setup.bus) || !setup.type->bus_spec(setup.bus, 3.3).limit(Rule::select_hold)) {
            continue;
        }
        PinRig rig{setup.type->name(), on(setup.bus)};
        rig.start_up().wait(1us).put(0xE3).set(Pin::wr, false).wait(10ns).set(Pin::cs, false);
        rig.wait(1us).set(Pin::cs, true).wait(20ns).set(Pin::wr, true).wait(1us);
        REQUIRE(rig.broken() == Names{"select-hold", "select-setup"});
        CHECK(rig.chip.findings()[0].worst == -10ns);
        CHECK(rig.chip.findings()[1].worst == -20ns);
    }
}

TEST_CASE("Only the ST7528 needs its chip select on I2C") {
    PinRig gated{"st7528", on(Bus::i2c)};
    CHECK_THAT(verdict(gated.set(Pin::cs, true).start_up()), Catch::Contains("select was high"));
    PinRig plain{"st7530", on(Bus::i2c)};
    CHECK(verdict(plain.set(Pin::cs, true).start_up()).empty());
}

TEST_CASE("A read must outlast the access time") {
    const Time length = GENERATE(Time{139ns}, Time{140ns});
    PinRig rig{"nt7538", on(Bus::i8080)};
    rig.start_up().master->set_interval(Rule::read_active, length);
    rig.master->read(Register::command);
    CHECK(rig.wait(1us).broken() == (length < 140ns ? Names{"access-time"} : Names{}));
}

TEST_CASE("Words in a reset are told apart from early ones, and X from low") {
    PinRig rig{"st7586s", on(Bus::i8080)};
    rig.wait(1us).set(Pin::rst, false).wait(20us).send(Register::command, {0x00});
    rig.wait(1us).set(Pin::rst, Level::x).wait(1us).send(Register::command, {0x00});
    CHECK_THAT(rig.wait(1us).chip.display_state().blank_because.at(0).advice,
               Catch::Contains("X or Z"));
    rig.set(Pin::rst, true).wait(1us).send(Register::command, {0x00});
    const std::vector<Finding>& findings = rig.wait(1us).chip.findings();
    REQUIRE(findings.size() == 3);
    CHECK_THAT(findings[0].advice, Catch::Contains("raise the reset pin"));
    CHECK_THAT(findings[1].message, Catch::Contains("X or Z") && !Catch::Contains("low"));
    CHECK(findings[2].advice.empty());
    CHECK(findings[2].worst > 1us);
}

TEST_CASE("A run of stated length is judged when the input ends too") {
    for (int sent = 1; sent <= 4; ++sent) {
        Rig rig{"st7528", {}, on(Bus::spi3)};
        for (int n = 0; n < sent; ++n) {
            rig.chip.spi_write(rig.chip.now() + 1us, n == 0 ? 0xE8 : 0x01);
        }
        CHECK(rig.finish().broken() == (sent == 4 ? Names{} : Names{"missing-parameter"}));
    }
}

TEST_CASE("A clock on the pad is measured against its range") {
    const Time half_period = GENERATE(Time{20us}, Time{19us});
    PinRig rig{"st7530", on(Bus::i8080), {{"clock", "pin"}}};
    for (int edge = 0; edge < 100; ++edge) {
        rig.wait(half_period).set(Pin::cl, edge % 2 != 0);
    }
    CHECK_THAT(verdict(rig),
               Catch::Equals(
                   half_period == 20us
                       ? ""
                       : "out-of-range: the external clock is 26.32 kHz; its limit is 26 kHz\n"));
}
