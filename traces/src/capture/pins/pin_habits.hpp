// How a signal that may be a select or a reset behaves while data is latched.
#pragma once

#include "capture/pins/survey.hpp"

namespace lcdsim::detail::capture {

/// Of a probe that lets traffic through while it is high.
struct PinHabits {
    std::size_t latches = 0;
    std::size_t blocked = 0; ///< The latches at which it was low.
    std::size_t edges = 0;
    std::size_t pulses = 0;       ///< A fall and then a rise.
    std::size_t early_pulses = 0; ///< Those before most of a word had got through.
    Time longest_pulse{};

    [[nodiscard]] bool mostly_blocks() const { return blocked * 2 > latches; }
    [[nodiscard]] bool seldom_blocks() const { return latches > 0 && blocked * 10 <= latches; }

    /// A design's own reset begins asserted, or lasts a few cycles. No chip takes one under 1 us.
    [[nodiscard]] bool pulses_like_a_reset() const {
        return longest_pulse >= std::chrono::microseconds{1};
    }
};

/// The probe `clock` rises where data is latched.
inline PinHabits habits_of(const Moments& moments, std::size_t probe, std::size_t clock) {
    constexpr std::size_t stray_latches = 4; // Pins move as a board powers up.
    PinHabits habits;
    Time fall = never;
    for (const Moment& moment : moments) {
        if (moment.rose(clock)) {
            ++habits.latches;
            habits.blocked += moment.was_high(probe) ? 0U : 1U;
        }
        habits.edges += moment.moved(probe) ? 1U : 0U;
        if (moment.fell(probe)) {
            fall = moment.time;
        } else if (moment.rose(probe) && fall != never) {
            ++habits.pulses;
            habits.early_pulses += habits.latches - habits.blocked <= stray_latches ? 1U : 0U;
            habits.longest_pulse = std::max(habits.longest_pulse, moment.time - fall);
        }
    }
    return habits;
}

} // namespace lcdsim::detail::capture
