// The unit in which a simulator counts time.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>

namespace lcdsim::hdl {

class TimeStep {
public:
    static constexpr int picosecond = -12;

    /// A step is ten to this power seconds.
    constexpr explicit TimeStep(int exponent) {
        for (; exponent < picosecond; ++exponent) {
            steps_per_ps_ *= 10;
        }
        for (; exponent > picosecond; --exponent) {
            ps_per_step_ *= 10;
        }
    }

    /// Gives `never` for a time that Time cannot hold.
    [[nodiscard]] Time to_time(std::int64_t steps) const {
        if (steps_per_ps_ > 1) {
            return Time{steps / steps_per_ps_};
        }
        std::int64_t ps = 0;
        return __builtin_mul_overflow(steps, ps_per_step_, &ps) ? never : Time{ps};
    }

    /// Rounds up.
    [[nodiscard]] std::int64_t to_steps(Time time) const {
        return ps_per_step_ > 1 ? (time.count() + ps_per_step_ - 1) / ps_per_step_
                                : time.count() * steps_per_ps_;
    }

private:
    // One of them is 1.
    std::int64_t steps_per_ps_ = 1;
    std::int64_t ps_per_step_ = 1;
};

} // namespace lcdsim::hdl
