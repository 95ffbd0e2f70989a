// The record repeats a run, in bounded memory.
#include "record/player.hpp"
#include "record/record.hpp"
#include "support/pin_rig.hpp"

#include <catch2/catch.hpp>

#include <algorithm>

namespace {

using namespace lcdsim;
using namespace lcdsim::test;
using namespace lcdsim::detail::record;
using namespace std::chrono_literals;

Chip replayed(const Chip& chip, const Record& record) {
    const Excerpt excerpt = record.excerpt();
    Player player{chip, excerpt.traffic, Pace::exact};
    player.play_to_end();
    return std::move(player.chip());
}

/// Fills a page of the NT7538 in one burst.
void draw(Rig& rig, int number) {
    const std::vector<std::uint8_t> bytes(132, static_cast<std::uint8_t>(number));
    rig.cmd({static_cast<std::uint16_t>(0xB0 + number % 8), 0x10, 0x00});
    rig.chip.write(rig.chip.now() + 1us, 1us, Register::data, bytes.data(), bytes.size());
}

} // namespace

TEST_CASE("a twin that is given the record ends as the chip did") {
    for (const Setup& setup : every_setup()) {
        INFO(setup.name());
        PinRig rig{setup.type->name(), on(setup.bus)};
        const Record record{rig.chip};
        rig.start_up().send(Register::data, {0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC});
        rig.chip.advance(rig.chip.now() + 1us);
        const Chip twin = replayed(rig.chip, record);
        CHECK(twin.word_count() == rig.chip.word_count());
        CHECK(twin.ram() == rig.chip.ram());
    }
}

TEST_CASE("a long run keeps its start, its end and its findings, and no more than fits") {
    Rig rig{"nt7538"};
    const Record record{rig.chip};
    const Record second{rig.chip};
    rig.start_up();
    Time slip{};
    for (int n = 0; n < 6000; ++n) {
        draw(rig, n);
        slip = n == 4000 ? rig.cmd({0x99}).chip.now() : slip;
    }
    const Excerpt excerpt = record.excerpt();
    CHECK(excerpt.traffic.load() <= Record::most_load + Record::load_of_words / 16);
    CHECK(excerpt.traffic.load() == second.excerpt().traffic.load());
    REQUIRE_FALSE(excerpt.gaps.empty());
    CHECK(std::none_of(excerpt.gaps.begin(), excerpt.gaps.end(),
                       [&](const Gap& gap) { return gap.from < slip && slip < gap.to; }));
    CHECK(excerpt.traffic.calls.front().value == start_up("nt7538").front().words.front());
    CHECK(replayed(rig.chip, record).ram() == rig.chip.ram());
}

TEST_CASE("a long run on the pins keeps its commands before its pixels") {
    PinRig rig{"st7586s", on(Bus::spi4)};
    const Record record{rig.chip};
    rig.start_up();
    std::vector<Time> commands;
    for (int n = 0; n < 12; ++n) {
        rig.send(Register::command, {0x2C});
        commands.push_back(rig.chip.now());
        rig.send(Register::data, std::vector<std::uint16_t>(10'000, 0xFF));
    }
    const Excerpt excerpt = record.excerpt();
    CHECK(record.load() <= Record::most_load + Record::load_of_edges * 4);
    REQUIRE_FALSE(excerpt.gaps.empty());
    for (const Gap& gap : excerpt.gaps) {
        CHECK(gap.load == 0);
        CHECK(std::none_of(commands.begin(), commands.end(),
                           [&](Time end) { return gap.from < end - 1us && end - 1us < gap.to; }));
    }
}

TEST_CASE("the record follows a chip that is restored to an earlier time, after a day's pause") {
    Rig rig{"nt7538"};
    const std::vector<std::uint8_t> state = rig.start_up().chip.save();
    const Record record{rig.chip};
    draw(rig.wait(24h), 1);
    CHECK(record.excerpt().traffic.calls.back().time == rig.chip.now());
    rig.chip.restore(1s, state);
    draw(rig, 2);
    CHECK(replayed(rig.chip, record).ram() == rig.chip.ram());
}

TEST_CASE("the record leaves out an injected upset") {
    Rig rig{"nt7538"};
    const Record record{rig.chip};
    rig.start_up().chip.inject(rig.chip.now(), {Upset::Kind::command, 0xAE});
    draw(rig.wait(1ms), 1);
    REQUIRE(rig.blank() == Names{"display-off"});
    CHECK(blank_causes(replayed(rig.chip, record)).empty());
}
