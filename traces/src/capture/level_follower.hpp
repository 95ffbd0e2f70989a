// Turns the four levels of a capture's lines into edges between two.
#pragma once

#include "traffic/serial_decoders.hpp"

#include <lcdsim/types.hpp>

#include <cstdint>
#include <utility>

namespace lcdsim::detail::capture {

/// A line keeps its level through X, and Z is high. Its first level is no edge.
class LevelFollower {
public:
    /// `high` is a mask of the lines that count as high until they are known.
    explicit LevelFollower(std::uint32_t high) : high_{high} {}

    traffic::LevelChange follow(Pins pins) {
        const std::uint32_t at_x = pins.unknown & pins.high;
        const std::uint32_t after = pins.high | pins.unknown;
        if ((at_x | unseen_) == 0) {
            return {std::exchange(high_, after), after};
        }
        const std::uint32_t before = high_;
        high_ = (before & at_x) | (after & ~at_x);
        const std::uint32_t first = std::exchange(unseen_, unseen_ & at_x);
        return {(before & ~first) | (high_ & first), high_};
    }

private:
    std::uint32_t high_;
    std::uint32_t unseen_ = ~0U;
};

} // namespace lcdsim::detail::capture
