#include "chips/options.hpp"

#include "figures/numbers.hpp"
#include "text/near_miss.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {

std::optional<std::vector<std::uint8_t>> to_bytes(std::string_view text, std::size_t count) {
    std::string list{text};
    std::replace(list.begin(), list.end(), ' ', ',');
    std::vector<std::uint8_t> bytes;
    for (std::string_view item : split(list, ',')) {
        if (item.substr(0, 2) == "0x") {
            item.remove_prefix(2);
        } else if (item.back() == 'h') {
            item.remove_suffix(1);
        }
        const int value = to_integer(item, 16).value_or(-1);
        if (value != byte(value)) {
            return std::nullopt;
        }
        bytes.push_back(byte(value));
    }
    return bytes.size() == count ? std::optional{bytes} : std::nullopt;
}

void apply(const Setting& setting, const Options& options, std::string_view chip) {
    const std::string name = lower_case(trim(setting.name));
    std::vector<std::string> names;
    for (const Option& option : options) {
        if (option.info.name != name) {
            names.push_back(option.info.name);
        } else if (option.set(lower_case(trim(setting.value)))) {
            return;
        } else {
            throw Error{fmt::format("{} cannot be '{}'; it takes {}", name, setting.value,
                                    option.info.values)};
        }
    }
    throw Error{fmt::format("the {} has no setting '{}'; use {}{}", chip, setting.name,
                            one_of(names), suggestion(name, names))};
}

} // namespace lcdsim::detail
