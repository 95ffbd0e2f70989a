// Each cost of the score, on outcomes that are made by hand. The sums are worked out from
// docs/causes.md.
#include "causes/score.hpp"

#include <catch2/catch.hpp>

namespace {

using namespace lcdsim::detail::causes;

constexpr std::uint8_t address = 2;
constexpr std::uint8_t setting = 4;

/// Four transfers of one word each. The repair changes them all.
struct Pair {
    Outcome before{std::vector<Tally>(4, {1, 0, 1, 1, 1})};
    Outcome after{std::vector<Tally>(4, {1, 0, 2, 2, 2})};
    Scope odd;
    std::optional<Habits> habits;

    Pair() { before.words = after.words = 4; }

    [[nodiscard]] double saved() const { return gain({before, after, odd, 1, habits}); }

    void with_habits() {
        habits.emplace().add({0, Step::pixels, address, 0xB1});
        habits->add({0, Step::pixels, setting, 0x40, true});
    }
};

} // namespace

TEST_CASE("a senseless word costs 8 bits, and its k-th repeat a k-th") {
    Pair pair;
    pair.before.symptoms = {{0, Nonsense::missing_parameter, 0x81}};
    CHECK(pair.saved() == Approx(8));
    pair.before.symptoms.push_back({1, Nonsense::missing_parameter, 0x81});
    pair.before.symptoms.push_back({2, Nonsense::missing_parameter, 0x81});
    CHECK(pair.saved() == Approx(8 + 4 + 8.0 / 3));
    pair.before.symptoms.push_back({3, Nonsense::missing_parameter, 0x48});
    CHECK(pair.saved() == Approx(8 + 4 + 8.0 / 3 + 8));
}

TEST_CASE("an ignored code beside a picture costs 4 bits, however often it comes") {
    Pair pair;
    pair.before.symptoms = {{0, Nonsense::ignored_code, 0xF8}, {1, Nonsense::ignored_code, 0xF8}};
    CHECK(pair.saved() == Approx(4));
    pair.before.blank_reasons = pair.after.blank_reasons = 1;
    CHECK(pair.saved() == Approx(8 + 4));
}

TEST_CASE("a wasted command costs 4 bits") {
    Pair pair;
    pair.before.symptoms = {{0, GENERATE(Nonsense::repeated_command, Nonsense::unused_address)}};
    CHECK(pair.saved() == Approx(4));
}

TEST_CASE("what only follows from a repair counts no more than what it mends") {
    Pair pair;
    for (std::uint8_t n = 1; n < 4; ++n) {
        pair.after.tallies[n].codes = pair.before.tallies[n].codes;
        pair.before.symptoms.push_back({n, Nonsense::unexpected_data, n});
    }
    CHECK(pair.saved() == Approx(8));
}

TEST_CASE("neither a cut word nor an odd shape clears the margin, but the two do") {
    Pair pair;
    pair.odd = {{1, 2}};
    CHECK(pair.saved() == Approx(16));
    CHECK(pair.saved() < cost::margin);
    pair.before.symptoms = {{1, Nonsense::cut_word}};
    CHECK(pair.saved() == Approx(16 + 12));
    CHECK(pair.saved() > cost::margin);
    pair.odd.clear();
    CHECK(pair.saved() < cost::margin);
}

TEST_CASE("a command outside the driver's habits is no better than a senseless word") {
    Pair pair;
    pair.with_habits();
    pair.before.symptoms = {{0, Nonsense::ignored_code, 0x8D}};
    pair.after.steps = {{0, Step::pixels, address, 0xB7}};
    CHECK(pair.saved() == Approx(8));
    pair.after.steps = {{0, address, setting, 0xA1, true}};
    CHECK(pair.saved() == 0);
}

TEST_CASE("a setting is a habit only with a value that the driver gives it") {
    Pair pair;
    pair.with_habits();
    pair.before.symptoms = {{0, Nonsense::ignored_code, 0x8D}};
    pair.after.steps = {{0, Step::pixels, setting, 0x40, true}};
    CHECK(pair.saved() == Approx(8));
    pair.after.steps[0].value = 0x4D;
    CHECK(pair.saved() == 0);

    // The driver itself may choose a new value.
    pair.before = pair.after;
    pair.after.tallies[0].meant = pair.after.tallies[0].codes = 3;
    pair.after.steps[0].value = 0x40;
    CHECK(pair.saved() == 0);
}

TEST_CASE("a strange command costs a repair nothing where no word had arrived") {
    Pair pair;
    pair.with_habits();
    pair.after.steps = {{0, address, setting, 0xA1, true}};
    CHECK(pair.saved() == Approx(-8));
    pair.before.tallies[0].words = 0;
    CHECK(pair.saved() == 0);
}

TEST_CASE("nonsense that is left where the repair acts counts twice") {
    Pair pair;
    pair.before.symptoms = pair.after.symptoms = {{1, Nonsense::out_of_range}};
    CHECK(pair.saved() == Approx(-8));
    pair.after.tallies[1] = pair.before.tallies[1];
    Experiment idle{pair.before, pair.after};
    CHECK(gain(idle) == 0);
    idle.scope = {{0, 2}};
    CHECK(gain(idle) == Approx(-8));
}

TEST_CASE("a command of the driver's habits that was taken for a pixel costs 8 bits") {
    Pair pair;
    pair.with_habits();
    pair.before.tallies[0].pixels = 1;
    pair.after.steps = {{0, Step::pixels, address, 0xB1}};
    CHECK(pair.saved() == Approx(8));
}

TEST_CASE("a strange command that becomes a pixel still costs 4 bits, or all without an address") {
    Pair pair;
    pair.with_habits();
    pair.before.steps = {{0, address, setting, 0xA1, true}};
    pair.after.tallies[0].pixels = 1;
    pair.after.tallies[0].run = Tally::Run::addressed;
    CHECK(pair.saved() == Approx(8 - 4));
    pair.after.tallies[0].run = Tally::Run::stray;
    CHECK(pair.saved() == Approx(-8));
}

TEST_CASE("a repair that makes a transfer vanish pays 8 bits, and is not paid for its nonsense") {
    Pair pair;
    pair.before.symptoms = {{2, Nonsense::out_of_range}};
    pair.after.tallies[2].words = 0;
    CHECK(pair.saved() == Approx(-8));

    // One of two words vanishes, and the other becomes a stray pixel.
    pair.before.tallies[2].words = 2;
    pair.after.tallies[2].words = pair.after.tallies[2].pixels = 1;
    CHECK(pair.saved() == Approx(-8));
}

TEST_CASE("a repair that is aimed at a few words proves no more than 8 bits for each") {
    Pair pair;
    for (std::size_t n = 1; n < 4; ++n) {
        pair.after.tallies[n] = pair.before.tallies[n];
    }
    pair.before.symptoms = {{0, Nonsense::missing_parameter},
                            {0, Nonsense::unexpected_data},
                            {0, Nonsense::out_of_range}};
    Experiment aimed{pair.before, pair.after};
    CHECK(gain(aimed) == Approx(24));
    aimed.scope_is_chosen = true;
    CHECK(gain(aimed) == Approx(8));
    pair.before.tallies[0].words = pair.after.tallies[0].words = 2;
    CHECK(gain(aimed) == Approx(16));
}

TEST_CASE("a reason for a blank screen costs 10 bits, and drawing that never came 4 a doubling") {
    Pair pair;
    pair.before.blank_reasons = 3;
    pair.after.blank_reasons = 1;
    pair.after.addressed_pixels = 1023;
    CHECK(pair.saved() == Approx(20));
    pair.after.words = 1030;
    CHECK(pair.saved() == Approx(20 + 4 * 10));
}

TEST_CASE("a slip that a driver repeats costs once, if the repair first brings its picture") {
    Pair pair;
    pair.before.words = 0;
    pair.before.blank_reasons = 3;
    for (std::uint32_t n = 0; n < 4; ++n) {
        pair.after.symptoms.push_back({n, Nonsense::out_of_range});
    }
    CHECK(pair.saved() == Approx(30 - 8));
}

TEST_CASE("lost data costs a bit for each doubling, if the repair draws it") {
    Pair pair;
    pair.before.lost_data = 1023;
    CHECK(pair.saved() == 0);
    pair.after.addressed_pixels = 1023;
    CHECK(pair.saved() == Approx(10));
}

TEST_CASE("wrong dots cost 8 bits and less, and only the very picture saves them") {
    Pair pair;
    pair.before.wrong_dots = {1};
    pair.after.wrong_dots = {0};
    CHECK(pair.saved() == Approx(8));
    pair.before.wrong_dots = {1000};
    CHECK(pair.saved() > cost::margin);
    pair.after.wrong_dots = {500};
    CHECK(pair.saved() == 0);
    pair.after.wrong_dots = {2000};
    CHECK(pair.saved() == Approx(-8 * 0.693).epsilon(0.01));
}

TEST_CASE("a scope costs the bits that say where it begins and ends") {
    CHECK(scope_bits({{0, 1024}}, 1024) == 0);
    CHECK(scope_bits({{100, 1024}}, 1024) == Approx(10));
    CHECK(scope_bits({{100, 107}}, 1024) == Approx(10 + 3));
    CHECK(scope_bits({{100, 107}, {200, 207}}, 1024) == Approx(13 + 6.5));
}

TEST_CASE("the best scope bridges a small loss and leaves out a great one") {
    const std::vector<double> gains{-9, 20, -1, 20, -30, 20, -9};
    const BestScope best = best_scope(gains, Transfers(gains.size()));
    REQUIRE(best.scope.size() == 2);
    CHECK((best.scope[0].first == 1 && best.scope[0].last == 4));
    CHECK((best.scope[1].first == 5 && best.scope[1].last == 6));
    CHECK(best.gain == Approx(39 + 20 - 2 * 3));
}
