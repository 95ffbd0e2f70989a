// What to change, in words that fit every chip.
#pragma once

#include <lcdsim/chip.hpp>

#include <string>

namespace lcdsim::detail {

/// A phrase in the imperative.
std::string advice(const Finding& finding);

/// For a glass that is too faint or too dark: whether the bias or V0 is the unusual one.
std::string contrast_advice(const Chip& chip, const DisplayState& display);

std::string outside_glass_advice(int dots);

} // namespace lcdsim::detail
