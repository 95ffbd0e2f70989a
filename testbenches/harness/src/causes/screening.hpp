// There are hundreds of variants, so each is first tried on a few short parts of the run.
#pragma once

#include "causes/repair.hpp"

namespace lcdsim::detail::causes {

struct Candidate {
    Variant variant;
    double sibling_bits = 0; ///< The bits that tell it from the other variants of its repair.
    std::size_t onset = 0;   ///< The transfer from which on it has shown promise.
};

struct Shortlist {
    std::vector<Candidate> finalists;
    std::optional<Candidate> widest; ///< Gets far more words through than arrive without it.
};

Shortlist screen(const Baseline& baseline, const std::vector<Candidate>& candidates);

} // namespace lcdsim::detail::causes
