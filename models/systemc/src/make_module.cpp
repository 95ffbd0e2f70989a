#include "make_module.hpp"

#include "chips/datasheet_type.hpp"

#include <lcdsim/nt7538.hpp>
#include <lcdsim/st7528.hpp>
#include <lcdsim/st7530.hpp>
#include <lcdsim/st7573.hpp>
#include <lcdsim/st7586s.hpp>

#include <fmt/core.h>

namespace lcdsim {
namespace {

template <typename Module>
std::unique_ptr<PinModule> construct(const char* name, Chip chip) {
    return std::make_unique<Module>(name, std::move(chip));
}

} // namespace

void detail::link_modules() {}

// Takes the place of the weak definition in lcdsim::core.
std::unique_ptr<PinModule> detail::DatasheetType::make_module(const char* name, Chip chip) const {
    for (const auto& [type, make] :
         {std::pair{"nt7538", &construct<Nt7538>}, std::pair{"st7573", &construct<St7573>},
          std::pair{"st7586s", &construct<St7586s>}, std::pair{"st7528", &construct<St7528>},
          std::pair{"st7530", &construct<St7530>}}) {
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
