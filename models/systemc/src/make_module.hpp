// Matching chips with their modules.
#pragma once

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

/// Passes the chip on if it is of the type with this name, and throws Error if not.
Chip require_type(std::string_view type, Chip chip);

} // namespace lcdsim::detail
