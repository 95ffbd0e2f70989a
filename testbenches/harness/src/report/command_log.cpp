#include "report/command_log.hpp"

#include <algorithm>

namespace lcdsim::detail {

void CommandLog::add(const ListingEntry& entry) {
    Line& slot = tail_[count_ % tail_size];
    if (count_ >= tail_size && is_wanted(slot.number)) {
        kept_.push_back(slot);
    }
    // Assigning member by member reuses the slot's memory.
    slot.number = count_++;
    slot.entry = entry;
    has_words_ |= entry.count > 0;
    if (entry.kind == ListingEntry::Kind::reset || entry.kind == ListingEntry::Kind::power) {
        last_uses_.clear();
    } else if (entry.kind == ListingEntry::Kind::command) {
        last_uses_[entry.name] = slot;
    }
}

bool CommandLog::is_wanted(std::uint64_t number) {
    while (next_mark_ < marks_.size() && marks_[next_mark_] + context < number) {
        ++next_mark_;
    }
    return number < head_size ||
           (next_mark_ < marks_.size() && marks_[next_mark_] <= number + context);
}

std::vector<CommandLog::Line> CommandLog::lines() const {
    std::vector<Line> lines = kept_;
    for (std::uint64_t n = count_ - std::min<std::uint64_t>(count_, tail_size); n < count_; ++n) {
        lines.push_back(tail_[n % tail_size]);
    }
    return lines;
}

std::vector<CommandLog::Line> CommandLog::last_uses() const {
    std::vector<Line> lines;
    lines.reserve(last_uses_.size());
    for (const auto& use : last_uses_) {
        lines.push_back(use.second);
    }
    std::sort(lines.begin(), lines.end(),
              [](const Line& a, const Line& b) { return a.number < b.number; });
    return lines;
}

} // namespace lcdsim::detail
