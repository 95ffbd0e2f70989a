// A finding is folded under a cause only if it goes away when the repaired traffic is played.
#pragma once

#include "causes/diagnosis.hpp"
#include "causes/repair.hpp"

namespace lcdsim::detail::causes {

/// Plays both traffics at their own pace and with the user's checks. `original` is at the layer of
/// `repaired`. Unless that `is_complete`, it lacks words, and its picture says nothing.
void find_symptoms(const Chip& chip, const Traffic& original, const Repaired& repaired,
                   bool is_complete, Diagnosis& diagnosis);

/// Gives the chip the finding Rule::misdriven for the first cause, as one of its symptoms.
void report_misdriven(Chip& chip, Diagnosis& diagnosis);

} // namespace lcdsim::detail::causes
