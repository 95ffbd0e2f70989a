// One line on standard error that shows how far a long run has come.
#pragma once

#include <lcdsim/types.hpp>

#include <chrono>
#include <optional>

namespace lcdsim::cli {

/// Shows nothing in the first two seconds, or unless standard error is a terminal.
class Progress {
public:
    explicit Progress(bool wanted);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() { erase(); }

    /// `share` is the part that is done, from 0 to 1, where that is known.
    void update(Time simulated, std::optional<double> share);

    void erase();

private:
    using WallClock = std::chrono::steady_clock;

    bool enabled_;
    bool visible_ = false;
    WallClock::time_point due_;
};

} // namespace lcdsim::cli
