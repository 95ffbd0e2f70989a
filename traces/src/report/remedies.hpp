// The commands that a piece of advice is about.
#pragma once

#include <lcdsim/catalog.hpp>

#include <string_view>
#include <vector>

namespace lcdsim::detail {

/// The names of the commands whose codes the advice gives, as in "send 20h 0Bh" or "80h to FFh".
/// A code that directly follows another is a parameter.
std::vector<std::string_view> commands_named_in(std::string_view advice, const ChipType& chip);

} // namespace lcdsim::detail
