// Mistakes planted at a random time and scope are named, and harmless slips are not blamed.
#include "planting.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <cstdlib>
#include <map>
#include <sstream>

namespace {

using namespace lcdsim;
using namespace lcdsim::test;

/// The costs were chosen on these, with seeds below 400,000.
Driver own_drivers(std::size_t words_of_a_run) {
    return [=](const Setup& setup, Random& random) {
        return random.chance(0.5) && words_of_a_run == short_run
                   ? least_driver(setup)
                   : example_of(setup.type->name(), setup.bus, words_of_a_run);
    };
}

Driver lively(const Driver& driver) {
    return [driver](const Setup& setup, Random& random) {
        Example example = driver(setup, random);
        example.is_lively = true;
        return example;
    };
}

struct Counts {
    int runs = 0;
    int named = 0;
    int misnamed = 0;

    void add(const PlantedRun& run, const Diagnosed& diagnosed) {
        ++runs;
        if (!diagnosed.causes.empty()) {
            ++(diagnosed.causes.front().mistake == run.mistake ? named : misnamed);
        }
    }
};

struct Figures {
    Counts mistakes; ///< Those that leave a finding.
    Counts slips;
    std::map<std::string, Counts> rows;
    std::string failures;
};

Figures measure(unsigned first_seed, unsigned count, const std::vector<Setup>& setups,
                const Driver& driver) {
    Figures figures;
    for (unsigned seed = first_seed; seed < first_seed + count; ++seed) {
        for (const auto make : {with_a_mistake, with_slips}) {
            const PlantedRun run = make(seed, setups, driver);
            const Diagnosed diagnosed = diagnose(run);

            if (run.mistake && !diagnosed.has_finding) {
                figures.rows["~ mistakes without a finding"].add(run, diagnosed);
                continue;
            }
            (run.mistake ? figures.mistakes : figures.slips).add(run, diagnosed);
            figures.rows[(run.mistake ? "" : "~ slip: ") + run.what].add(run, diagnosed);
            if (run.mistake) {
                figures.rows["| " + run.scope].add(run, diagnosed);
            }
            const Cause* const cause = diagnosed.causes.empty() ? nullptr : diagnosed.causes.data();
            if ((cause != nullptr ? std::optional{cause->mistake} : std::nullopt) != run.mistake) {
                figures.failures += fmt::format("seed {}, {} -> {}\n", seed, run.label(),
                                                cause != nullptr ? cause->message : "no cause");
            }
        }
    }
    return figures;
}

std::string from_environment(const char* name, const char* otherwise) {
    const char* const value = std::getenv(name); // NOLINT(concurrency-mt-unsafe): one thread.
    return value != nullptr ? value : otherwise;
}

} // namespace

TEST_CASE("planted mistakes are named, and no sound run is accused") {
    const Driver plain = own_drivers(short_run);
    const bool is_lively = GENERATE(false, true);
    const Figures figures = measure(is_lively ? 21'000 : 20'000, 40 / thinning, every_setup(),
                                    is_lively ? lively(plain) : plain);
    INFO(figures.failures);
    CHECK(figures.slips.misnamed == 0);
    CHECK(figures.mistakes.misnamed <= 1);
    // The goal is 90%, and so few runs may fall some way short of their mean.
    CHECK(4 * figures.mistakes.named >= 3 * figures.mistakes.runs);
}

// docs/causes.md tells how to run it.
TEST_CASE("measure the search for causes", "[.measure]") {
    const auto first = static_cast<unsigned>(std::stoul(from_environment("FIRST_SEED", "400000")));
    const auto count = static_cast<unsigned>(std::stoul(from_environment("SEEDS", "600")));
    const std::size_t words_of_a_run =
        from_environment("FRAMES", "") == "whole" ? whole_frames : short_run;
    std::map<std::string, std::vector<std::string>> scripts; // By chip.
    std::istringstream paths{from_environment("DRIVERS", "")};
    for (std::string path; paths >> path;) {
        scripts[read_script(path, Bus::i8080, 1).chip].push_back(path);
    }
    std::vector<Setup> setups;
    for (const Setup& setup : every_setup()) {
        if (scripts.empty() || scripts.count(std::string{setup.type->name()}) > 0) {
            setups.push_back(setup);
        }
    }
    const Driver given = [&](const Setup& setup, Random& random) {
        return read_script(random.pick(scripts.at(std::string{setup.type->name()})), setup.bus,
                           words_of_a_run);
    };
    const Driver driver = scripts.empty() ? own_drivers(words_of_a_run) : given;
    const Figures figures =
        measure(first, count, setups,
                from_environment("UPDATES", "") == "lively" ? lively(driver) : driver);
    fmt::print("{}\n{:<36} {:>5} {:>5} {:>8}\n", figures.failures, "", "runs", "named", "misnamed");
    const auto print = [](std::string_view name, const Counts& counts) {
        fmt::print("{:<36} {:>5} {:>5} {:>8}\n", name, counts.runs, counts.named, counts.misnamed);
    };
    for (const auto& [name, counts] : figures.rows) {
        print(name, counts);
    }
    print("all mistakes that leave a finding", figures.mistakes);
    print("all sound runs", figures.slips);
    CHECK(10 * figures.mistakes.named >= 9 * figures.mistakes.runs);
    CHECK(50 * figures.mistakes.misnamed <= figures.mistakes.runs);
    CHECK(figures.slips.misnamed == 0);
}
