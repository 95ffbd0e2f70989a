// Puts a chip's read data and acknowledges on its ports.
#pragma once

#include "pin_inputs.hpp"
#include "port_driver.hpp"
#include "wiring.hpp"

#include <optional>

namespace lcdsim::detail {

class BusOutputs {
public:
    /// For the end of elaboration.
    BusOutputs(const Wiring& wiring, Bus bus);

    /// False if the port's signal belongs to another driver alone.
    [[nodiscard]] bool can_answer() const { return can_answer_; }

    /// Drives what has changed on the data bus and SDA, or adds a finding if it cannot.
    void write(Chip& chip);

    /// A resolved signal is X until someone drives it, but each driver slows every change of it.
    /// So the chip gives its Z only if, a delta cycle after the start, no one else has spoken.
    /// Returns whether it must be called again.
    bool settle(const PinInputs& inputs);

private:
    void report_unanswered(Chip& chip) const;

    const Wiring& wiring_;
    Bus bus_;
    bool can_answer_;
    int start_up_wakes_ = 2;
    std::optional<Pins> driven_ = floating;
    DataDriver<8> data_;
    DataDriver<16> wide_data_;
};

/// A signal that is never released would make every read a bus contention as well, which hides the
/// real cause. This gives its data as Z during a read.
Pins released_for_reads(Pins pins, Bus bus);

} // namespace lcdsim::detail
