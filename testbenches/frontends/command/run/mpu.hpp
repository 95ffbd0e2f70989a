// The processor that a script speaks through, with the chip attached, at either level of detail.
#pragma once

#include "script/script.hpp"

#include <lcdsim/chip.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

namespace lcdsim::cli {

/// Is made during elaboration. The members that move words take simulated time, as Master's do.
class Mpu : public TimingControl {
public:
    /// The chip, brought up to the present.
    virtual Chip& chip() = 0;

    virtual void reset(const step::Reset& pulse) = 0;
    virtual void begin_transfer() = 0;
    virtual void write(Register reg, const std::vector<std::uint16_t>& words) = 0;

    /// Empty if the bus held no valid word.
    virtual std::optional<std::uint16_t> read(Register reg) = 0;
    virtual void end_transfer() = 0;
};

std::unique_ptr<Mpu> make_pin_mpu(Chip chip);
std::unique_ptr<Mpu> make_tlm_mpu(Chip chip);

} // namespace lcdsim::cli
