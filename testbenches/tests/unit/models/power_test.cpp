// Cutting the power, and upsets.
#include "support/pin_rig.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using Kind = Upset::Kind;

Rig& cycle_power(Rig& rig) {
    rig.chip.set_power(rig.chip.now(), false);
    rig.chip.set_power(rig.chip.now() + 1s, true);
    return rig;
}

Rig& strike(Rig& rig, const char* upset) {
    rig.chip.inject(rig.chip.now(), parse_upset(upset));
    return rig;
}

} // namespace

TEST_CASE("After a power cycle a chip has lost DDRAM and needs a reset") {
    for (const ChipType* type : chip_types()) {
        CAPTURE(type->name());
        Rig rig{type->name()};
        REQUIRE_FALSE(rig.start_up().data({0xFF, 0xFF, 0xFF}).lit().empty());
        cycle_power(rig);
        CHECK(rig.chip.ram() == type->make_chip({}, {}).ram());
        CHECK(rig.start_up().chip.count(Rule::no_reset) == 1);
        CHECK(cycle_power(rig).reset().start_up().chip.count(Rule::no_reset) == 1);
    }
}

TEST_CASE("An unpowered chip loses words and says so, also after it was saved") {
    Rig off{"nt7538"};
    off.chip.set_power(off.chip.now(), false);
    Rig rig{"nt7538"};
    rig.chip.restore(1s, off.chip.save());
    CHECK_FALSE(rig.chip.powered());
    CHECK(rig.data({0xFF, 0xFF}).blank() == Names{"power-off"});
    CHECK(rig.broken() == Names{"unpowered"});
    CHECK(rig.chip.count(Rule::unpowered) == 2);
    CHECK(rig.chip.ram() == make_chip("nt7538").ram());
    CHECK_THROWS_WITH(rig.chip.set_power(-1ns, true), Catch::Contains("between 0 and"));
}

TEST_CASE("A UC1701 must be off for more than 10 ms") {
    for (const Time off : {Time{10ms}, Time{11ms}}) {
        Chip chip = make_chip("uc1701");
        chip.set_power(1s, false);
        const std::uint64_t before = chip.count(Rule::sequence);
        chip.set_power(1s + off, true);
        CHECK(chip.count(Rule::sequence) - before == (off == 10ms ? 1 : 0));
    }
}

TEST_CASE("An unpowered chip sees nothing of its pins") {
    Chip chip = make_chip("nt7538", on(Bus::spi4));
    chip.set_power(0s, false);
    for (int n = 0; n < 20; ++n) {
        chip.drive(n * 1ns, n % 3 == 0 ? chip.idle_pins() : n % 3 == 1 ? Pins{} : floating);
    }
    chip.advance(1s);
    CHECK(broken_rules(chip).empty());
}

TEST_CASE("Upsets parse back, and a wrong one lists the right ones") {
    for (const char* name : {"reset", "power-loss", "cmd=A1", "lose-word", "nack"}) {
        CHECK(to_string(parse_upset(name)) == name);
    }
    CHECK(parse_upset("CMD=0xaf").code == 0xAF);
    for (const char* wrong : {"cmd", "cmd=", "cmd=1FF", "cmd=A1x", "lightning"}) {
        CHECK_THROWS_WITH(parse_upset(wrong), Catch::Contains("power-loss"));
    }
    CHECK_THROWS_WITH(make_chip("nt7538").inject(0s, {Kind::nack}), Catch::Contains("i2c"));
}

TEST_CASE("Each upset does its harm") {
    Rig rig{"nt7538"};
    CHECK(strike(rig.start_up().data({0x01}), "cmd=A1").lit() == Lit{{131, 0}});
    CHECK(strike(rig, "lose-word").data({0x02, 0x04}).lit() == Lit{{131, 0}, {130, 2}});
    CHECK(strike(rig, "reset").blank().count("display-off") == 1);
    CHECK(rig.start_up().lit() == Lit{{0, 0}, {1, 2}});
    CHECK(strike(rig, "power-loss").start_up().lit().empty());
    CHECK(rig.broken().empty());
}

TEST_CASE("After an upset the master is blamed for its own mistakes alone") {
    Rig rig{"st7586s"};
    // The reset closes the stream, so the chip drops this data.
    strike(rig.start_up(), "reset").data({0xFF, 0xFF});
    // Without its command, this parameter is data that nothing asked for.
    strike(rig, "lose-word").cmd({0x36}).data({0x00});
    CHECK(rig.broken().empty());
    CHECK(rig.cmd({0x29}).data({0x00}).broken() == Names{"unexpected-data"});
}

TEST_CASE("An injection waits for a pause between transfers") {
    PinRig rig{"nt7538", on(Bus::spi4)};
    rig.start_up();
    rig.chip.inject(rig.chip.now() + 2us, {Kind::lose_word}); // A word takes about 1 us.
    rig.send(Register::data, {1, 2, 3, 4, 5});
    rig.send(Register::data, {6, 7});
    CHECK(Values(rig.chip.ram().begin(), rig.chip.ram().begin() + 7) ==
          Values{1, 2, 3, 4, 5, 7, 0});
}

TEST_CASE("An injected nack refuses one transfer") {
    Rig rig{"st7528", {}, on(Bus::i2c)};
    strike(rig, "nack");
    for (const bool acknowledged : {false, true}) {
        rig.chip.i2c_start(rig.chip.now());
        CHECK(rig.chip.i2c_write(rig.chip.now(), 0x78) == acknowledged);
        rig.chip.i2c_stop(rig.chip.now());
    }
}

TEST_CASE("An injection that the run never reaches is noted") {
    Rig rig{"nt7538"};
    rig.chip.inject(1h, {Kind::reset});
    CHECK(rig.start_up().finish().chip.count(Rule::unused_injection) == 1);
    CHECK(rig.broken().empty());
}

} // namespace lcdsim::test
