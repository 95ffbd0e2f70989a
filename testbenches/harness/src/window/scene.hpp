// What a window shows, and how that is put into words.
#pragma once

#include "window/pace.hpp"

#include <lcdsim/chip.hpp>

namespace lcdsim::detail {

/// A copy of what there is to see of a chip, for the thread that draws.
struct Scene {
    Picture picture;
    std::vector<Blank> blank_because;
    std::size_t findings = 0;
    Severity worst_severity = Severity::waived;
    Time frame_period{};
    std::optional<bool> passed; ///< Empty until the run has ended.

    void take_from(const Chip& chip);
};

struct Caption {
    std::string time;
    std::string findings;
    std::string progress; ///< The speed, a pause or the verdict.
    std::string blank;    ///< The causes; empty if there is a picture.
    std::string advice;   ///< On the first cause.
    std::string note;     ///< What the last key did, or which keys there are.

    Caption(const Scene& scene, Time now, const Pace& pace, std::string last_note);

    [[nodiscard]] std::string title(const std::string& name) const;
};

} // namespace lcdsim::detail
