#include "chips/chip_list.hpp"
#include "text/text.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim {
namespace {

/// Whether the name is one of these part numbers, with or without the letters of a variant.
bool is_variant_of(std::string_view part_numbers, std::string_view name) {
    const std::vector<std::string_view> parts = detail::split(part_numbers, ' ');
    return std::any_of(parts.begin(), parts.end(), [&](std::string_view part) {
        return name.substr(0, part.size()) == part &&
               name.find_first_of("0123456789", part.size()) != part.size();
    });
}

/// How a part without a model differs from this chip, if this is the nearest to it.
std::optional<std::string_view> difference(const detail::Datasheet& sheet, std::string_view name) {
    for (const detail::Lookalike& other : sheet.lookalikes) {
        if (is_variant_of(other.part_numbers, name)) {
            return other.difference;
        }
    }
    if (is_variant_of(sheet.name.substr(0, sheet.name.find_last_of("0123456789") + 1), name)) {
        return "That is another name for the same chip, or a variant of it";
    }
    return std::nullopt;
}

} // namespace

const std::vector<const ChipType*>& chip_types() {
    static const std::vector<const ChipType*> types = [] {
        const auto all = detail::all_types();
        return std::vector<const ChipType*>{all.begin(), all.end()};
    }();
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
    for (const detail::DatasheetType* type : detail::all_types()) {
        if (const auto how = difference(type->sheet(), wanted)) {
            throw Error{fmt::format(
                "there is no model of the {}; use {}, which is the nearest. {}. The models are {}",
                detail::upper_case(wanted), type->name(), *how, detail::all_of(names))};
        }
    }
    throw Error{fmt::format("unknown chip '{}'; use {}", name, detail::one_of(names))};
}

Chip make_chip(std::string_view name, const Config& config, const Settings& settings) {
    return chip_type(name).make_chip(config, settings);
}

} // namespace lcdsim
