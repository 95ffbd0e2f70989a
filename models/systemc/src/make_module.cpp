#include "make_module.hpp"

#include "catalog/built_in_type.hpp"
#include "module_list.hpp"

#include <fmt/core.h>

namespace lcdsim {

bool detail::has_modules() { return true; }

std::unique_ptr<PinModule> detail::BuiltInType::make_module(const char* name, Chip chip) const {
    for (const auto& [type, make] : module_makers) {
        if (this->name() == type) {
            return make(name, std::move(chip));
        }
    }
    throw Error{fmt::format("the {} has no module", this->name())};
}

Chip detail::require_type(std::string_view type, Chip chip) {
    if (chip.type().name() != type) {
        throw Error{
            fmt::format("the module of the {} cannot hold the {}", type, chip.type().name())};
    }
    return chip;
}

} // namespace lcdsim
