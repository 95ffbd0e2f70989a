// Matching chips with their modules.
#pragma once

#include <lcdsim/catalog.hpp>
#include <lcdsim/pin_module.hpp>

namespace lcdsim::detail {

struct ModuleMaker {
    std::string_view chip;
    std::unique_ptr<PinModule> (*make)(const char* name, Chip chip);
};

template <typename Module>
std::unique_ptr<PinModule> construct_module(const char* name, Chip chip) {
    return std::make_unique<Module>(name, std::move(chip));
}

/// The setting for a strap whose enumerators have the numbers that the setting takes.
template <typename Enum>
Setting number_strap(const char* name, Enum value) {
    return {name, std::to_string(static_cast<int>(value))};
}

/// Passes the chip on if it is of the type with this name, and throws Error if not.
Chip require_type(std::string_view type, Chip chip);

} // namespace lcdsim::detail
