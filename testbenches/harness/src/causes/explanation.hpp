// Finds the repair and the scope that save the most bits. It knows no repair by name.
#pragma once

#include "causes/screening.hpp"

namespace lcdsim::detail::causes {

struct Explanation {
    Variant variant;
    Scope scope;
    Scope odd; ///< The transfers of the scope that had an odd shape.
    Outcome after;
    double own_bits = 0; ///< What it costs to name the variant and the scope.
    double saving = 0;   ///< Net of that.
};

/// Where the chip reports nothing wrong, only a repair that goes by its own shape is tried.
enum class Suspicion : std::uint8_t { none, some };

/// None, one, or two in the order in which to mend them.
std::vector<Explanation> explain(const Baseline& baseline, Suspicion suspicion);

/// The recording's traffic, repaired in the explanation's scope.
Repaired apply(const Explanation& explanation, const Recording& recording);

} // namespace lcdsim::detail::causes
