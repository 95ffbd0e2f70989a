// Each fast path against the full one.
#include "figures/numbers.hpp"
#include "inspection/chip_access.hpp"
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
using detail::ChipAccess;
using test::Mischief;

/// What is cheap enough to compare after every access.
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
class Platform {
public:
    Platform(Chip made, bool is_full)
        : lcd{sc_core::sc_gen_unique_name("lcd"), std::move(made)}, chip{lcd.chip()}, is_full_{
                                                                                          is_full} {
        cpu.socket.bind(lcd.socket);
        lcd.set_reporting(false);
        ChipAccess::use_fast_paths(chip, !is_full);
    }

    void write(Register reg, Bytes bytes) {
        const std::uint64_t address = reg == Register::data ? data_address : command_address;
        cpu.write(address + (is_full_ ? 2 : 0), std::move(bytes));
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

    Initiator cpu{sc_core::sc_gen_unique_name("cpu")};
    TlmTarget<> lcd;
    Chip& chip;

private:
    bool is_full_;
};

/// Returns whether the two showed the same after every access.
bool send_pixels(Mischief& mischief, Platform& fast, Platform& full) {
    const bool as_bursts = mischief.next() % 4 == 0;
    bool same = true;
    for (int left = 1 + mischief.next() * (mischief.next() < 16 ? 6 : 1); left > 0;) {
        Bytes bytes(as_bursts ? 2U + mischief.next() : 1U);
        std::generate(bytes.begin(), bytes.end(), [&] { return mischief.next(); });
        left -= static_cast<int>(bytes.size());
        fast.write(Register::data, bytes);
        full.write(Register::data, bytes);
        same = same && outward_signs(fast.chip) == outward_signs(full.chip) &&
               fast.cpu.delay == full.cpu.delay;
    }
    return same;
}

} // namespace

TEST_CASE("Single bytes and bursts do what words taken one by one do") {
    std::deque<Platform> platforms;
    for (const test::Setup& setup : test::every_setup()) {
        if (is_8080(setup.bus)) {
            platforms.emplace_back(setup.type->make_chip(test::on(setup.bus), {}), false);
            platforms.emplace_back(setup.type->make_chip(test::on(setup.bus), {}), true);
        }
    }
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    for (std::uint32_t n = 0; n < platforms.size(); n += 2) {
        Platform& fast = platforms[n];
        Platform& full = platforms[n + 1];
        CAPTURE(fast.chip.type().name(), to_string(fast.chip.config().bus));
        fast.start_up();
        full.start_up();
        for (std::uint32_t round = 0; round < 120 / test::thinning; ++round) {
            CAPTURE(round);
            Mischief mischief{1000 * n + round, 2000};
            Mischief twin = mischief;
            fast.disturb(mischief);
            full.disturb(twin);
            REQUIRE(send_pixels(mischief, fast, full));
            REQUIRE((round % 4 != 0 || are_alike(fast.chip, full.chip)));
        }
        CHECK(are_alike(fast.chip, full.chip));
    }
}

TEST_CASE("16-bit words do by the fast path what they do when they are decoded") {
    TlmOptions cramped;
    cramped.reset_address = data_address + 1;
    TlmTarget<> fast{"fast", chip_on("st7530", Bus::i8080_16)};
    TlmTarget<> full{"full", chip_on("st7530", Bus::i8080_16)};
    TlmTarget<> narrow{"narrow", chip_on("st7530", Bus::i8080_16), cramped};
    std::deque<Initiator> cpus;
    for (TlmTarget<>* lcd : {&fast, &full, &narrow}) {
        cpus.emplace_back(sc_core::sc_gen_unique_name("cpu")).socket.bind(lcd->socket);
    }
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    reset(fast, cpus[0].delay);
    reset(full, cpus[1].delay);
    // With a streaming width of 1, each byte is a word.
    for (const unsigned width : {2U, 0U, 1U, 4U}) {
        for (const auto& [address, bytes] : {std::pair{command_address, Bytes{0x5C, 0}},
                                             std::pair{data_address, Bytes{0x34, 0x92}},
                                             std::pair{data_address, Bytes{1, 2, 3, 4}},
                                             std::pair{data_address, Bytes{5, 6, 7}}}) {
            CHECK(cpus[0].write(address, bytes, width) == cpus[1].write(address + 2, bytes, width));
            CHECK(are_alike(fast.chip(), full.chip()));
        }
    }
    CHECK(fast.chip().word_count() == 29);
    CHECK(cpus[2].write(command_address, {0x5C, 0}, 2) == tlm::TLM_OK_RESPONSE);
    CHECK(cpus[2].write(data_address, {0x34, 0x92}, 2) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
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

TEST_CASE("Noise on the pins and in words does the same by the fast paths") {
    for (std::uint32_t seed = 0; seed < 60 / test::thinning; ++seed) {
        Mischief mischief{seed, 2000};
        Mischief twin = mischief;
        Chip fast = mischief.make_chip();
        Chip full = twin.make_chip();
        ChipAccess::use_fast_paths(full, false);
        CAPTURE(seed);
        bool same = true;
        while (same && !mischief.done()) {
            mischief.strike(fast);
            twin.strike(full);
            same = outward_signs(fast) == outward_signs(full);
        }
        CHECK((same && are_alike(fast, full)));
    }
}

TEST_CASE("A master's traffic does the same by the fast paths, down to the spike filter") {
    for (const test::Setup& setup : test::every_setup()) {
        CAPTURE(setup.name());
        test::PinRig fast{setup.type->name(), test::on(setup.bus)};
        test::PinRig full{setup.type->name(), test::on(setup.bus)};
        ChipAccess::use_fast_paths(full.chip, false);
        const Rule pulse = is_parallel(setup.bus) ? Rule::write_active : Rule::clock_high;
        for (test::PinRig* rig : {&fast, &full}) {
            rig->start_up();
            for (const Time length : {Time{1us}, 50ns + detail::tick, Time{50ns}, Time{1us}}) {
                rig->master->set_interval(pulse, length);
                rig->send(Register::data, {0x5A, 0xFF, 0x00, 0x81});
            }
        }
        CHECK(are_alike(fast.chip, full.chip));
    }
}

} // namespace lcdsim::tlm_test
