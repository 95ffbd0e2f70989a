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

std::string in_hex(const std::vector<int>& words) {
    std::string text;
    for (const int word : words) {
        text += fmt::format("{}{:02X}h", text.empty() ? "" : " ", word);
    }
    return text;
}

Mending replacing(const std::vector<int>& wanted, const std::vector<int>& present,
                  Register parameters) {
    Mending mending{fmt::format("send {} in place of {}", in_hex(wanted), in_hex(present))};
    for (std::size_t n = 0; n < wanted.size(); ++n) {
        mending.words.push_back({n == 0 ? Register::command : parameters, byte(wanted[n]),
                                 byte(wanted[n] ^ present[n])});
    }
    return mending;
}

std::vector<Mending> before_drawing(Mending mending) {
    mending.use = Mending::Use::for_drawing;
    mending.phrase += ", before the data is written";
    Mending sooner = mending;
    std::vector<int> present;
    for (Mending::Word& word : sooner.words) {
        word.value ^= word.changed_bits;
        present.push_back(word.value);
    }
    sooner.phrase = fmt::format("send {} before the data is written, not after", in_hex(present));
    return {mending, sooner};
}

Mending preceded_by(const std::vector<int>& commands, Mending mending) {
    auto place = mending.words.begin();
    for (const int command : commands) {
        place = mending.words.insert(place, {Register::command, byte(command)}) + 1;
    }
    return mending;
}

} // namespace lcdsim::detail
