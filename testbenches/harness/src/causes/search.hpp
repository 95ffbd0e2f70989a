// Finds the mistakes on the wire by experiment.
#pragma once

#include "causes/expectation.hpp"
#include "record/record.hpp"

namespace lcdsim::detail {

/// Keeps a record of a chip's input, to try repairs on when the run has gone wrong.
class CauseSearch {
public:
    explicit CauseSearch(Chip& chip) : chip_{chip}, record_{chip} {}

    /// Call it after Chip::finish(), and before the last Expectation::check(). If a repair changes
    /// the words, the chip gets the finding Rule::misdriven.
    void diagnose(const Expectation& expected, Diagnosis& diagnosis);

    /// What the record holds, after the repairs that diagnose() has named.
    record::Traffic take_traffic();

private:
    ChipRef chip_;
    record::Record record_;
    std::optional<record::Traffic> repaired_;
};

} // namespace lcdsim::detail
