// A repair undoes one kind of mistake. Each is a file in repairs/, and none knows a chip.
#pragma once

#include "causes/scope.hpp"
#include "causes/trial.hpp"

#include <functional>

namespace lcdsim::detail::causes {

/// Where a mistake can be.
enum class Reach : std::uint8_t {
    any_transfers, ///< The search finds out in which, and pays for saying so.
    own_shape,     ///< In those that have its shape. The repair leaves the others alone.
    whole_run,
    other_board, ///< The same, and the repair gives the words to a chip that reads them otherwise.
    whole_run_unseen, ///< The whole run too, but the repair needs bits that were never sent. It
                      ///< only takes out the transfers that fit.
};

struct Repaired {
    Layer layer = Layer::edges;
    Traffic traffic;
    Scope odd{};                         ///< The transfers that had a shape no working master has.
    std::shared_ptr<const Chip> model{}; ///< Null for the recording's own.
};

/// One of the ways in which a repair can be made.
struct Variant {
    Cause cause;

    /// Empty if the traffic cannot have this mistake.
    std::function<std::optional<Repaired>(const Recording&)> apply;

    Reach reach = Reach::any_transfers;
    double least_kept = 1; ///< The share of a transfer's words that must be left.

    /// What the mistake means beyond the bits that its repair saves; may be empty.
    std::function<bool(const Outcome& before, const Outcome& after)> requires_that{};
};

using Variants = std::vector<Variant>;

/// Gives the variants that the recording's bus allows.
using Repair = Variants (*)(const Recording&);

/// Of repairs that save the same, the earlier one describes the traffic better.
const std::vector<Repair>& repairs();

/// The other chips for which a working driver's ignored codes are commands, as a line for the
/// report.
std::optional<std::string> closer_relatives(const Recording& start);

} // namespace lcdsim::detail::causes
