// The transfers to which a repair is applied.
#pragma once

#include "causes/transfers.hpp"

namespace lcdsim::detail::causes {

/// Ranges of transfers, in order and apart.
using Scope = std::vector<Range>;

bool covers(const Scope& scope, std::size_t transfer);

/// Adds a transfer that comes after all that the scope has.
void extend(Scope& scope, std::size_t transfer);

/// The bits that say where a repair applies among `transfers`. As with everything, repeats cost
/// less: the k-th range a k-th.
double scope_bits(const Scope& scope, std::size_t transfers);

/// The scope for which the sum of `gains`, less what it costs to name each range, is greatest.
struct BestScope {
    Scope scope;
    double gain = 0;
};
BestScope best_scope(const std::vector<double>& gains, const Transfers& transfers);

/// The transfers in which two traffics of one layer differ.
Scope differences(const Traffic& a, const Traffic& b, const Transfers& transfers);

/// `repaired` in the scope, and `original` elsewhere.
Traffic spliced(const Traffic& original, const Traffic& repaired, const Scope& scope,
                const Transfers& transfers);

} // namespace lcdsim::detail::causes
