// Finds the mistakes on the wire by experiment.
#pragma once

#include "causes/expectation.hpp"
#include "inspection/tape.hpp"

namespace lcdsim::detail {

/// Keeps the start of a chip's input, to try repairs on when the run has gone wrong.
class CauseSearch final : private Observer {
public:
    explicit CauseSearch(Chip& chip);
    ~CauseSearch() override;

    /// Call it after Chip::finish(). If a repair changes the words, the chip gets the finding
    /// Rule::misdriven.
    void diagnose(const Expectation& expected, Diagnosis& diagnosis);

private:
    ChipRef chip_;
    Chip model_;
    Tape tape_;
};

} // namespace lcdsim::detail
