// The plain way to the picture: add up the voltage across every dot, step by step.
#pragma once

#include <lcdsim/chip.hpp>

#include <functional>
#include <vector>

namespace lcdsim::test {

struct Integral {
    std::vector<double> rms; ///< Laid out like Dots::codes.
    std::vector<double> mean;
};

/// Runs a scanning chip to the start of a frame, and integrates its pads over so many frames.
/// `each_frame` is called soon after each has begun.
Integral integrate(
    Chip& chip, int frames, const std::function<void()>& each_frame = [] {});

} // namespace lcdsim::test
