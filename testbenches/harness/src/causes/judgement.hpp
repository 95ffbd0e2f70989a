// When a repair makes a run clearly better. docs/causes.md gives these rules in words.
#pragma once

#include "causes/repairs.hpp"
#include "causes/trial.hpp"

namespace lcdsim::detail::causes {

/// Whether no repair could be clearly better, unless its shape is unmistakable.
bool is_beyond_repair(const Trial& trial, const Expectation& expected);

/// A repair that cuts off or loses many more words than before only hides their faults.
std::uint64_t most_upsets(const Trial& before);

/// Whether far fewer than `words` arrive. A repair of padding may leave only half.
inline bool loses_words(std::uint64_t words, const Trial& after) { return 3 * after.taken < words; }

/// Whether a repair of the start of the traffic may turn out clearly better on all of it.
bool is_promising(const Trial& before, const Trial& after, Mistake mistake);

/// Whether a second repair may complete one that is not enough.
bool is_halfway(const Trial& before, const Trial& after);

/// The same as is_promising(), for two repairs of which neither was enough.
bool is_promising_pair(const Trial& before, const Trial& after);

bool is_clearly_better(const Trial& before, const Trial& after, Mistake mistake, Proof proof);

/// An order of merit.
bool is_better(const Trial& a, const Trial& b);

/// An order by how cleanly words arrive, whatever they mean.
bool is_cleaner_on_the_wire(const Trial& a, const Trial& b);

} // namespace lcdsim::detail::causes
