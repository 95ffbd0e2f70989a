// The pictures of a run of any length, in bounded memory.
#pragma once

#include <lcdsim/display.hpp>
#include <lcdsim/types.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace lcdsim::detail {

/// Divides time into slots and keeps the last picture of each. Whenever they become too many or
/// too large, the slots double in length.
class Film {
public:
    static constexpr std::size_t max_frames = 1024;
    static constexpr std::size_t max_bytes = std::size_t{16} << 20;

    /// All pictures are of one size. One that equals the last is dropped.
    void add(Time time, const Picture& picture);

    /// Plays at the simulated speed, as far as a viewer can show it and a person would wait.
    [[nodiscard]] std::string to_apng(int scale) const;

private:
    struct Frame {
        Time time;
        std::vector<std::uint8_t> packed;
    };

    [[nodiscard]] bool share_slot(Time a, Time b) const { return a / slot_ == b / slot_; }
    void keep_latest();
    void thin_out();

    std::vector<Frame> frames_;
    std::size_t bytes_ = 0;
    Time slot_ = std::chrono::milliseconds{1};

    // Not packed until its slot has ended, because the next picture may replace it.
    Picture latest_;
    Time latest_time_{};
};

} // namespace lcdsim::detail
