// A chip's input, in a form that can be altered and played again.
#pragma once

#include "inspection/inputs.hpp"

#include <memory>
#include <vector>

namespace lcdsim::detail::record {

/// What ChipAccess::checkpoint() gave just before the inputs of `time`.
struct Checkpoint {
    Time time{};
    std::shared_ptr<const std::vector<std::uint8_t>> state;
};

/// Each list is in order of time. At one time, a checkpoint comes first and a sample last.
struct Traffic {
    std::vector<Checkpoint> checkpoints; ///< Where the input alone does not lead to the state.
    std::vector<PinSample> samples;
    std::vector<WordCall> calls;
    std::vector<Time> cut_words; ///< Were left unfinished, and so are not among the calls.

    /// What it costs to play: one for an edge, and two for a word.
    [[nodiscard]] std::size_t load() const { return samples.size() + 2 * calls.size(); }
};

} // namespace lcdsim::detail::record
