// What must hold on every chip and bus, whatever happens to it.
#include "support/mischief.hpp"
#include "support/pin_rig.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <fstream>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;

namespace {

void play(Mischief& mischief, Chip& chip, int deeds) {
    for (int n = 0; n < deeds; ++n) {
        mischief.strike(chip);
    }
}

/// Starts the chip over its words and draws something, with DDRAM cleared first.
std::vector<double> restart(Rig& rig) {
    const std::vector<std::uint8_t> zeros(rig.chip.ram().size());
    rig.chip.poke_ram(0, zeros.data(), zeros.size());
    rig.chip.set_temperature(rig.chip.now(), 25);
    rig.reset();
    std::vector<double> seen{static_cast<double>(rig.chip.peek(Register::command))};
    rig.start_up().data({0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC});
    const DisplayState state = rig.display();
    seen.insert(seen.end(), {state.v0, state.frame_hz, state.rms_on, state.rms_off});
    for (const Dot& dot : rig.lit()) {
        seen.push_back(dot.seg + 1e3 * dot.com + 1e6 * dot.code);
    }
    return seen;
}

} // namespace

TEST_CASE("Noise never stalls a chip, and a reset restores its first state") {
    std::uint32_t seed = 0;
    for (const Setup& setup : every_setup()) {
        CAPTURE(setup.name(), ++seed);
        Rig fresh{setup.type->name(), {}, on(setup.bus)};
        Rig abused{setup.type->name(), {}, on(setup.bus)};
        Mischief{seed, 20'000 / thinning}.strike_until_done(abused.chip);
        Mischief::look_at(abused.chip);
        CHECK(abused.chip.findings().size() < 250);
        abused.chip.drive(abused.chip.now() + 1us, abused.chip.idle_pins());
        CHECK(restart(abused.wait(1us)) == restart(fresh));
    }
}

TEST_CASE("A run that is saved and restored midway ends like one that is not") {
    for (std::uint32_t seed = 0; seed < 150 / thinning; ++seed) {
        Mischief mischief{seed, 4000};
        Mischief twin = mischief;
        Chip straight = mischief.make_chip();
        Chip resumed = twin.make_chip();
        CAPTURE(seed, straight.type().name(), to_string(straight.config().bus));
        play(mischief, straight, 300);

        const Time shift = 1s * (seed % 3);
        resumed.restore(straight.now() + shift, straight.save());
        CHECK(resumed.output() == straight.output());
        twin = mischief;
        play(mischief, straight, 300);
        play(twin, resumed, 300);

        CHECK(resumed.now() == straight.now() + shift);
        CHECK((resumed.ram() == straight.ram()));
        CHECK((resumed.dots().codes == straight.dots().codes));
        CHECK(resumed.display_state().v0 == straight.display_state().v0);
        REQUIRE(resumed.findings().size() == straight.findings().size());
        for (std::size_t n = 0; n < resumed.findings().size(); ++n) {
            CHECK(resumed.findings()[n].count == straight.findings()[n].count);
            CHECK(resumed.findings()[n].first == straight.findings()[n].first + shift);
        }
    }
}

// The files of each format stand for what users have stored. They must never be made anew.
TEST_CASE("A state saved in format 1 opens whole") {
    for (const std::string name : {"nt7538", "st7573", "st7586s", "st7528", "st7530"}) {
        CAPTURE(name);
        Rig expected{name, {{"temperature", "40"}}};
        expected.cmd({0xEB});
        if (name == "st7573") {
            expected.cmd({0x02});
        }
        expected.start_up().data({0xDB, 0x18, 0xC3, 0x01, 0x80}).settle();

        std::ifstream file{LCDSIM_STATES "/" + name + "-format1.bin", std::ios::binary};
        Rig opened{name};
        opened.chip.restore(1s, {std::istreambuf_iterator<char>{file}, {}});
        CHECK(lit(opened.chip.dots()) == expected.lit());
        CHECK(opened.data({0xFF}).lit() == expected.data({0xFF}).lit());
        CHECK(opened.display().v0 == expected.display().v0);
        CHECK(opened.chip.config().temperature == 40);
        CHECK(opened.broken() == expected.broken());
        CHECK_FALSE(opened.broken().empty());
    }
}

TEST_CASE("A state saved in format 2 opens whole") {
    for (const std::string name : {"nt7538", "st7573", "st7586s", "st7528", "st7530"}) {
        CAPTURE(name);
        // Too hot, so that a fault stands; and part of the glass shows DDRAM that was not written.
        const Settings board{{"temperature", "90"}, {"glass-com", "0-7"}};
        Rig expected{name, board};
        expected.start_up().data({0xDB, 0x18, 0xC3, 0x01, 0x80}).settle();

        std::ifstream file{LCDSIM_STATES "/" + name + "-format2.bin", std::ios::binary};
        Rig opened{name, {board.back()}};
        opened.chip.restore(1s, {std::istreambuf_iterator<char>{file}, {}});
        CHECK(opened.data({0xFF}).lit() == expected.data({0xFF}).lit());
        const auto told = [](Rig& rig) {
            std::string text;
            for (const Finding& finding : rig.finish().chip.findings()) {
                text += fmt::format("{} {}; {}\n", finding.count, finding.message, finding.advice);
            }
            return text;
        };
        CHECK(told(opened) == told(expected));
        CHECK(opened.chip.count(Rule::out_of_range) == 1);
        CHECK(opened.chip.count(Rule::unwritten_ram) == 1);
    }
}

TEST_CASE("A state saved in format 3 opens whole") {
    for (const std::string name : {"nt7538", "st7573", "st7586s", "st7528", "st7530"}) {
        CAPTURE(name);
        // It was saved with a note, and when an upset was about to lose a word.
        Rig expected{name};
        expected.start_up().data({0xDB, 0x18, 0xC3, 0x01, 0x80});

        std::ifstream file{LCDSIM_STATES "/" + name + "-format3.bin", std::ios::binary};
        Rig opened{name};
        opened.chip.restore(1s, {std::istreambuf_iterator<char>{file}, {}});
        CHECK(opened.data({0x55, 0xFF}).lit() == expected.data({0xFF}).lit());
        CHECK(opened.chip.registers() == expected.chip.registers());
        REQUIRE(opened.chip.count(Rule::flicker) == 1);
        CHECK(opened.chip.notes().back().where == "menu.c:7");
    }
}

TEST_CASE("A damaged or foreign state is refused and changes nothing") {
    Rig rig{"st7528"};
    const std::vector<std::uint8_t> good = rig.start_up().data({1, 2, 3}).chip.save();
    const auto refusal = [&](const std::vector<std::uint8_t>& state) -> std::string {
        try {
            rig.chip.restore(0s, state);
        } catch (const Error& error) {
            CHECK(rig.chip.save() == good);
            return error.what();
        }
        return "accepted";
    };
    CHECK_THAT(refusal({}), Catch::Contains("not a state"));
    CHECK_THAT(refusal({good.begin(), good.end() - 1}), Catch::Contains("damaged"));
    std::vector<std::uint8_t> altered = good;
    altered[good.size() / 2] ^= 1;
    CHECK_THAT(refusal(altered), Catch::Contains("damaged"));
    altered[6] = 99;
    CHECK_THAT(refusal(altered), Catch::Contains("format 99"));
    CHECK_THAT(refusal(make_chip("nt7538").save()), Catch::Contains("nt7538"));
    CHECK_THAT(refusal(make_chip("st7528", on(Bus::i2c)).save()), Catch::Contains("i2c"));
    CHECK_THAT(refusal(make_chip("st7528", {}, {{"mode", "1"}}).save()), Catch::Contains("mode=1"));
}

TEST_CASE("Every bus leaves the same dots as whole words do") {
    for (const Setup& setup : every_setup()) {
        CAPTURE(setup.name());
        Mischief source{1, 300};
        Rig words{setup.type->name(), {}, on(setup.bus)};
        words.start_up();
        std::vector<std::uint16_t> pixels;
        while (!source.done()) {
            words.data({pixels.emplace_back(source.next())});
        }
        PinRig pins{setup.type->name(), on(setup.bus)};
        CHECK(pins.start_up().send(Register::data, pixels));
        CHECK((pins.dots().codes == words.dots().codes));
        CHECK(pins.broken() == words.broken());
        CHECK_FALSE(words.lit().empty());
    }
}

TEST_CASE("Time never runs back or wraps") {
    Rig rig{"nt7538"};
    const Time before = rig.start_up().chip.now();
    rig.chip.write(-5s, Register::data, 0x01);
    CHECK(rig.chip.now() == before);
    const std::array<std::uint8_t, 3> bytes{2, 3, 4};
    rig.chip.write(never, never, Register::data, bytes.data(), bytes.size());
    CHECK(rig.chip.now() == max_time);
    CHECK(rig.chip.drive(never, rig.chip.idle_pins()) == never);
    CHECK(rig.chip.ram()[3] == 4);
}
