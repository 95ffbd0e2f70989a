// One chip in an HDL design, whatever the simulator.
#pragma once

#include "bus_share.hpp"
#include "options/harness_options.hpp"
#include "output/console.hpp"
#include "time_step.hpp"

#include <lcdsim/harness.hpp>

#include <functional>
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
    std::string caveat; ///< A fault of this simulator that may explain a failure.

    /// Takes the place of standard output, for a simulator that keeps a log.
    std::function<void(std::string_view)> print;
};

/// A task or function of the modules, with its arguments.
struct Call {
    std::string name; ///< Such as "waive".
    std::string text;
    std::string reason;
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
    using AbruptEnd = decltype(detail::HarnessOptions::on_abrupt_end);

    /// Throws Error, with the command's message, for options that cannot be used.
    Instance(const Placement& placement, AbruptEnd on_abrupt_end);
    ~Instance() override;

    [[nodiscard]] const Reply& reply() const { return reply_; }
    [[nodiscard]] const BusShare& share() const { return share_; }
    [[nodiscard]] std::int32_t count(Rule rule) const;

    /// Whether --stop-on-error has struck.
    [[nodiscard]] bool is_stopped() const { return harness_.stopped(); }

    /// Call it at time 0, on each change of a pin, and at next_visit(). `wires` includes the chip's
    /// own drive. `weak` marks the data pins whose level may come from no driver: from a pull-up,
    /// or from a simulator without Z. Throws Error once the time is past max_time.
    void step(Time time, Pins wires, std::uint32_t weak);

    /// Returns the result of a function, and 0 for a task. Throws Error if it makes no sense.
    std::int32_t call(Time time, const Call& call);

    /// Whether `weak` mattered in the last step.
    [[nodiscard]] bool is_reading() const { return reading_; }

    /// When step() is due even if no pin changes; `never` if it is not.
    [[nodiscard]] Time next_visit() const;

    /// For simulators whose timers cannot be cancelled: the steps of a timer that must be started
    /// now, or zero if one that is running will do.
    std::int64_t new_timer(TimeStep step);

    /// Returns the command's exit status. `shares` are those of all the design's chips.
    int finish(bool interrupted, const std::vector<BusShare>& shares);

private:
    void on_finding(std::size_t index, const Finding& finding, const Violation& violation) override;
    void on_note(const Finding& note) override;
    void tell(const Finding& finding);
    void print(std::string_view text) const;
    void advance(Time time);

    [[nodiscard]] bool is_harmless(std::uint32_t changed) const;

    std::string path_;
    std::string caveat_;
    detail::HarnessOptions options_;
    Chip chip_;
    Bus bus_;
    std::uint32_t ports_; ///< The pins that the module has.
    Harness harness_;
    detail::Console console_;
    Pins idle_;
    Time longest_hold_;

    BusShare share_;
    Reply reply_;
    Pins seen_;
    bool reading_ = false;
    std::optional<bool>
        on_whole_seconds_; ///< Every change of a control pin was; empty if none came.
    Time now_{};
    Time changed_at_{};
    Time suspect_at_{};        ///< The last change that may have broken a rule.
    Time answered_at_{-1};     ///< The last time stamp in which the chip drove.
    Time pulled_at_{};         ///< When the chip began to pull SDA low.
    std::vector<Time> timers_; ///< When those that are running end, the soonest last.
};

} // namespace lcdsim::hdl
