#include "report/pin_history.hpp"

#include <algorithm>

namespace lcdsim::detail {

void PinHistory::mark(std::size_t finding, const Violation& violation) {
    if (finding >= marks_.size()) {
        marks_.resize(finding + 1);
    }
    const auto length = [](const Violation& any) { return any.to - any.from; };
    std::optional<Mark>& mark = marks_[finding];
    if (!mark || length(violation) < length(mark->excerpt.violation)) {
        mark = Mark{{violation, {}, {}}, count_ + samples_after};
        next_due_ = std::min(next_due_, mark->due);
    }
}

std::optional<Excerpt> PinHistory::excerpt(std::size_t finding, Time now) const {
    if (finding >= marks_.size() || !marks_[finding]) {
        return std::nullopt;
    }
    const Mark& mark = *marks_[finding];
    return mark.due == not_due ? mark.excerpt : cut(mark.excerpt.violation, now);
}

Excerpt PinHistory::cut(const Violation& violation, Time end) const {
    Excerpt excerpt{violation, {}, end};
    for (std::uint64_t n = count_ - std::min<std::uint64_t>(count_, ring_size); n < count_; ++n) {
        excerpt.samples.push_back(ring_[n % ring_size]);
    }
    return excerpt;
}

void PinHistory::cut_due_excerpts(Time end) {
    next_due_ = not_due;
    for (std::optional<Mark>& mark : marks_) {
        if (mark && mark->due == count_) {
            mark = Mark{cut(mark->excerpt.violation, end), not_due};
        } else if (mark) {
            next_due_ = std::min(next_due_, mark->due);
        }
    }
}

} // namespace lcdsim::detail
