#include "progress.hpp"

#include "posix/file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

namespace lcdsim::cli {
namespace {

constexpr std::chrono::seconds first_delay{2};
constexpr std::chrono::milliseconds refresh_period{200};
constexpr const char* clear_line = "\r\x1B[K";

} // namespace

Progress::Progress(bool wanted)
    : enabled_(wanted && detail::posix::is_terminal(detail::posix::standard_error)),
      due_(WallClock::now() + first_delay) {}

void Progress::update(Time simulated, std::optional<double> share) {
    if (!enabled_ || WallClock::now() < due_) {
        return;
    }
    due_ = WallClock::now() + refresh_period;
    visible_ = true;
    const std::string percent =
        share ? fmt::format("{:3.0f}%, ", 100 * std::clamp(*share, 0.0, 1.0)) : "";
    const std::string line = fmt::format("{}{}{:.3f} s simulated", clear_line, percent,
                                         std::chrono::duration<double>{simulated}.count());
    std::fputs(line.c_str(), stderr);
}

void Progress::erase() {
    if (visible_) {
        std::fputs(clear_line, stderr);
        visible_ = false;
    }
}

} // namespace lcdsim::cli
