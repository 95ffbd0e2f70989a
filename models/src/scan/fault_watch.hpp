// Times the faults that stand, and reports each once for every time that it arises.
#pragma once

#include "bus/checker.hpp"
#include "scan/fault.hpp"

namespace lcdsim::detail {

class FaultWatch {
public:
    explicit FaultWatch(Checker& checker) : checker_{checker} {}

    /// Gives all that stand from now on. Those that arise while the checker is muted are excused.
    /// It reports no new fault, so it may come before any observer.
    void update(Time time, std::vector<Fault> faults);

    /// Reports those that have stood for long enough.
    void check(Time time) { report(time, time); }
    void finish(Time time);

    /// When check() must be called if nothing else calls it.
    [[nodiscard]] Time due() const { return due_; }

    /// After loading, update() must follow.
    void archive(Archive& archive);

private:
    struct Standing {
        Fault fault;
        Time since{};
        bool reported = false;
    };

    void report(Time time, Time horizon);
    void end(const Standing& standing, Time time);
    void plan(Time time);

    Checker& checker_;
    std::vector<Standing> standing_;
    Time due_ = never;
};

} // namespace lcdsim::detail
