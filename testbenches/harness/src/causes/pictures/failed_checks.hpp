// The causes of the wrong pictures, which are sought when those on the wire are known.
#pragma once

#include "causes/diagnosis.hpp"
#include "record/traffic.hpp"

namespace lcdsim::detail::causes {

/// Adds the causes of each failed check, and their symptoms. `traffic` is what is known of the
/// chip's input, after the repairs on the wire.
void explain_failed_checks(const Chip& chip, const record::Traffic& traffic, Diagnosis& diagnosis);

} // namespace lcdsim::detail::causes
