// The other names by which chip_type() finds a chip.
#pragma once

#include <string>
#include <string_view>

namespace lcdsim::detail {

/// Where a name finds a chip and is not that very part: a sentence that says what differs.
/// Otherwise it is empty.
std::string remark_on_chip_name(std::string_view name);

} // namespace lcdsim::detail
