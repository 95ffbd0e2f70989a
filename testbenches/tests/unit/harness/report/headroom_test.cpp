#include "spi_bench.hpp"
#include "support/pin_rig.hpp"

#include "report/advice.hpp"
#include "report/headroom.hpp"

#include <catch2/catch.hpp>

#include <random>

namespace lcdsim::test {
namespace {

using Catch::Contains;

std::string said_of(const Chip& chip) {
    std::string text;
    for (const std::string& phrase : describe(detail::headroom(chip))) {
        text += phrase + ". ";
    }
    return text;
}

/// Writes and reads on an 8080 bus. Each wait is long, but for two that the seed makes short.
Chip run_8080(const ChipType& type, const Config& config, unsigned seed) {
    std::mt19937 random{seed};
    std::vector<Time> waits(7, 1us);
    for (int n = 0; n < 2; ++n) {
        const std::size_t which = random() % waits.size();
        waits[which] = 10ns * static_cast<int>(1 + random() % 30);
    }
    PinRig rig{type.name(), config};
    rig.wait(1us).set(Pin::rst, false).wait(1ms).set(Pin::rst, true).wait(200ms);
    rig.set(Pin::cs, false).wait(1us);
    for (int n = 0; n < 2; ++n) {
        rig.set(Pin::wr, false).wait(waits[0]).put(0).wait(waits[1]).set(Pin::wr, true);
        rig.wait(waits[2]).release_data().wait(waits[3]);
        rig.set(Pin::rd, false).wait(waits[4]).set(Pin::rd, true).wait(waits[5]);
        rig.put(0xFF).wait(waits[6]);
    }
    return std::move(rig.wait(1us).chip);
}

bool has_timing_finding(const Chip& chip) {
    return std::any_of(chip.findings().begin(), chip.findings().end(), [](const Finding& finding) {
        return is_timing(finding.rule) || finding.rule == Rule::access_time ||
               finding.rule == Rule::bus_contention;
    });
}

} // namespace

TEST_CASE("a timing is said to pass at a lower supply exactly if a run at that supply does") {
    std::array<int, 2> outcomes{};
    for (const ChipType* type : chip_types()) {
        for (unsigned seed = 0; seed < 60 / thinning; ++seed) {
            Config config = on(Bus::i8080);
            config.checks.margin = seed % 2 == 0 ? 0ns : 15ns;
            const Chip chip = run_8080(*type, config, seed);
            for (const detail::SupplyOutlook& supply : detail::headroom(chip).lower_supplies) {
                CAPTURE(type->name(), seed, supply.vdd);
                config.vdd = supply.vdd;
                const bool passes = !has_timing_finding(run_8080(*type, config, seed));
                CHECK(supply.broken.empty() == passes);
                ++outcomes[passes ? 1 : 0];
            }
        }
    }
    CHECK(outcomes[0] > 0);
    CHECK(outcomes[1] > 0);
}

TEST_CASE("a limit of the user's own excuses nothing at a lower supply") {
    // The NT7538's clock must be high for 60 ns at 3.3 V, and for 80 ns at 1.8 V.
    Config config;
    config.checks.rules[Rule::clock_high].limit = GENERATE(50ns, 60ns, 70ns);
    SpiBench bench{75ns, config};
    bench.light_up();
    bench.finish();
    const std::vector<Rule> broken = detail::headroom(bench.chip).lower_supplies.at(0).broken;
    CHECK(std::count(broken.begin(), broken.end(), Rule::clock_high) == 1);
}

TEST_CASE("a lower supply that a recording cannot judge is not said to pass") {
    Config config;
    config.checks.resolution = 20ns;
    SpiBench bench{95ns, config};
    bench.light_up();
    bench.finish();
    CHECK_THAT(said_of(bench.chip), Contains("at 1.8 V this timing may break clock-period"));
}

TEST_CASE("a timing is not said to pass because a rule is waived or switched off") {
    Config config;
    config.checks.rules[Rule::clock_period] =
        GENERATE(RuleSetting{false}, RuleSetting{true, Severity::waived});
    SpiBench bench{95ns, config};
    bench.light_up();
    bench.finish();
    CHECK_THAT(said_of(bench.chip), Contains("switched off: clock-period") && !Contains("pass"));
}

TEST_CASE("a bus that is beyond a waived limit is not told that it could go faster") {
    Config config;
    const RuleSetting setting = GENERATE(RuleSetting{false}, RuleSetting{true, Severity::waived});
    for (const Rule rule : {Rule::clock_high, Rule::clock_low, Rule::clock_period}) {
        config.checks.rules[rule] = setting;
    }
    SpiBench bench{40ns, config};
    bench.light_up();
    bench.finish();
    CHECK_THAT(said_of(bench.chip), !Contains("as fast"));
}

TEST_CASE("the clock is slowed only for its own intervals, and another is named") {
    PinRig rig{"nt7538", on(Bus::spi4)};
    rig.master->set_interval(Rule::select_hold, 10ns);
    const std::string lengthen = "lengthen select-hold from 10 ns to 40 ns";
    SECTION("a legal clock") {
        CHECK_THAT(said_of(rig.start_up().chip), Contains(lengthen) && !Contains("slow it"));
    }
    SECTION("a clock that is too fast as well") {
        rig.master->set_interval(Rule::clock_period, 100ns);
        CHECK_THAT(said_of(rig.start_up().chip),
                   Contains(lengthen) && Contains("from 10 MHz to 8.33 MHz or less"));
    }
}

TEST_CASE("a top speed says what it assumes of the edges") {
    Config config;
    config.checks.margin = GENERATE(0ns, 15ns);
    SpiBench bench{150ns, config};
    bench.light_up();
    bench.finish();
    CHECK_THAT(said_of(bench.chip),
               Contains(config.checks.margin == 0ns ? "edges which take no time" : "allows 15 ns"));
}

TEST_CASE("every rule has advice") {
    for (std::size_t rule = 0; rule < rule_count; ++rule) {
        Finding finding;
        finding.rule = static_cast<Rule>(rule);
        CHECK_FALSE(detail::advice(finding).empty());
    }
}

} // namespace lcdsim::test
