// Watches for control pins that rest at X or Z, which makes a real input stage draw current.
#pragma once

#include "bus/receiver.hpp"

namespace lcdsim::detail {

/// An MPU's pins float while it starts, so they count only once the first reset is over. The reset
/// pin itself counts from the beginning of that pulse.
class FloatingPins {
public:
    /// `bus_pins` are those that the bus uses.
    FloatingPins(std::uint32_t bus_pins, Checker& checker);

    [[nodiscard]] bool differ_from(Pins levels) const {
        return (levels.unknown & controls_) != unknown_;
    }
    [[nodiscard]] bool is_unknown(Pin pin) const { return (unknown_ & mask_of(pin)) != 0; }

    void follow(const Stamp& stamp);
    void follow_reset(Time time, bool asserted);

    /// Ends the grace for pins that have been X from the start, as those of a recorded program are
    /// until it first sets them. Call it at the first word, or at the end.
    void stop_excusing(Time time);

    /// When report() must be called.
    [[nodiscard]] Time due() const { return due_; }
    void report(Time time);

    /// The run is over.
    void finish(Time time);

    void archive(Archive& archive);

private:
    [[nodiscard]] std::uint32_t timed() const { return unknown_ & armed_ & ~reported_ & ~excused_; }
    void restart(Time time, std::uint32_t pins);
    void end(Time time, std::uint32_t pins);
    void plan();

    std::uint32_t controls_;
    std::uint32_t unknown_ = 0;
    Time due_ = never;
    std::uint32_t armed_ = 0;
    std::uint32_t reported_ = 0;
    std::uint32_t excused_ = 0;
    std::array<Time, pin_count> since_{};
    Checker& checker_;
};

} // namespace lcdsim::detail
