// What a report says about the way in which a capture was read.
#pragma once

#include <lcdsim/config.hpp>

namespace lcdsim::detail {

/// Each member becomes the one of RunInfo with its name.
struct ReplayNotes {
    Settings details;
    std::vector<std::string> notes;
    Time origin{};
};

} // namespace lcdsim::detail
