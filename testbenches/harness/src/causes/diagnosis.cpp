#include "causes/diagnosis.hpp"

#include "figures/numbers.hpp"

#include <array>

namespace lcdsim::detail {

std::string_view name_of(Mistake mistake) {
    static constexpr std::array<std::string_view, at(Mistake::short_rows) + 1> names{
        "not-selected", "inverted-pin",    "swapped-pins",  "clock-edge",  "bit-order",
        "wrong-bus",    "a0-early",        "select-early",  "i2c-address", "control-byte",
        "extra-bytes",  "parameter-level", "other-chip",    "shifted",     "mirrored",
        "negative",     "pixel-order",     "pixel-packing", "short-rows"};
    return names.at(at(mistake));
}

} // namespace lcdsim::detail
