// Counts the words, and finds how long one takes where callers tell only when each was latched.
#pragma once

#include "figures/numbers.hpp"

namespace lcdsim::detail {

/// Somewhere in a run two words follow each other without a pause, so the shortest gap between two
/// is how long one takes.
class WordClock {
public:
    /// This runs for every word.
    void add(Time time) {
        if (time - last_ < shortest_gap_) {
            shortest_gap_ = time - last_;
        }
        last_ = time;
        ++count_;
    }

    /// `count` is at least 1.
    void add(Time first, Time pitch, std::size_t count) {
        add(first);
        shortest_gap_ = count > 1 ? std::min(shortest_gap_, pitch) : shortest_gap_;
        last_ = first + pitch * static_cast<Time::rep>(count - 1);
        count_ += count - 1;
    }

    [[nodiscard]] std::uint64_t count() const { return count_; }
    [[nodiscard]] Time last() const { return last_; }
    void set_last(Time time) { last_ = time; }

    /// `fallback` is for words that are untimed, or that all stand alone.
    [[nodiscard]] Time word_time(Time fallback) const {
        return shortest_gap_ > Time{} && shortest_gap_ < slowest_word ? shortest_gap_ : fallback;
    }

private:
    static constexpr Time slowest_word = std::chrono::milliseconds{1};

    std::uint64_t count_ = 0;
    Time last_ = long_ago;
    Time shortest_gap_ = slowest_word;
};

} // namespace lcdsim::detail
