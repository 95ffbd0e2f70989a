// What a capture's times mean, from what its file claims and what the user knows better.
#pragma once

#include "capture/time_base.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace lcdsim::detail::capture {

struct TimeClaims {
    std::optional<Period> unit;
    std::optional<Period> sample_period;
    double units_in_sample = 0; ///< Where the times count samples.
    std::string placeholder;    ///< Why the unit is not to be believed, if it is not.

    /// A capture of this length shows that its unit is real after all.
    Time credible_from = never;
};

struct CaptureClock {
    std::optional<Period> unit;
    Time resolution{};
    Time origin{}; ///< What the user's viewer shows at the replay's time 0.

    bool unit_is_given = false;
    std::string placeholder;
    Time credible_from = never;

    /// From this length on, the times are no counts of samples, though they were taken for such.
    Time miscounted_from = never;

    /// Why a capture of this length, in which the pins changed so often, cannot be in that unit.
    [[nodiscard]] std::optional<std::string> doubt(Time length, std::uint64_t changes) const;
};

/// Throws Error, without a place, for given times out of range.
CaptureClock settle_clock(const TimeClaims& claims, const CaptureTimes& given);

} // namespace lcdsim::detail::capture
