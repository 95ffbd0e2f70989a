// Advice about a picture is tried on a twin before it is given.
#pragma once

#include "inspection/adjustment.hpp"
#include "record/traffic.hpp"

#include <lcdsim/report.hpp>

#include <functional>

namespace lcdsim::detail::causes {

class AdviceTrials {
public:
    /// Is given a twin that has followed the advice, and has settled.
    using HasWorked = std::function<bool(const Chip&)>;

    /// The inputs of `traffic` up to `time` drew the picture. It must outlive the trials.
    AdviceTrials(const record::Traffic& traffic, Time time) : traffic_{traffic}, time_{time} {}

    /// The first of the chip's ways to make the adjustment that has worked. If the traffic does not
    /// suffice to draw the picture again, the advice says that it was not tried.
    std::optional<std::string> advice(const Chip& shown, Adjustment adjustment, int rows,
                                      const HasWorked& has_worked);

    /// Whether some advice that worked left no unwritten DDRAM on the glass.
    [[nodiscard]] bool has_covered_the_glass() const { return has_covered_the_glass_; }

private:
    [[nodiscard]] Chip redrawn(const Chip& shown, const Mending& mending) const;

    const record::Traffic& traffic_;
    Time time_;
    bool has_covered_the_glass_ = false;
};

/// A twin that has left all-points-on and has settled, and the cause that says so.
struct Uncovered {
    Chip twin;
    Cause cause;
};

/// Empty unless all-points-on is in force.
std::optional<Uncovered> without_all_on(const Chip& chip);

} // namespace lcdsim::detail::causes
