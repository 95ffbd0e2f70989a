// Gathers the pin changes of one time stamp, whatever their order, into one Stamp.
#pragma once

#include "base/archive.hpp"
#include "bus/receiver.hpp"

namespace lcdsim::detail {

class Sampler {
public:
    /// Pins outside `used` keep their `idle` level, and Z on those in `pulled_up` is high.
    Sampler(std::uint32_t used, Pins idle, std::uint32_t pulled_up)
        : used_{used}, pulled_up_{pulled_up}, idle_{idle}, offered_{idle} {
        stamp_.after = idle;
        stamp_.high = idle.high;
    }

    [[nodiscard]] std::uint32_t used() const { return used_; }
    [[nodiscard]] Pins idle() const { return idle_; }

    /// The last known level of each pin.
    [[nodiscard]] std::uint32_t high() const { return stamp_.high; }

    void offer(Pins pins) {
        const std::uint32_t raised = pins.unknown & ~pins.high & pulled_up_;
        offered_.assign(used_, {pins.high | raised, pins.unknown & ~raised});
        pending_ = started_ ? offered_.differing(stamp_.after) : used_;
    }

    [[nodiscard]] Pins offered() const { return offered_; }

    /// The pins that have changed since the last take().
    [[nodiscard]] std::uint32_t pending() const { return pending_; }

    const Stamp& take(Time time, Time quiet_for) {
        const std::uint32_t known = ~offered_.unknown;
        stamp_.time = time;
        stamp_.quiet_for = quiet_for;
        stamp_.before = std::exchange(stamp_.after, offered_);
        stamp_.changed = std::exchange(started_, true) ? pending_ : 0;
        const std::uint32_t flipped = (stamp_.high ^ offered_.high) & known;
        stamp_.edges = flipped & seen_;
        stamp_.high ^= flipped;
        seen_ |= known;
        pending_ = 0;
        return stamp_;
    }

    void archive(Archive& archive) {
        archive.pins(offered_);
        archive.pins(stamp_.after);
        archive.fields(stamp_.high, seen_, pending_, started_);
    }

private:
    std::uint32_t used_;
    std::uint32_t pulled_up_;
    Pins idle_;
    Pins offered_;
    Stamp stamp_;
    std::uint32_t seen_ = 0; ///< The pins that have had a known level.
    std::uint32_t pending_ = 0;
    bool started_ = false;
};

} // namespace lcdsim::detail
