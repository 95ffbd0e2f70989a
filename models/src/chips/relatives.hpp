// Controllers that have no model, and the model that comes nearest to each.
#pragma once

#include <optional>
#include <string_view>

namespace lcdsim::detail {

struct Relative {
    std::string_view nearest;
    std::string_view difference; ///< A sentence about the relative, without its full stop.
};

/// `name` is in lower case, and may end in the letters of a variant, as "st7565r" does.
std::optional<Relative> find_relative(std::string_view name);

} // namespace lcdsim::detail
