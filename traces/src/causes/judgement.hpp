// When a repair makes a run clearly better. docs/causes.md gives these rules in words.
#pragma once

#include "causes/repairs.hpp"
#include "causes/trial.hpp"

namespace lcdsim::detail::causes {

/// Whether no repair could be clearly better, unless its shape is unmistakable.
bool is_beyond_repair(const Trial& trial, const Expectation& expected);

bool is_clearly_better(const Trial& before, const Trial& after, Mistake mistake, Proof proof);

/// An order of merit.
bool is_better(const Trial& a, const Trial& b);

/// An order by how cleanly words arrive, whatever they mean.
bool is_cleaner_on_the_wire(const Trial& a, const Trial& b);

} // namespace lcdsim::detail::causes
