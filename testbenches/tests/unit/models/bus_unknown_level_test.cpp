// X on reset, a select, a strobe or a clock, and pins that settle while reset is held. The figures
// are the NT7538's at 3.3 V.
#include "support/pin_rig.hpp"

#include <catch2/catch.hpp>

#include <algorithm>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

Pin clock_of(Bus bus) { return is_8080(bus) ? Pin::wr : is_6800(bus) ? Pin::e : Pin::scl; }

/// Selects the chip, or opens an I2C transfer.
void select(PinRig& rig) {
    if (rig.chip.config().bus == Bus::i2c) {
        rig.set(Pin::sda, false).wait(5us).set(Pin::scl, false).wait(5us);
    } else {
        rig.set(Pin::cs, false).wait(5us);
    }
}

void lapse(PinRig& rig, Pin pin, Level level, Time length) {
    const Level before = rig.sense()[pin];
    rig.set(pin, level).wait(length).set(pin, before).wait(5us);
}

/// An edge through 100 ns of X.
PinRig& blur(PinRig& rig, Pin pin, bool high) {
    return rig.set(pin, Level::x).wait(100ns).set(pin, high);
}

Time tightest(const Chip& chip, Rule rule) {
    for (const Margin& margin : chip.margins()) {
        if (margin.rule == rule) {
            return margin.tightest;
        }
    }
    return never;
}

} // namespace

TEST_CASE("X that may hide a pulse is an error on every bus") {
    for (const Setup& setup : every_setup()) {
        CAPTURE(setup.name());
        const Pin clock = clock_of(setup.bus);
        PinRig rig{setup.type->name(), on(setup.bus)};
        rig.start_up().wait(5us);
        lapse(rig, clock, Level::x, 1us);
        select(rig);
        lapse(rig, clock, Level::z, setup.bus == Bus::i2c ? 50ns : 1000ns);
        CHECK(rig.broken().empty());

        lapse(rig, clock, Level::x, 1us);
        CHECK(rig.chip.count(Rule::unknown_level) == 1);
        lapse(rig, Pin::rst, Level::x, 1ns);
        CHECK(rig.chip.count(Rule::unknown_level) == 2);
        CHECK(rig.broken() == Names{"unknown-level"});
    }
}

TEST_CASE("An X counts if the chip was sensitive to the pin during any part of it") {
    PinRig rig{"nt7538", on(Bus::i8080)};
    rig.start_up().wait(1us).put(0xE3);
    SECTION("a selection inside it") {
        rig.set(Pin::wr, Level::x).wait(1us);
        lapse(rig, Pin::cs, Level::low, 1us);
        rig.set(Pin::wr, true);
    }
    SECTION("a select that strobes") { lapse(rig.set(Pin::wr, false), Pin::cs, Level::x, 1us); }
    SECTION("a strobe that may have begun before the deselection") {
        rig.set(Pin::cs, false).wait(1us).set(Pin::wr, Level::x).wait(1us);
        rig.set(Pin::cs, true).wait(1us).set(Pin::wr, false);
    }
    SECTION("a saved state in the middle of it") {
        rig.set(Pin::cs, false).wait(1us).set(Pin::wr, Level::x).wait(1us).set(Pin::cs, true);
        const std::vector<std::uint8_t> state = rig.wait(1us).chip.save();
        rig.chip = make_chip("nt7538", on(Bus::i8080));
        rig.chip.restore(rig.now(), state);
        rig.set(Pin::wr, true);
    }
    CHECK(rig.wait(1us).broken() == Names{"unknown-level"});
}

TEST_CASE("X on a serial select matters only inside a word") {
    PinRig rig{"nt7538", on(Bus::spi4)};
    select(rig.start_up());
    lapse(rig, Pin::cs, Level::x, 1us);
    CHECK(rig.broken().empty());
    lapse(rig, Pin::scl, Level::high, 1us);
    lapse(rig, Pin::cs, Level::x, 1us);
    CHECK(rig.broken() == Names{"unknown-level"});
}

TEST_CASE("An edge through X is taken at its worst moment for each interval") {
    SECTION("a strobe") {
        PinRig rig{"nt7538", on(Bus::i8080)};
        rig.set(Pin::cs, false).set(Pin::a0, true).wait(1us).set(Pin::a0, false).wait(10ns);
        blur(rig, Pin::wr, false).wait(20ns).put(0xE3).wait(30ns);
        blur(rig, Pin::wr, true).wait(40ns).put(0).wait(20ns);
        blur(rig, Pin::wr, false).wait(1us);
        CHECK(tightest(rig.chip, Rule::address_setup) == 10ns);
        CHECK(tightest(rig.chip, Rule::write_active) == 50ns);
        CHECK(tightest(rig.chip, Rule::data_setup) == 30ns);
        CHECK(tightest(rig.chip, Rule::data_hold) == 40ns);
        CHECK(tightest(rig.chip, Rule::write_idle) == 60ns);
        CHECK(tightest(rig.chip, Rule::write_cycle) == 210ns);
        CHECK(rig.chip.word_count() == 1);
        CHECK(rig.chip.count(Rule::unknown_level) == 0);
    }
    SECTION("a clock and its select") {
        PinRig rig{"nt7538", on(Bus::spi4)};
        blur(rig.wait(1us), Pin::cs, false).wait(10ns);
        blur(rig, Pin::scl, true).wait(20ns);
        blur(rig, Pin::scl, false).wait(30ns);
        blur(rig, Pin::scl, true).wait(40ns);
        blur(rig, Pin::cs, true).wait(1us);
        CHECK(tightest(rig.chip, Rule::select_setup) == 10ns);
        CHECK(tightest(rig.chip, Rule::clock_high) == 20ns);
        CHECK(tightest(rig.chip, Rule::clock_low) == 30ns);
        CHECK(tightest(rig.chip, Rule::clock_period) == 150ns);
        CHECK(tightest(rig.chip, Rule::select_hold) == 40ns);
    }
    SECTION("I2C") {
        PinRig rig{"st7528", on(Bus::i2c)};
        blur(rig.wait(1us), Pin::sda, false).wait(1us);
        blur(rig, Pin::scl, false).wait(2us);
        blur(rig, Pin::scl, true).wait(3us);
        blur(rig, Pin::sda, true).wait(1us);
        CHECK(tightest(rig.chip, Rule::start_hold) == 1us);
        CHECK(tightest(rig.chip, Rule::clock_low) == 2us);
        CHECK(tightest(rig.chip, Rule::stop_setup) == 3us);
        CHECK(rig.broken().empty());
    }
    SECTION("reset") {
        PinRig rig{"nt7538", on(Bus::spi4)};
        blur(rig.wait(1us), Pin::rst, false).wait(9950ns);
        blur(rig, Pin::rst, true).wait(1us);
        CHECK(tightest(rig.chip, Rule::reset_width) == 9950ns);
    }
}

TEST_CASE("Pins may settle in any order while reset is held") {
    for (const Setup& setup : every_setup()) {
        std::vector<Pin> pins{Pin::cs, Pin::scl, Pin::sda};
        if (is_parallel(setup.bus)) {
            pins = is_8080(setup.bus) ? std::vector{Pin::cs, Pin::wr, Pin::rd}
                                      : std::vector{Pin::cs, Pin::e, Pin::rw};
        }
        do {
            for (const Time pitch : {0ns, 1ns, 100ns}) {
                CAPTURE(setup.name(), pins, pitch.count());
                PinRig rig{setup.type->name(), on(setup.bus)};
                const Pins idle = rig.chip.idle_pins();
                rig.set(Pin::rst, false).put(0);
                for (const Pin pin : pins) {
                    rig.set(pin, idle[pin] == Level::low);
                }
                rig.wait(1us);
                for (const Pin pin : pins) {
                    rig.set(pin, idle[pin]).wait(pitch);
                }
                rig.release_data().wait(1ms).set(Pin::rst, true).wait(200ms);
                CHECK(rig.broken().empty());
                CHECK(rig.chip.word_count() == 0);
            }
        } while (std::next_permutation(pins.begin(), pins.end()));
    }
}

TEST_CASE("A reset may stop the MPU inside a word, but a whole word in reset is still lost") {
    for (const Setup& setup : every_setup()) {
        CAPTURE(setup.name());
        const Pin clock = clock_of(setup.bus);
        PinRig rig{setup.type->name(), on(setup.bus)};
        const Pins idle = rig.chip.idle_pins();
        select(rig.put(0));
        rig.set(clock, rig.sense()[clock] == Level::low).wait(1us);
        rig.set(Pin::rst, false).wait(1ns);
        for (const Pin pin : {clock, Pin::cs, Pin::sda}) {
            rig.set(pin, idle[pin]).wait(1ns);
        }
        CHECK(rig.release_data().wait(1ms).broken().empty());
        if (setup.bus != Bus::i2c) {
            rig.send(Register::command, {0x00});
            CHECK(rig.wait(1us).broken() == Names{"reset-recovery"});
        }
    }
}
