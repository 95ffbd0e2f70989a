// Seeded runs: correct programs with one mistake planted, or with harmless slips.
#pragma once

#include "faulty_master.hpp"
#include "programs.hpp"

#include <lcdsim/report.hpp>

namespace lcdsim::test {

/// Gives the driver whose programs are varied.
using Driver = std::function<Example(const Setup&, Random&)>;

struct PlantedRun {
    Setup setup;
    Settings settings;
    Manner manner = Manner::selects_each_step;
    std::vector<FaultyStep> correct;
    std::vector<FaultyStep> steps;
    std::vector<std::pair<Time, Upset>> upsets;

    std::optional<Mistake> mistake; ///< Empty for a sound run.
    std::string what;               ///< The mistake or the slip.
    std::string scope;              ///< "always", "lasts", "ends", "recurs" or "once".

    [[nodiscard]] std::string label() const;
};

PlantedRun with_a_mistake(unsigned seed, const std::vector<Setup>& setups, const Driver& driver);
PlantedRun with_slips(unsigned seed, const std::vector<Setup>& setups, const Driver& driver);

struct Diagnosed {
    bool has_finding = false; ///< Before the search, and unlike the correct program.
    std::vector<Cause> causes;
};

Diagnosed diagnose(const PlantedRun& run);

} // namespace lcdsim::test
