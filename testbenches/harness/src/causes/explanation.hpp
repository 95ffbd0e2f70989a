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

enum class Purpose : std::uint8_t {
    odd_shapes, ///< The chip reports nothing wrong, so only a repair that goes by a shape is tried.
    any_lead,   ///< The recording is the opening of a run, so any saving is worth following up.
    causes,
};

/// None, one, or two in the order in which to mend them.
std::vector<Explanation> explain(const Baseline& baseline, Purpose purpose);

/// The recording's traffic, repaired in the explanation's scope.
Repaired apply(const Explanation& explanation, const Recording& recording);

} // namespace lcdsim::detail::causes
