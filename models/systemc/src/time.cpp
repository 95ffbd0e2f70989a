// Conversions between the kernel's time and the models'.
#include <lcdsim/device.hpp>

#include <algorithm>
#include <cmath>

namespace lcdsim {
namespace {

/// One of the two is 1.
struct Scale {
    sc_dt::uint64 picoseconds_per_tick;
    sc_dt::uint64 ticks_per_picosecond;
    sc_dt::uint64 most_ticks;
};

// Asking fixes the kernel's resolution, so it is left until there is a time other than zero.
const Scale& scale() {
    static const Scale value = [] {
        const double picoseconds = sc_core::sc_get_time_resolution().to_seconds() * 1e12;
        const auto whole = [](double ratio) {
            return static_cast<sc_dt::uint64>(std::llround(std::max(ratio, 1.0)));
        };
        const sc_dt::uint64 per_tick = whole(picoseconds);
        return Scale{per_tick, whole(1 / picoseconds),
                     static_cast<sc_dt::uint64>(max_time.count()) / per_tick};
    }();
    return value;
}

} // namespace

Time from_sc_time(const sc_core::sc_time& time) {
    sc_dt::uint64 ticks = time.value();
    if (ticks == 0) {
        return {};
    }
    const Scale& unit = scale();
    if (unit.ticks_per_picosecond != 1) {
        ticks /= unit.ticks_per_picosecond;
    }
    return ticks > unit.most_ticks
               ? max_time
               : Time{static_cast<Time::rep>(ticks * unit.picoseconds_per_tick)};
}

sc_core::sc_time to_sc_time(Time time) {
    if (time <= Time{}) {
        return sc_core::SC_ZERO_TIME;
    }
    const Scale& unit = scale();
    auto ticks = static_cast<sc_dt::uint64>(time.count());
    if (unit.picoseconds_per_tick != 1) {
        ticks = (ticks - 1) / unit.picoseconds_per_tick + 1;
    } else if (unit.ticks_per_picosecond != 1) {
        ticks = std::min(ticks, ~sc_dt::uint64{} / unit.ticks_per_picosecond) *
                unit.ticks_per_picosecond;
    }
    return sc_core::sc_time::from_value(ticks);
}

Time detail::KernelClock::converted_time(const sc_core::sc_time& offset) const {
    const Time time = std::min(from_sc_time(*now_) + from_sc_time(offset), max_time);
    // A resolution below a picosecond never takes the fast path.
    if (plain_ticks_ == 0 && time > Time{} && scale().ticks_per_picosecond == 1) {
        tick_ = Time{static_cast<Time::rep>(scale().picoseconds_per_tick)};
        plain_ticks_ = scale().most_ticks / 2;
    }
    return time;
}

} // namespace lcdsim
