#include "picture/film.hpp"

#include "picture/apng.hpp"
#include "posix/signals.hpp"
#include "text/out_of_memory.hpp"

#include <zlib.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

using namespace std::chrono_literals;
using Delay = std::chrono::duration<std::uint16_t, std::milli>;

/// Browsers stretch a delay of 10 ms or less to 100 ms.
constexpr Time shortest_delay = 11ms;
constexpr Time longest_delay = 5s;
constexpr Delay final_delay{2000};

/// Once a signal has asked the program to stop, frames that would take longer are left out.
constexpr auto packing_time_when_stopped = 300ms;

// With buffers of the right size, zlib can fail only for want of memory.

std::vector<std::uint8_t> pack(const std::vector<std::uint8_t>& bytes) {
    uLongf size = compressBound(bytes.size());
    std::vector<std::uint8_t> packed(size);
    if (compress2(packed.data(), &size, bytes.data(), bytes.size(), Z_BEST_SPEED) != Z_OK) {
        throw OutOfMemory{};
    }
    return {packed.data(), packed.data() + size};
}

void unpack(const std::vector<std::uint8_t>& packed, std::vector<std::uint8_t>& bytes) {
    uLongf size = bytes.size();
    if (uncompress(bytes.data(), &size, packed.data(), packed.size()) != Z_OK) {
        throw OutOfMemory{};
    }
}

} // namespace

void Film::add(Time time, const Picture& picture) {
    if (picture.rgb == latest_.rgb) {
        return;
    }
    if (!latest_.rgb.empty() && !share_slot(latest_time_, time)) {
        keep_latest();
    }
    latest_ = picture;
    latest_time_ = time;
}

void Film::keep_latest() {
    bytes_ += frames_.emplace_back(Frame{latest_time_, pack(latest_.rgb)}).packed.size();
    while (frames_.size() > 1 && (frames_.size() >= max_frames || bytes_ > max_bytes)) {
        thin_out();
    }
}

void Film::thin_out() {
    slot_ *= 2;
    const auto superseded = [this](const Frame& a, const Frame& b) {
        return share_slot(a.time, b.time);
    };
    frames_.erase(frames_.begin(),
                  std::unique(frames_.rbegin(), frames_.rend(), superseded).base());
    bytes_ = 0;
    for (const Frame& frame : frames_) {
        bytes_ += frame.packed.size();
    }
}

std::string Film::to_apng(int scale) const {
    ApngWriter writer{latest_, scale};
    Picture picture = latest_;
    const auto deadline = std::chrono::steady_clock::now() + packing_time_when_stopped;
    for (std::size_t n = 0; n < frames_.size(); ++n) {
        if (posix::caught_signal() != 0 && std::chrono::steady_clock::now() > deadline) {
            break;
        }
        const Time until = n + 1 < frames_.size() ? frames_[n + 1].time : latest_time_;
        const Time shown_for = std::clamp(until - frames_[n].time, shortest_delay, longest_delay);
        unpack(frames_[n].packed, picture.rgb);
        writer.add(picture, std::chrono::round<Delay>(shown_for));
    }
    writer.add(latest_, final_delay);
    return writer.finish();
}

} // namespace lcdsim::detail
