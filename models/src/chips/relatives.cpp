#include "chips/relatives.hpp"

#include "text/text.hpp"

#include <array>

namespace lcdsim::detail {
namespace {

struct RelativeFamily {
    std::string_view part_numbers;
    Relative relative;
};

constexpr std::string_view same_chip = "That is another name for the same chip, or a variant of it";

constexpr std::array<RelativeFamily, 14> relative_families{{
    {"st7565",
     {"nt7538", "It has the same RAM and basic commands, but its booster ratio command F8h is a "
                "test code on the NT7538, and its contrast and timing limits differ"}},
    {"st7567",
     {"nt7538",
      "It has the same RAM and basic commands, but no static indicator; its booster "
      "command F8h is a test code on the NT7538, and its contrast and timing limits differ"}},
    {"uc1701",
     {"nt7538", "It has the same RAM and basic commands, but its commands F8h and FAh are test "
                "codes on the NT7538, and its contrast and timing limits differ"}},
    {"nt7534",
     {"nt7538",
      "It has the same RAM and basic commands, but its own supply ranges and timing limits"}},
    {"nt7532 sed1565 s1d15605 splc501 spl501 ks0713 s6b1713 ks0724 s6b0724",
     {"nt7538", "It has the same RAM and basic commands, but not the NT7538's partial display and "
                "line inversion, and its contrast and timing limits differ"}},
    {"pcd8544",
     {"st7573", "It also has two instruction pages, but 84 x 48 dots, and other codes for the "
                "column, the bias and the temperature, so only its bus traffic can be checked"}},
    {"st7541",
     {"st7528", "It has nearly the same commands, but 4 grays in two bytes a column where the "
                "ST7528 has 16 in four, so the picture will be wrong"}},
    {"st7571",
     {"st7528",
      "It has nearly the same commands, but 4 grays in two bytes a column where the "
      "ST7528 has 16 in four, so the picture will be wrong, and its 7Bh is unknown there"}},
    {"st7529",
     {"st7530", "It has nearly the same commands, but drives gray glass where the ST7530 drives "
                "colour, and its modules show a higher code as lighter"}},
    {"nt7538", {"nt7538", same_chip}},
    {"st7573", {"st7573", same_chip}},
    {"st7586", {"st7586s", same_chip}},
    {"st7528", {"st7528", same_chip}},
    {"st7530", {"st7530", same_chip}},
}};

} // namespace

std::optional<Relative> find_relative(std::string_view name) {
    for (const auto& [part_numbers, relative] : relative_families) {
        for (const std::string_view part : split(part_numbers, ' ')) {
            if (name.substr(0, part.size()) == part &&
                name.find_first_of("0123456789", part.size()) != part.size()) {
                return relative;
            }
        }
    }
    return std::nullopt;
}

} // namespace lcdsim::detail
