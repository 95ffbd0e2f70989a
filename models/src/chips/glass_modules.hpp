// Finding a named glass by what is printed on the module.
#pragma once

#include "chips/datasheet.hpp"

namespace lcdsim::detail {

/// "none, a or b".
std::string module_names(const Datasheet& sheet);

/// Takes a name or a full part number such as "EA DOGM128W-6", and gives null for "none". Throws
/// Error.
const GlassModule* find_module(const Datasheet& sheet, std::string_view part_number);

} // namespace lcdsim::detail
