#include "chips/glass_modules.hpp"

#include "chips/chip_list.hpp"
#include "text/near_miss.hpp"

#include <cctype>

namespace lcdsim::detail {
namespace {

bool is_numeral(char c) { return c >= '0' && c <= '9'; }

/// A part number without its punctuation, and where that stood.
struct PartNumber {
    explicit PartNumber(std::string_view printed) {
        for (const char c : lower_case(printed)) {
            if (std::isalnum(static_cast<unsigned char>(c)) != 0) {
                text += c;
                word_starts.push_back(false);
            } else {
                word_starts.back() = true;
            }
        }
    }

    /// Whether it has a series in it, as "EA DOGM128W-6" has "dogm128", with no more digits.
    [[nodiscard]] bool is_of(const std::string& series) const {
        const std::size_t begin = text.find(series);
        if (begin == std::string::npos) {
            return false;
        }
        const auto splits_number = [&](std::size_t at) {
            return !word_starts[at] && at < text.size() && is_numeral(text[at - 1]) &&
                   is_numeral(text[at]);
        };
        return !splits_number(begin) && !splits_number(begin + series.size());
    }

    /// The word that has the module's size in it, up to its last digit: "dogm128".
    [[nodiscard]] std::string series() const {
        std::size_t begin = std::min(text.find_first_of("0123456789"), text.size());
        std::size_t end = begin;
        while (end < text.size() && is_numeral(text[end]) && (end == begin || !word_starts[end])) {
            ++end;
        }
        while (!word_starts[begin]) {
            --begin;
        }
        return text.substr(begin, end - begin);
    }

    std::string text;
    std::vector<bool> word_starts{true};
};

const GlassModule* module_of(const Datasheet& sheet, const PartNumber& part) {
    for (const GlassModule& module : sheet.modules) {
        if (part.is_of(PartNumber{module.name}.text)) {
            return &module;
        }
    }
    return nullptr;
}

std::vector<std::string> names_of(const Datasheet& sheet) {
    std::vector<std::string> names;
    names.reserve(sheet.modules.size());
    for (const GlassModule& module : sheet.modules) {
        names.emplace_back(module.name);
    }
    return names;
}

std::string hint(const Datasheet& sheet, std::string_view printed) {
    const PartNumber part{printed};
    std::vector<std::string> chips;
    for (const DatasheetType* type : all_types()) {
        if (module_of(type->sheet(), part) != nullptr) {
            chips.emplace_back(type->name());
        }
    }
    if (!chips.empty()) {
        return ". That module is known with the chip " + one_of(chips);
    }
    const std::string whole = suggestion(lower_case(trim(printed)), names_of(sheet));
    return whole.empty() ? suggestion(part.series(), names_of(sheet)) : whole;
}

} // namespace

std::string module_names(const Datasheet& sheet) {
    return sheet.modules.empty() ? "none" : "none, " + one_of(names_of(sheet));
}

const GlassModule* find_module(const Datasheet& sheet, std::string_view part_number) {
    const PartNumber part{part_number};
    const GlassModule* const module = module_of(sheet, part);
    if (module == nullptr && part.text != "none") {
        throw Error{fmt::format("glass cannot be '{}'; it takes {}{}", part_number,
                                module_names(sheet), hint(sheet, part_number))};
    }
    return module;
}

} // namespace lcdsim::detail
