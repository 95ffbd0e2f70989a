#include "causes/diagnosis.hpp"

#include "figures/numbers.hpp"

#include <algorithm>
#include <array>

namespace lcdsim {

std::string_view to_string(Mistake mistake) {
    static constexpr std::array<std::string_view, detail::at(Mistake::all_on) + 1> names{
        "not-selected", "inverted-pin", "swapped-pins",    "clock-edge",    "stray-clock",
        "bit-order",    "wrong-bus",    "a0-early",        "select-early",  "i2c-address",
        "control-byte", "extra-bytes",  "parameter-level", "other-chip",    "shifted",
        "mirrored",     "negative",     "pixel-order",     "pixel-packing", "short-rows",
        "all-on"};
    return names.at(detail::at(mistake));
}

void detail::Diagnosis::add_symptoms(const Chip& chip, Rule rule) {
    for (std::size_t n = 0; n < chip.findings().size(); ++n) {
        if (chip.findings()[n].rule == rule &&
            std::find(symptoms.begin(), symptoms.end(), n) == symptoms.end()) {
            symptoms.push_back(n);
        }
    }
}

} // namespace lcdsim
