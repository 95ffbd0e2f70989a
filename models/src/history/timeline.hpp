// The states that a chip went through, in bounded memory and with exact sums.
#pragma once

#include "inspection/history.hpp"
#include "scan/sight.hpp"

namespace lcdsim::detail {

class StateTimeline {
public:
    static constexpr std::size_t capacity = 512;

    void add(Time time, const Sight& sight);

    /// Forgets what came after `time`, to which a saved state has taken the chip back.
    void rewind(Time time);

    [[nodiscard]] std::vector<TimelineEntry> until(Time end) const;

private:
    void extend(TimelineEntry& stretch, Time until) const;
    void thin();

    std::vector<TimelineEntry> stretches_;
    Time counted_until_{};
    bool standby_ = false;
};

MeanCurrent mean_current(const StateTimes& time_in, const PowerFacts& facts);

} // namespace lcdsim::detail
