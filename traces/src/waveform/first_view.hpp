// What a viewer should show first.
#pragma once

#include "waveform/layout.hpp"

#include <lcdsim/observer.hpp>

#include <optional>

namespace lcdsim::detail {

/// Notes the words and findings of a dump, to place a layout's markers and its view.
class FirstView {
public:
    void note_word(Time time);

    /// `index` is the finding's place in Chip::findings(), and `measured` its interval.
    void note_finding(std::size_t index, const Finding& finding, Time time,
                      std::optional<Time> measured);

    void choose(TimeSpan stretch) { chosen_ = stretch; }

    /// Shows the chosen stretch, or else the first error, the first warning, the last `pad_span`
    /// if pads are dumped, or the first words.
    void apply(Layout& layout, Time begin, Time end, std::optional<Time> pad_span) const;

private:
    struct Mark {
        std::size_t finding;
        Rule rule;
        Severity severity;
        Time time;
        std::optional<Time> measured;
        Time limit;
    };

    void place_markers(Layout& layout) const;

    std::vector<Mark> marks_;
    std::optional<TimeSpan> chosen_;
    std::optional<Time> first_word_;
    Time last_word_{};
    Time word_pitch_ = never; ///< The shortest time from one word to the next.
};

} // namespace lcdsim::detail
