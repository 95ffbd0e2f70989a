// Guessing what a mistyped name was meant to be.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

/// How many characters must be added, dropped, changed or exchanged with the next to turn one text
/// into the other.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// ". Did you mean a or b?", with the names that are nearest to a slip of the finger. Empty if none
/// is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& names);

} // namespace lcdsim::detail
