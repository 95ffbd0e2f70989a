// The position of the scan and its drive polarity, as pure counting.
#pragma once

#include "base/archive.hpp"
#include "scan/setup.hpp"

#include <lcdsim/observer.hpp>

#include <numeric>

namespace lcdsim::detail {

class LineCounter {
public:
    [[nodiscard]] ScanPosition position() const { return position_; }

    /// Goes to the first line of the first frame.
    void rewind() { *this = {}; }

    void next_line(Inversion inversion) {
        ++position_.line;
        count_line(inversion);
    }

    void next_frame(Inversion inversion) { skip_frames(1, 1, inversion); }

    /// Goes to the first line of a later frame, which lies `lines` ahead.
    void skip_frames(std::uint64_t frames, std::uint64_t lines, Inversion inversion) {
        position_.frame += frames;
        position_.line = 0;
        if (inversion.lines == 0 || inversion.restarts_with_frame) {
            position_.polarity = position_.frame % 2 != 0;
            since_inversion_ = 0;
            return;
        }
        const auto period = static_cast<std::uint64_t>(inversion.lines);
        const std::uint64_t total = std::min(since_inversion_, period - 1) + lines;
        position_.polarity ^= total / period % 2 != 0;
        since_inversion_ = total % period;
    }

    void force_polarity(bool polarity) { position_.polarity = polarity; }

    void archive(Archive& archive) {
        archive.counter(position_.frame);
        archive.field(position_.line, 0, max_lines - 1);
        archive.fields(position_.polarity);
        archive.counter(since_inversion_);
    }

private:
    void count_line(Inversion inversion) {
        if (inversion.lines != 0 &&
            ++since_inversion_ >= static_cast<std::uint64_t>(inversion.lines)) {
            since_inversion_ = 0;
            position_.polarity = !position_.polarity;
        }
    }

    ScanPosition position_;
    std::uint64_t since_inversion_ = 0;
};

/// After how many frames each line has the same polarity again. If the number is even, each line
/// has the opposite polarity after half as many.
inline int polarity_period(int duty, Inversion inversion) {
    if (inversion.lines == 0 || inversion.restarts_with_frame) {
        return 2;
    }
    return 2 * inversion.lines / std::gcd(duty, 2 * inversion.lines);
}

/// The share of a line's drive that stays as DC: an odd period leaves one frame unmatched.
inline double unbalanced_share(int duty, Inversion inversion) {
    const int frames = polarity_period(duty, inversion);
    return frames % 2 == 0 ? 0 : 1.0 / frames;
}

/// Which frame of an FRC cycle of `length` is shown. Each must be shown in both polarities, or a
/// gray whose frames differ in width would leave DC.
inline std::size_t frc_phase(std::uint64_t frame, int length, int polarity_period) {
    const auto cycle = static_cast<std::uint64_t>(length);
    const auto period = static_cast<std::uint64_t>(polarity_period);
    if (std::gcd(cycle, period) == 1) {
        return frame % cycle;
    }
    // The second half of each period repeats the first, whose polarity it mirrors.
    const std::uint64_t run = period % 2 == 0 ? period / 2 : 1;
    return (frame / period * run + frame % run) % cycle;
}

} // namespace lcdsim::detail
