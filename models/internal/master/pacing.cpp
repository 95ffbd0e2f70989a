#include "master/pacing.hpp"

namespace lcdsim::detail {
namespace {

/// Shrinks two parts in proportion, as far as they are free to, until they fit.
void fit(Time room, Interval& a, Interval& b) {
    const Time total = a.length + b.length;
    if (total <= room || (a.exact && b.exact)) {
        return;
    }
    if (a.exact || b.exact) {
        Interval& loose = a.exact ? b : a;
        loose.length = std::max(loose.length - (total - room), std::min(loose.length, least_gap));
        return;
    }
    const double share = static_cast<double>(a.length.count()) / static_cast<double>(total.count());
    a.length =
        std::max(Time{static_cast<Time::rep>(share * static_cast<double>(room.count()))}, tick);
    b.length = room - a.length;
}

} // namespace

void Cycle::settle() {
    if (whole.exact) {
        fit(whole.length, first, second);
    } else if (first.exact && second.exact) {
        whole.length = first.length + second.length;
    } else {
        // An exact set-up or hold may need a change of its own to show.
        const Time extra = (setup.exact ? least_gap : Time{}) + (hold.exact ? least_gap : Time{});
        whole.length = std::max(whole.length, setup.length + hold.length + extra);
    }
    whole.length = std::max(whole.length, first.length + second.length);
    if (second.exact && !first.exact) {
        first.length = whole.length - second.length;
    } else if (!second.exact) {
        second.length = whole.length - first.length;
    }
    fit(whole.length, setup, hold);
}

Time HeldPins::ready(std::uint32_t value) const {
    if (!has(value)) {
        return free() + setup_.length;
    }
    return setup_.exact ? free() + gap_ + setup_.length : changed_ + setup_.length;
}

void HeldPins::present(std::uint32_t value, Time edge, Time preferred) {
    const Time latest = edge - setup_.length;
    if (setup_.exact) {
        if (has(value)) {
            change(latest - gap_, {~value, 0});
        }
        change(latest, {value, 0});
    } else if (!has(value)) {
        change(std::min(std::max(preferred, free()), latest), {value, 0});
    }
}

void HeldPins::hold_from(Time edge) {
    free_ = edge + hold_.length;
    if (hold_.exact) {
        disturb(free_);
    }
}

void HeldPins::disturb(Time preferred) {
    const Time time = std::max(preferred, free());
    change(time, {~level_.high, 0});
    free_ = time + gap_;
}

Time HeldPins::release() {
    const Time time = free();
    change(time, floating);
    return time;
}

void HeldPins::change(Time time, Pins level) {
    level_ = level;
    changed_ = time;
    timeline_.plan(time, mask_, level);
}

} // namespace lcdsim::detail
