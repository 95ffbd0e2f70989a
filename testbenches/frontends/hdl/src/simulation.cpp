#include "simulation.hpp"

#include "posix/process.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <utility>

namespace lcdsim::hdl {

void Handle::step(Time time, Pins wires, std::uint32_t weak) noexcept {
    simulation_.started_ = true;
    if (!instance_) {
        return;
    }
    try {
        instance_->step(time, wires, weak);
        if (instance_->is_stopped()) {
            simulation_.cut_short_ = true;
            simulation_.finish(true);
        }
    } catch (const std::exception& error) {
        simulation_.refuse(path_, error);
        simulation_.release();
    }
}

std::int32_t Handle::call(Time time, const Call& call) noexcept {
    try {
        if (instance_) {
            return instance_->call(time, call);
        }
        if (call.name == "count") {
            return last_counts_.at(static_cast<std::size_t>(parse_rule(call.text)));
        }
        if (!simulation_.cut_short_) {
            throw Error{"the run has been finished"};
        }
    } catch (const std::exception& error) {
        simulation_.refuse(fmt::format("{}: {}", path_, call.name), error);
        simulation_.finish(true);
    }
    return 0;
}

void Handle::release() {
    if (instance_) {
        last_reply_.errors = instance_->reply().errors;
        for (std::size_t n = 0; n < rule_count; ++n) {
            last_counts_.at(n) = instance_->count(static_cast<Rule>(n));
        }
        instance_.reset();
    }
}

Simulation& Simulation::only() {
    static Simulation& simulation = *new Simulation;
    return simulation;
}

Handle& Simulation::open(const Placement& placement) noexcept {
    Handle& handle = handles_.emplace_back(*this);
    handle.path_ = placement.path;
    const auto on_abrupt_end = [this, &handle](std::optional<int> exit_status) {
        if (exit_status) {
            conclude(*exit_status != 0);
        } else {
            // A signal. The simulator's thread still runs, and must notice nothing.
            handle.instance_->finish(true, {});
        }
    };
    try {
        handle.instance_ = over_ ? nullptr : std::make_unique<Instance>(placement, on_abrupt_end);
    } catch (const std::exception& error) {
        refuse(placement.path, error);
        release();
    }
    return handle;
}

int Simulation::finish(bool interrupted) noexcept {
    conclude(interrupted);
    release();
    return status_;
}

void Simulation::conclude(bool interrupted) noexcept {
    if (std::exchange(over_, true)) {
        return;
    }
    std::vector<BusShare> shares;
    for (const Handle& handle : handles_) {
        shares.push_back(handle.instance_->share());
    }
    for (const Handle& handle : handles_) {
        try {
            worsen(handle.instance_->finish(interrupted, shares));
        } catch (const std::exception& error) {
            refuse(handle.path_, error);
        }
    }
}

void Simulation::release() noexcept {
    over_ = true;
    for (Handle& handle : handles_) {
        handle.release();
    }
}

void Simulation::refuse(const std::string& path, const std::exception& error) noexcept {
    std::fflush(stdout);
    std::fprintf(stderr, "%s: %s\n", path.c_str(), error.what());
    worsen(detail::exit_unusable);
    cut_short_ = true;
}

// Verilator and GHDL let foreign code set no exit status.
void Simulation::worsen(int status) noexcept {
    if (status > status_) {
        status_ = status;
        detail::posix::fail_at_exit(status);
    }
}

} // namespace lcdsim::hdl
