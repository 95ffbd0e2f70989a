// Finds firmware that clears the screen before every update.
#pragma once

#include "history/episode.hpp"
#include "scan/drawing.hpp"

namespace lcdsim::detail {

/// It judges DDRAM as it is at one instant. The scan tears a moving picture, which would look like
/// a wipe. A saved state does not keep the count.
class FlickerWatch {
public:
    explicit FlickerWatch(Checker& checker) : episode_{checker, Rule::flicker, "wipes", {}} {}

    /// DDRAM has changed from `before` to `now`, in sight of a person.
    void follow(const PanelView& view, const Memory& before, const Memory& now,
                const MarkedTime& drawing);

    /// What was shown before says nothing about what comes next.
    void forget_picture();

    void restart();

private:
    void look_for_wipe(const PanelView& view, const Memory& before, const Memory& now,
                       const MarkedTime& drawing);
    void count_wipe(Time back_at);

    Episode episode_;
    int wipes_ = 0; ///< In a row.
    Time last_wipe_ = long_ago;
    Time last_back_{};

    Memory picture_; ///< From before DDRAM began to lose dots and gain none; else empty.
    Memory wiped_;   ///< From when enough of them were gone; else empty.
    MarkedTime wiped_at_;
    int ground_ = 0; ///< The code with which DDRAM is being wiped.
};

} // namespace lcdsim::detail
