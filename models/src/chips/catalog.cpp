#include "chips/chip_list.hpp"
#include "chips/relatives.hpp"
#include "text/text.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

namespace lcdsim {

const std::vector<const ChipType*>& chip_types() {
    static const std::vector<const ChipType*> types = detail::all_types();
    return types;
}

const ChipType& chip_type(std::string_view name) {
    const std::string wanted = detail::lower_case(detail::trim(name));
    std::vector<std::string> names;
    for (const ChipType* type : chip_types()) {
        if (type->name() == wanted) {
            return *type;
        }
        names.emplace_back(type->name());
    }
    if (const std::optional<detail::Relative> relative = detail::find_relative(wanted)) {
        throw Error{fmt::format(
            "there is no model of the {}; use {}, which is the nearest. {}. The models are {}",
            detail::upper_case(wanted), relative->nearest, relative->difference,
            detail::all_of(names))};
    }
    throw Error{fmt::format("unknown chip '{}'; use {}", name, detail::one_of(names))};
}

Chip make_chip(std::string_view name, const Config& config, const Settings& settings) {
    return chip_type(name).make_chip(config, settings);
}

} // namespace lcdsim
