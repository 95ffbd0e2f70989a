#include "waveform/first_view.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

constexpr int words_in_view = 8;
constexpr int intervals_in_view = 8;
constexpr int labels_in_view = 4;

} // namespace

void FirstView::note_word(Time time) {
    if (!first_word_) {
        first_word_ = time;
    } else if (time > last_word_) {
        word_pitch_ = std::min(word_pitch_, time - last_word_);
    }
    last_word_ = time;
}

void FirstView::note_finding(std::size_t index, const Finding& finding, Time time,
                             std::optional<Time> measured) {
    const auto is_same = [index](const Mark& mark) { return mark.finding == index; };
    if (marks_.size() < Layout::max_markers &&
        std::none_of(marks_.begin(), marks_.end(), is_same)) {
        marks_.push_back({index, finding.rule, finding.severity, time, measured, finding.limit});
    }
}

void FirstView::apply(Layout& layout, Time begin, Time end, std::optional<Time> pad_span) const {
    const auto gravest =
        std::max_element(marks_.begin(), marks_.end(),
                         [](const Mark& a, const Mark& b) { return a.severity < b.severity; });

    const auto at_most_all = [&](int count, Time each) {
        return each > (end - begin) / count ? end - begin : count * each;
    };

    Time from = begin;
    Time span = at_most_all(words_in_view, word_pitch_);
    if (chosen_ && chosen_->from <= end && chosen_->to >= begin) {
        const Time first = std::max(chosen_->from, begin);
        const Time length = std::min(chosen_->to, end) - first;
        layout.cursor = first;
        span = length > Time{} ? length + length / 2 : span;
        from = first - (span - length) / 2;
    } else if (gravest != marks_.end()) {
        layout.cursor = gravest->time;
        if (gravest->measured) {
            span = at_most_all(intervals_in_view,
                               std::max(std::chrono::abs(*gravest->measured), gravest->limit));
        }
        from = gravest->time - span / 4;
    } else if (pad_span) {
        span = *pad_span;
        from = end - span;
    } else if (first_word_) {
        from = *first_word_ - span / 4;
    }
    layout.span = std::min(span, end - begin);
    layout.from = std::clamp(from, begin, end - layout.span);
    place_markers(layout);
}

void FirstView::place_markers(Layout& layout) const {
    for (const Mark& mark : marks_) {
        const std::string name{to_string(mark.rule)};
        const std::string figures = mark.measured
                                        ? fmt::format(" {} < {}", lcdsim::to_string(*mark.measured),
                                                      lcdsim::to_string(mark.limit))
                                        : "";
        // Labels that stand closer would be printed over each other.
        if (layout.markers.empty() ||
            mark.time - layout.markers.back().time > layout.span / labels_in_view) {
            layout.markers.push_back({mark.time, name + figures});
        } else if (std::string& label = layout.markers.back().name;
                   label.find(name) == std::string::npos) {
            label += ", " + name;
        }
    }
}

} // namespace lcdsim::detail
