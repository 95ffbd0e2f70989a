// How much of a bus's traffic was meant for one of the chips on it.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>
#include <vector>

namespace lcdsim::hdl {

/// Traffic is counted in clock pulses or strobes, and on I2C in transfers.
class BusShare {
public:
    explicit BusShare(Bus bus) : bus_{bus} {}

    /// Takes the levels that a time stamp ended with, and whether the chip then drove the bus.
    void follow(Time time, Pins pins, bool answering);

    /// Whether none of the traffic was for this chip, and all of it for those of `others` that have
    /// the same clock. Traffic that is for no chip at all points to a missing select.
    [[nodiscard]] bool is_bystander(const std::vector<BusShare>& others) const;

private:
    Bus bus_;
    Pins before_ = floating;
    bool awaits_answer_ = false; ///< An I2C transfer has begun, and the chip has been silent in it.
    std::uint64_t clock_hash_ = 0; ///< Of the times of its pulses: equal for chips on one wire.
    std::uint64_t total_ = 0;
    std::uint64_t own_ = 0;
};

} // namespace lcdsim::hdl
