// The sweep's verdicts, on observations that a faulty model would give.
#include "sweep/cases.hpp"

#include <catch2/catch.hpp>

namespace lcdsim::cli {
namespace {

using namespace std::chrono_literals;

/// A case of the ST7528's 8080 bus at 3.3 V, as a faultless chip plays it: the datasheet gives an
/// access time of 70 ns and an output-disable time of 50 ns.
SweepCase faultless(const std::string& name) {
    const ChipType& type = chip_type("st7528");
    for (SweepCase& planned : plan_cases({&type, 3.3, type.bus_spec(Bus::i8080, 3.3)})) {
        if (planned.name() == name) {
            for (Trial& trial : planned.trials) {
                const Stimulus& stimulus = trial.stimulus;
                trial.seen = {stimulus.broken, stimulus.commands, stimulus.read_start + 70ns,
                              stimulus.read_end + 50ns};
            }
            REQUIRE(judge_case(planned).passed);
            return planned;
        }
    }
    throw Error{"no case " + name};
}

TEST_CASE("the sweep fails a chip whose outputs come early or late or never") {
    const Time error = GENERATE(Time{-1ns}, Time{1}, Time{1h});
    SweepCase access = faultless("access-time");
    access.trials.front().seen.data_valid += error;
    CHECK_FALSE(judge_case(access).passed);

    SweepCase release = faultless("output-disable");
    release.trials.front().seen.bus_released += error;
    CHECK_FALSE(judge_case(release).passed);
}

TEST_CASE("the sweep fails a chip that loses a word or reports the wrong thing") {
    SweepCase tried = faultless("write-active");
    Observation& at_limit = tried.trials.front().seen;
    Observation& past_limit = tried.trials.back().seen;
    REQUIRE(past_limit.errors == BrokenRules{{Rule::write_active, {2, 80ns - Time{1}}}});

    SECTION("a lost word") { --at_limit.commands; }
    SECTION("a false alarm") { at_limit.errors[Rule::write_active].add(80ns); }
    SECTION("a missed repeat") { --past_limit.errors[Rule::write_active].count; }
    SECTION("a wrong length") { past_limit.errors[Rule::write_active].shortest = 79ns; }
    SECTION("another rule too") { past_limit.errors[Rule::data_hold].add(0ns); }
    CHECK_FALSE(judge_case(tried).passed);
}

} // namespace
} // namespace lcdsim::cli
