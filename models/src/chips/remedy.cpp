#include "chips/remedy.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {

Remedy remedy(const CommandSet& commands, std::string_view wording,
              std::initializer_list<Mention> mentions) {
    Remedy result{std::string{wording}};
    for (const Mention& mention : mentions) {
        std::string codes = fmt::format("{:02X}h", mention.first_code);
        if (mention.last_code != mention.first_code) {
            codes += fmt::format(" {} {:02X}h",
                                 mention.last_code == mention.first_code + 1 ? "or" : "to",
                                 mention.last_code);
        }
        if (mention.parameter) {
            codes += fmt::format(" {:02X}h", *mention.parameter);
        }
        result.text.replace(result.text.find("{}"), 2, codes);
        result.commands.push_back(commands.find(mention.page, byte(mention.first_code))->name);
    }
    return result;
}

void suspect_ignored_bits(Remedies& remedies, std::string_view parameter, int sent, int bits) {
    const int taken = sent & ((1 << bits) - 1);
    if (taken != sent) {
        remedies.v0_suspects.push_back(fmt::format(
            "{} was {:02X}h, which has bits that the chip ignores, so it counts as {:02X}h",
            parameter, sent, taken));
    }
}

std::string in_place_of(const std::vector<int>& wanted, const std::vector<int>& present) {
    const auto listed = [](const std::vector<int>& words) {
        std::string text;
        for (const int word : words) {
            text += fmt::format(" {:02X}h", word);
        }
        return text;
    };
    return fmt::format("send{} in place of{}", listed(wanted), listed(present));
}

} // namespace lcdsim::detail
