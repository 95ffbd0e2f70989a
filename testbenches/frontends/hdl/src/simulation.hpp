// The chips of one design, and what their verdicts do to the exit status of the process. Nothing
// here throws: a refusal is printed, ends the simulation, and makes the status 2.
#pragma once

#include "instance.hpp"

#include <array>
#include <deque>
#include <memory>

namespace lcdsim::hdl {

class Simulation;

/// What a simulator holds of a chip. It stays valid until the process exits.
class Handle {
public:
    explicit Handle(Simulation& simulation) : simulation_{simulation} {}

    [[nodiscard]] Simulation& simulation() const { return simulation_; }

    /// Null once the simulation is over; the simulator must then stop.
    [[nodiscard]] Instance* instance() const { return instance_.get(); }

    /// What the module shows to the design.
    [[nodiscard]] const Reply& reply() const {
        return instance_ ? instance_->reply() : last_reply_;
    }

    /// Instance::step().
    void step(Time time, Pins wires, std::uint32_t weak) noexcept;

    /// Carries out a task or function of the module. A step() must follow, to show its effect.
    std::int32_t call(Time time, const Call& call) noexcept;

private:
    friend Simulation;

    void release();

    Simulation& simulation_;
    std::string path_;
    std::unique_ptr<Instance> instance_;

    // For a design that looks after the end.
    Reply last_reply_;
    std::array<std::int32_t, rule_count> last_counts_{};
};

/// Unless it has been finished, it must live until the process exits. It is then finished, as an
/// interrupted run if the exit status is not 0.
class Simulation {
public:
    /// For simulators that run one design in a process.
    static Simulation& only();

    Handle& open(const Placement& placement) noexcept;

    /// Whether any chip has been given its pins.
    [[nodiscard]] bool has_started() const { return started_; }

    /// Finishes every chip, once, and frees it. Returns the worst status.
    int finish(bool interrupted) noexcept;

private:
    friend Handle;

    void refuse(const std::string& path, const std::exception& error) noexcept;

    void worsen(int status) noexcept;
    void conclude(bool interrupted) noexcept;

    /// Frees the chips. Those that have not been concluded write nothing.
    void release() noexcept;

    std::deque<Handle> handles_;
    int status_ = detail::exit_passed;
    bool started_ = false;
    bool over_ = false;
    bool cut_short_ = false; ///< The simulator has been asked to stop.
};

} // namespace lcdsim::hdl
