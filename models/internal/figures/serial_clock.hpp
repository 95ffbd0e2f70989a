// The clock of a serial master that passes on whole words, and not their edges.
#pragma once

#include "figures/spec_figures.hpp"

#include <lcdsim/chip.hpp>

namespace lcdsim::detail {

struct SerialClock {
    /// SPI controllers make a square clock. I2C controllers favour the low phase, as the limits do.
    SerialClock(const BusSpec& spec, Time length) : period{length}, high{length / 2} {
        if (spec.bus == Bus::i2c) {
            const Time least = minimum(spec, Rule::clock_high);
            const Time both = least + minimum(spec, Rule::clock_low);
            high = period >= both ? least + (period - both) / 2
                                  : period * least.count() / both.count();
        }
    }

    /// Judges it for a word that ends at `time`.
    void check(Chip& chip, Time time) const {
        chip.check_interval(time, Rule::clock_period, period);
        chip.check_interval(time, Rule::clock_high, high);
        chip.check_interval(time, Rule::clock_low, period - high);
    }

    Time period;
    Time high;
};

} // namespace lcdsim::detail
