#include "catalog/spelling.hpp"
#include "chips/chip_list.hpp"
#include "text/near_miss.hpp"
#include "text/text.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim {
namespace {

using detail::DatasheetType;
using detail::OtherParts;

struct Match {
    const DatasheetType* type = nullptr;
    std::string_view difference;
};

/// `name` is in lower case here and below.
Match find_spelling(std::string_view name) {
    for (const DatasheetType* type : detail::all_types()) {
        if (type->name() == name) {
            return {type, {}};
        }
        for (const OtherParts& other : type->sheet().spellings) {
            const std::vector<std::string_view> names = detail::split(other.names, ' ');
            if (std::find(names.begin(), names.end(), name) != names.end()) {
                return {type, other.difference};
            }
        }
    }
    return {};
}

/// Whether the name is one of these part numbers, with or without the letters of a variant.
bool is_variant_of(std::string_view part_numbers, std::string_view name) {
    const std::vector<std::string_view> parts = detail::split(part_numbers, ' ');
    return std::any_of(parts.begin(), parts.end(), [&](std::string_view part) {
        return name.substr(0, part.size()) == part &&
               name.find_first_of("0123456789", part.size()) != part.size();
    });
}

Match find_nearest(std::string_view name) {
    for (const DatasheetType* type : detail::all_types()) {
        for (const OtherParts& other : type->sheet().lookalikes) {
            if (is_variant_of(other.names, name)) {
                return {type, other.difference};
            }
        }
        const std::string_view own = type->name();
        if (is_variant_of(own.substr(0, own.find_last_of("0123456789") + 1), name)) {
            return {type, "That is another name for the same chip, or a variant of it"};
        }
    }
    return {};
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
    if (const Match found = find_spelling(wanted); found.type != nullptr) {
        return *found.type;
    }
    std::vector<std::string> names;
    for (const ChipType* type : chip_types()) {
        names.emplace_back(type->name());
    }
    if (const Match nearest = find_nearest(wanted); nearest.type != nullptr) {
        throw Error{fmt::format(
            "there is no model of the {}; use {}, which is the nearest. {}. The models are {}",
            detail::upper_case(wanted), nearest.type->name(), nearest.difference,
            detail::all_of(names))};
    }
    throw Error{fmt::format("unknown chip '{}'; use {}{}", name, detail::one_of(names),
                            detail::suggestion(wanted, names))};
}

std::string detail::remark_on_chip_name(std::string_view name) {
    const Match found = find_spelling(lower_case(trim(name)));
    return found.difference.empty()
               ? std::string{}
               : fmt::format("The {} is modelled as the {}. {}.", upper_case(trim(name)),
                             upper_case(found.type->name()), found.difference);
}

Chip make_chip(std::string_view name, const Config& config, const Settings& settings) {
    return chip_type(name).make_chip(config, settings);
}

} // namespace lcdsim
