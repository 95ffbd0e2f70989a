#include "capture/capture_clock.hpp"

#include <fmt/core.h>

#include <chrono>

namespace lcdsim::detail::capture {
namespace {

constexpr Period shortest_unit{0.001};
constexpr Period longest_unit = std::chrono::seconds{1000};
constexpr Period longest_sample = std::chrono::seconds{1};

Period stated_sample_period(const TimeClaims& claims, const CaptureClock& clock) {
    if (claims.units_in_sample > 0 && clock.unit && clock.placeholder.empty()) {
        return *clock.unit * claims.units_in_sample;
    }
    const double stretch = claims.unit && clock.unit ? *clock.unit / *claims.unit : 1;
    return claims.sample_period.value_or(Period{}) * stretch;
}

} // namespace

CaptureClock settle_clock(const TimeClaims& claims, const CaptureTimes& given) {
    const Period resolution = given.resolution.value_or(Period{});
    if (!(resolution >= Period{} && resolution <= longest_sample)) {
        throw Error{"the resolution must lie between 0 and 1 s"};
    }
    std::optional<Period> unit = given.timescale;
    const bool lacks_unit = !claims.unit || !claims.placeholder.empty();
    if (!unit && lacks_unit && claims.units_in_sample > 0 && resolution > Period{}) {
        unit = resolution / claims.units_in_sample;
    }
    if (unit && !(*unit >= shortest_unit && *unit <= longest_unit)) {
        throw Error{"the timescale must lie between 1 fs and 1000 s"};
    }

    CaptureClock clock;
    clock.unit_is_given = unit.has_value();
    clock.unit = unit ? unit : claims.unit;
    if (!unit) {
        clock.placeholder = claims.placeholder;
        clock.credible_from = claims.credible_from;
    } else if (!given.timescale && claims.unit && claims.credible_from != never) {
        clock.miscounted_from =
            std::chrono::round<Time>(*unit * (claims.credible_from / *claims.unit));
    }
    const Period sample = given.resolution.value_or(stated_sample_period(claims, clock));
    clock.resolution = sample <= longest_sample ? std::chrono::round<Time>(sample) : Time{};
    return clock;
}

std::optional<std::string> CaptureClock::doubt(Time length, std::uint64_t changes) const {
    constexpr std::uint64_t changes_in_byte = 16;
    constexpr Time fastest_pace{500}; // A hundred times what any of the chips takes.
    std::string reason = length < credible_from ? placeholder : "";
    if (reason.empty() && !unit_is_given && changes >= changes_in_byte &&
        length / static_cast<std::int64_t>(changes) < fastest_pace) {
        reason = fmt::format("the pins change {} times in {}", changes, to_string(length));
    }
    if (reason.empty()) {
        return std::nullopt;
    }
    return fmt::format("the time unit looks like a placeholder, so the timing was not truly "
                       "checked: {}; give the real unit with --timescale",
                       reason);
}

} // namespace lcdsim::detail::capture
