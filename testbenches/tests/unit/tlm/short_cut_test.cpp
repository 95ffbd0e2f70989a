// Each short cut against the long way, which a chip takes for all input that it records on a tape.
#include "figures/numbers.hpp"
#include "inspection/inlet.hpp"
#include "inspection/tape.hpp"
#include "support/mischief.hpp"
#include "support/pin_rig.hpp"
#include "target_bench.hpp"

#include <catch2/catch.hpp>

#include <deque>
#include <numeric>
#include <tuple>

namespace lcdsim::tlm_test {
namespace {

using namespace std::chrono_literals;
using detail::Tape;
using test::Mischief;

Tape long_way() {
    Tape tape;
    tape.shuns_short_ways = true;
    return tape;
}

/// What can be asked without making the chip catch up with gathered bytes.
auto outward_signs(const Chip& chip) {
    std::uint64_t repeats = 0;
    for (const Finding& finding : chip.findings()) {
        repeats += finding.count;
    }
    return std::tuple{repeats, chip.next_event(), chip.output()};
}

bool are_alike(const Chip& a, const Chip& b) {
    return a.now() == b.now() && a.word_count() == b.word_count() && a.explain() == b.explain() &&
           outward_signs(a) == outward_signs(b) && a.save() == b.save();
}

/// A target that is written at its plain addresses, or one that must decode them and records.
class Way {
public:
    Way(Chip made, bool is_long)
        : lcd{sc_core::sc_gen_unique_name("lcd"), std::move(made)}, chip{lcd.chip()}, is_long_{
                                                                                          is_long} {
        cpu.socket.bind(lcd.socket);
        lcd.set_reporting(false);
        Tape::record(chip, is_long ? &tape : nullptr);
    }

    void write(Register reg, Bytes bytes) {
        const std::uint64_t address = reg == Register::data ? data_address : command_address;
        cpu.write(address + (is_long_ ? 2 : 0), std::move(bytes));
    }

    void start_up() {
        reset(lcd, cpu.delay);
        for (const test::Step& step : test::start_up(chip.type().name())) {
            write(step.reg, {step.words.begin(), step.words.end()});
            cpu.delay += to_sc_time(step.then_wait);
        }
    }

    /// Does something behind the target's back, and may then open a stream.
    void disturb(Mischief& mischief) {
        switch (mischief.next() % 8) {
        case 0: mischief.strike(chip); break;
        case 1: mischief.send_command(chip); break;
        case 2: chip.restore(chip.now(), chip.save()); break;
        case 3: cpu.delay -= ns(1000); return;
        case 4: cpu.delay += ns(1000 * mischief.next()); return;
        default: mischief.send_command(chip, CommandInfo::Kind::addressing); break;
        }
        mischief.send_command(chip, CommandInfo::Kind::write_ram);
        cpu.delay = to_sc_time(chip.now());
    }

    Tape tape = long_way();
    Initiator cpu{sc_core::sc_gen_unique_name("cpu")};
    TlmTarget<> lcd;
    Chip& chip;

private:
    bool is_long_;
};

/// Returns whether the two showed the same after every access.
bool send_pixels(Mischief& mischief, Way& quick, Way& slow) {
    const bool as_bursts = mischief.next() % 4 == 0;
    bool same = true;
    for (int left = 1 + mischief.next() * (mischief.next() < 16 ? 6 : 1); left > 0;) {
        Bytes bytes(as_bursts ? 2U + mischief.next() : 1U);
        std::generate(bytes.begin(), bytes.end(), [&] { return mischief.next(); });
        left -= static_cast<int>(bytes.size());
        quick.write(Register::data, bytes);
        slow.write(Register::data, bytes);
        same = same && outward_signs(quick.chip) == outward_signs(slow.chip) &&
               quick.cpu.delay == slow.cpu.delay;
    }
    return same;
}

} // namespace

TEST_CASE("Gathered bytes and plain bursts do what words taken one by one do") {
    std::deque<Way> ways;
    for (const test::Setup& setup : test::every_setup()) {
        if (is_8080(setup.bus)) {
            ways.emplace_back(setup.type->make_chip(test::on(setup.bus), {}), false);
            ways.emplace_back(setup.type->make_chip(test::on(setup.bus), {}), true);
        }
    }
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    for (std::uint32_t n = 0; n < ways.size(); n += 2) {
        Way& quick = ways[n];
        Way& slow = ways[n + 1];
        CAPTURE(quick.chip.type().name(), to_string(quick.chip.config().bus));
        quick.start_up();
        slow.start_up();
        for (std::uint32_t round = 0; round < 120 / test::thinning; ++round) {
            CAPTURE(round);
            Mischief mischief{1000 * n + round, 2000};
            Mischief twin = mischief;
            quick.disturb(mischief);
            slow.disturb(twin);
            REQUIRE(send_pixels(mischief, quick, slow));
            REQUIRE((round % 4 != 0 || are_alike(quick.chip, slow.chip)));
        }
        CHECK(are_alike(quick.chip, slow.chip));
        CHECK(slow.tape.calls.size() >= slow.chip.word_count());
    }
}

TEST_CASE("Bytes that cause a finding are never gathered") {
    struct Case {
        const char* chip;
        const char* steps;
        std::size_t room;
    };
    const std::vector<Case> cases{
        {"nt7538", "start cmd B0 18 01 data 00", 2},
        {"nt7538", "start cmd B0 18 03 data 00", 0},
        {"nt7538", "start cmd B9 data 00", 0},
        {"st7528", "start data 00*500", 28},
        {"st7573", "start cmd 47 data 00", 0},
        {"st7586s", "start data 00", 1024},
        {"st7586s", "start cmd 39 2C data 00", 0},
        {"st7586s", "start cmd 2B data 00 00 00 A0 cmd 2C data 00", 0},
    };
    for (const Case& one : cases) {
        CAPTURE(one.chip, one.steps);
        detail::Inlet inlet;
        test::Rig rig{one.chip};
        inlet.open(rig.play(one.steps).chip);
        CHECK(inlet.room == one.room);
    }
}

TEST_CASE("A run of the ST7530's 65K pixels stores what single bytes do, and nothing beyond") {
    Bytes pixels(100);
    std::iota(pixels.begin(), pixels.end(), std::uint8_t{0xC9});
    for (const char* directions : {"00 00", "00 01", "02 00", "02 01"}) {
        CAPTURE(directions);
        const std::string steps =
            std::string{"start data FF*200 cmd BC data "} + directions + " 01 cmd 5C";
        test::Rig run{"st7530"};
        test::Rig singles{"st7530"};
        run.play(steps);
        run.chip.write(run.chip.now(), {}, Register::data, pixels.data(), 100);
        singles.play(steps);
        for (const std::uint8_t value : pixels) {
            singles.data({value});
        }
        CHECK((run.chip.ram() == singles.chip.ram()));
    }
}

TEST_CASE("Every reader sees the bytes that were gathered") {
    TargetBench bench;
    Chip& chip = bench.lcd.chip();
    std::uint8_t sent = 0;
    const auto send_three = [&] {
        for (int n = 0; n < 3; ++n) {
            bench.cpu.write(data_address, {++sent});
        }
    };
    send_three();
    CHECK(chip.now() == from_sc_time(bench.cpu.delay));
    send_three();
    CHECK(chip.word_count() == 6);
    send_three();
    CHECK(chip.peek(Register::data) == 9);
    send_three();
    CHECK(bench.cpu.debug_read(ram_address + 9, 3) == Bytes{10, 11, 12});
    send_three();
    const Bytes& kept = chip.ram();
    CHECK(kept[14] == 15);
    send_three();
    CHECK(kept[17] == 18);
}

TEST_CASE("An inlet has room for the rest of a page, until the chip is called") {
    test::Rig rig{"nt7538"};
    rig.start_up().data({0x11});
    detail::Inlet inlet;
    inlet.open(rig.chip);
    CHECK(inlet.room == 131);
    const Time now = inlet.latest;
    CHECK(inlet.takes(now));
    CHECK_FALSE(inlet.takes(now - 1ns));
    CHECK_FALSE(inlet.takes(now + 1ms)); // A line is latched before that.
    rig.chip.drive(now, rig.chip.idle_pins());
    CHECK_FALSE(inlet.takes(now));
}

TEST_CASE("Noise on the pins and in words does the same by the short ways") {
    for (std::uint32_t seed = 0; seed < 60 / test::thinning; ++seed) {
        Tape tape = long_way();
        Mischief mischief{seed, 2000};
        Mischief twin = mischief;
        Chip quick = mischief.make_chip();
        Chip slow = twin.make_chip();
        Tape::record(slow, &tape);
        CAPTURE(seed);
        bool same = true;
        while (same && !mischief.done()) {
            mischief.strike(quick);
            twin.strike(slow);
            same = outward_signs(quick) == outward_signs(slow);
        }
        CHECK((same && are_alike(quick, slow)));
    }
}

TEST_CASE("A master's traffic does the same by the short ways, down to the spike filter") {
    for (const test::Setup& setup : test::every_setup()) {
        CAPTURE(setup.name());
        Tape tape = long_way();
        test::PinRig quick{setup.type->name(), test::on(setup.bus)};
        test::PinRig slow{setup.type->name(), test::on(setup.bus)};
        Tape::record(slow.chip, &tape);
        const Rule pulse = is_parallel(setup.bus) ? Rule::write_active : Rule::clock_high;
        for (test::PinRig* rig : {&quick, &slow}) {
            rig->start_up();
            for (const Time length : {Time{1us}, 50ns + detail::tick, Time{50ns}, Time{1us}}) {
                rig->master->set_interval(pulse, length);
                rig->send(Register::data, {0x5A, 0xFF, 0x00, 0x81});
            }
        }
        CHECK(are_alike(quick.chip, slow.chip));
    }
}

} // namespace lcdsim::tlm_test
