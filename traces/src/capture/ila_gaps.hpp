// Keeps the samples that an ILA did not store, which its VCD gives as X, from the pins.
#pragma once

#include "capture/capture_reader.hpp"
#include "capture/vcd_remarks.hpp"

#include <optional>
#include <utility>
#include <vector>

namespace lcdsim::detail::capture {

class IlaGaps {
public:
    IlaGaps(IlaMarks marks, const std::vector<Wire>& wires, PinFeed& feed)
        : marks_{marks}, wires_{wires}, feed_{feed}, stored_{feed.levels()} {}

    /// Takes the last digit of any variable's new value.
    void note(Channel channel, char digit) {
        if (channel == marks_.gap) {
            is_marked_ = digit == '1';
        } else if (channel == marks_.window) {
            resumes_ = resumes_ || (feed_.started() && window_.value_or(digit) != digit);
            window_ = digit;
        }
    }

    /// Ends the present sample, whose marks may have come after its levels.
    void move_to(Time time) {
        const Pins levels = feed_.levels();
        const bool is_gap = is_marked_ || holds_no_sample(wires_, levels);
        feed_.set(stored_);
        if (is_gap) {
            resumes_ = feed_.started();
        } else {
            if (std::exchange(resumes_, false)) {
                feed_.report_gap();
            }
            feed_.set(stored_ = levels);
        }
        feed_.flush();
        feed_.move_to(time);
        feed_.set(levels);
    }

    /// Ends the last sample.
    void finish() {
        move_to(feed_.now());
        feed_.set(stored_);
    }

private:
    IlaMarks marks_;
    const std::vector<Wire>& wires_;
    PinFeed& feed_;
    Pins stored_; ///< The levels of the last sample that was no gap.
    bool is_marked_ = false;
    bool resumes_ = false;
    std::optional<char> window_;
};

} // namespace lcdsim::detail::capture
