// The mistakes behind a run's findings. docs/causes.md defines each.
#pragma once

#include <lcdsim/report.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

using lcdsim::Cause;
using lcdsim::Mistake;

inline std::string_view name_of(Mistake mistake) { return to_string(mistake); }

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
