#include "simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <memory>

namespace lcdsim::hdl {
namespace {

struct Simulation {
    Simulation() = default;
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;

    // Verilator and GHDL let foreign code set no exit status. This object is made when the library
    // is loaded, so it is among the last to go, and next to nothing is cut short.
    ~Simulation() {
        if (status != detail::exit_passed) {
            std::fflush(nullptr);
            std::_Exit(status);
        }
    }

    std::vector<std::unique_ptr<Instance>> instances;
    std::map<std::filesystem::path, std::string> writers; ///< The instance that has each file.
    int status = detail::exit_passed;
    bool over = false;
};

Simulation simulation;

/// Objects of a thread are destroyed before any static one, so the reports still find theirs.
struct FinishAtExit {
    ~FinishAtExit() { finish_simulation(); }
};

void claim_files(const Instance& instance) {
    for (const std::string& name : instance.files()) {
        const std::filesystem::path file =
            name.empty() ? "" : std::filesystem::weakly_canonical(std::filesystem::absolute(name));
        if (name.empty() || name == "-" || std::filesystem::is_other(file)) {
            continue;
        }
        if (const auto [writer, is_new] = simulation.writers.emplace(file, instance.path());
            !is_new) {
            throw Error{fmt::format("{} is written by {} too; give each instance files of its own",
                                    name, writer->second)};
        }
    }
}

void abandon(const std::string& path, const std::exception& error) noexcept {
    std::fflush(stdout);
    std::fprintf(stderr, "%s: %s\n", path.c_str(), error.what());
    simulation.status = detail::exit_unusable;
    simulation.over = true;
    simulation.instances.clear();
}

} // namespace

Instance* open_instance(const Placement& placement) noexcept {
    thread_local const FinishAtExit finish_at_exit;
    if (simulation.over) {
        return nullptr;
    }
    try {
        Instance& instance =
            *simulation.instances.emplace_back(std::make_unique<Instance>(placement));
        claim_files(instance);
        return &instance;
    } catch (const std::exception& error) {
        abandon(placement.path, error);
        return nullptr;
    }
}

const Reply* step_instance(Instance* instance, Time time, Pins wires, std::uint32_t weak) noexcept {
    if (simulation.over) {
        return nullptr;
    }
    try {
        return &instance->step(time, wires, weak);
    } catch (const std::exception& error) {
        abandon(instance->path(), error);
        return nullptr;
    }
}

int finish_simulation() noexcept {
    simulation.over = true;
    for (const std::unique_ptr<Instance>& instance : simulation.instances) {
        try {
            simulation.status = std::max(simulation.status, instance->finish());
        } catch (const std::exception& error) {
            abandon(instance->path(), error);
            break;
        }
    }
    simulation.instances.clear();
    return simulation.status;
}

} // namespace lcdsim::hdl
