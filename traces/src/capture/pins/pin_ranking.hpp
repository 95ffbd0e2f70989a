// Which of several signals with a pin's name is most likely the display's.
#pragma once

#include "capture/pins/pin_candidates.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdsim::detail::capture {

/// The scopes and prefixes in which one pin is, or may be.
class Company {
public:
    /// What closeness() gives for both the same scope and the same prefix.
    static constexpr int same_family = 4;

    void add(const SignalName& name);

    /// Half of same_family for only one of the two, and 0 for neither.
    [[nodiscard]] int closeness(const SignalName& name) const;

    [[nodiscard]] bool has_prefix(const std::string& prefix) const {
        return prefixes_.count(prefix) > 0;
    }

private:
    std::set<std::pair<std::string, std::string>> families_;
    std::set<std::string> scopes_;
    std::set<std::string> prefixes_;
};

/// Keeps those with the highest score.
template <typename Score>
void keep_highest(Candidates& candidates, Score score) {
    Candidates best;
    int highest = 0;
    for (Candidate& candidate : candidates) {
        const int points = score(candidate);
        if (!best.empty() && points > highest) {
            best.clear();
        }
        if (best.empty() || points == highest) {
            highest = points;
            best.push_back(std::move(candidate));
        }
    }
    candidates = std::move(best);
}

/// Keeps those in the scope, or with the prefix, that the user named, if there are any.
void keep_in_scope(Candidates& candidates, std::string_view scope);

/// Keeps the outermost, then those with the likeliest names, and one of each net. lcdsim's own
/// names go first if the capture `uses_own_names` throughout.
void break_ties(Candidates& candidates, bool uses_own_names);

/// The outermost of the candidates that are on the same net as `chosen`.
const Candidate& outermost_alias(const Candidate& chosen, const Candidates& candidates);

} // namespace lcdsim::detail::capture
