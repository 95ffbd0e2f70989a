// When and how often a mistake struck.
#pragma once

#include "causes/diagnosis.hpp"
#include "causes/explanation.hpp"

namespace lcdsim::detail::causes {

/// The transfers that show the mistake. Never empty.
Scope struck_transfers(const Outcome& before, const Explanation& explanation);

/// Whether other words arrive after the repair, or go to another chip.
bool changes_words(const Outcome& before, const Explanation& explanation);

/// Fills in Cause::from, to and count. Where the mistake lasts across a gap of the record, the
/// transfers in it are counted at the rate of those that were kept.
Cause with_occurrences(Cause cause, const Scope& struck, const Recording& recording,
                       const std::vector<record::Gap>& gaps);

FirstTransfer first_transfer(const Recording& recording, const Scope& struck,
                             const Repaired& repaired);

} // namespace lcdsim::detail::causes
