// The mistakes behind a run's findings. docs/causes.md defines each.
#pragma once

#include <lcdsim/display.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

enum class Mistake : std::uint8_t {
    not_selected,
    inverted_pin,
    swapped_pins,
    clock_edge,
    bit_order,
    wrong_bus,
    a0_early,
    select_early,
    i2c_address,
    control_byte,
    extra_bytes,
    parameter_level,
    other_chip,
    shifted,
    mirrored,
    negative,
    pixel_order,
    pixel_packing,
    short_rows,
};

/// "not-selected" and so on.
std::string_view name_of(Mistake mistake);

struct Cause {
    Mistake mistake = Mistake::not_selected;
    std::string message; ///< What the traffic does.
    std::string advice;  ///< What to change, in the imperative.
};

struct Diagnosis {
    std::vector<Cause> causes; ///< The one to mend first is at the front.

    // What goes away with the causes.
    std::vector<std::size_t> symptoms; ///< Places in Chip::findings().
    std::vector<BlankCause> blanks;
    bool garbles_words = false; ///< The chip's state then says nothing of what was meant.

    std::optional<Picture> repaired; ///< The glass after the repairs.

    // Of the first picture that differed.
    std::optional<Picture> expected;
    std::optional<Picture> differences; ///< What the glass showed then, with the wrong dots in red.
};

} // namespace lcdsim::detail
