// For programs without lcdsim::models. Nothing else may be defined here; see BuiltInType.
#include "catalog/built_in_type.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {

std::unique_ptr<PinModule> BuiltInType::make_module(const char* /*name*/, Chip /*chip*/) const {
    throw Error{fmt::format("the module of the {} needs lcdsim::models", name())};
}

} // namespace lcdsim::detail
