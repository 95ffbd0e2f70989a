// One chip in an HDL design, whatever the simulator.
#pragma once

#include "options/harness_options.hpp"
#include "output/console.hpp"

#include <lcdsim/harness.hpp>

#include <optional>
#include <string>
#include <vector>

namespace lcdsim::hdl {

/// What the design says of an instance.
struct Placement {
    std::string path; ///< Such as "bench.lcd".
    std::string bus;  ///< The family: "8080", "6800", "spi4", "spi3" or "i2c".
    int width = 8;    ///< Of a parallel bus.
    std::string options;
};

/// What the module shows to the design.
struct Reply {
    /// The data bus, or SDA in bit 0: all Z, all X, or a value.
    Pins answer = floating;

    /// How often something has happened that fails the run.
    std::int32_t errors = 0;

    [[nodiscard]] bool drives() const { return answer[Pin::d0] != Level::z; }
};

class Instance final : private Observer {
public:
    /// Throws Error, with the command's message, for options that cannot be used.
    explicit Instance(const Placement& placement);
    ~Instance() override;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] std::vector<std::string> files() const { return paths_of(options_.outputs); }

    /// Call it at time 0, on each change of a pin, and at next_visit(). `wires` includes the chip's
    /// own drive. `weak` marks the data pins whose level may come from no driver: from a pull-up,
    /// or from a simulator without Z. Throws Error once the time is past max_time.
    const Reply& step(Time time, Pins wires, std::uint32_t weak);

    /// Whether `weak` mattered in the last step.
    [[nodiscard]] bool is_reading() const { return reading_; }

    /// When step() is due even if no pin changes; `never` if it is not.
    [[nodiscard]] Time next_visit() const;

    /// For simulators whose timers cannot be cancelled: the delay of a timer that must be started
    /// now, or zero if one that is running will do.
    Time new_timer();

    /// Returns the command's exit status.
    int finish();

private:
    void on_finding(std::size_t index, const Finding& finding, const Violation& violation) override;
    void advance(Time time);

    [[nodiscard]] bool is_harmless(std::uint32_t changed) const;

    std::string path_;
    detail::HarnessOptions options_;
    Chip chip_;
    Bus bus_;
    std::uint32_t ports_; ///< The pins that the module has.
    Harness harness_;
    detail::Console console_;
    Pins idle_;
    Time longest_hold_;

    Reply reply_;
    Pins seen_;
    bool reading_ = false;
    std::optional<bool>
        on_whole_seconds_; ///< Every change of a control pin was; empty if none came.
    Time now_{};
    Time changed_at_{};
    Time suspect_at_{};        ///< The last change that may have broken a rule.
    Time answered_at_{-1};     ///< The last time stamp in which the chip drove.
    std::vector<Time> timers_; ///< When those that are running end, the soonest last.
};

} // namespace lcdsim::hdl
