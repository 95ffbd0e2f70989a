// One step of the search: a glance at each repair of a traffic, and a close look at the best.
#pragma once

#include "causes/repairs.hpp"
#include "causes/trial.hpp"

namespace lcdsim::detail::causes {

struct Attempt {
    Repair repair;
    Trial trial;
    bool is_promising = true;
};
using Attempts = std::vector<Attempt>;

/// All of the traffic is played only if a glance at its start leaves a question open.
class Round {
public:
    /// `expected` must outlive it.
    Round(Readings whole, const Expectation& expected);

    Readings& readings() { return whole_; }

    // The traffic as it is: its start, and all of it.
    [[nodiscard]] const Trial& glance() const { return glance_; }
    const Trial& outcome();

    /// The repairs that change anything at a glance and spoil nothing, the best first.
    Attempts survey(bool needs_hope = false);

    /// The best on all of the traffic, if it is clearly better than `before`.
    std::optional<Attempt> best(const Repairs& repairs, const Trial& before,
                                std::optional<Proof> proof = {});

    /// The round for a second repair on top of this one; empty if that does not apply.
    std::optional<Round> after(const Repair& repair) { return after(repair, whole_); }

    /// Whether, at a glance, a second repair on top of this one makes sense of the traffic.
    bool can_be_completed(const Repair& repair);

private:
    std::optional<Round> after(const Repair& repair, Readings& readings) const;
    template <typename Play>
    std::optional<Trial> attempt(const Repair& repair, Readings& readings, const Trial& before,
                                 Play play) const;

    const Expectation& expected_;
    Readings whole_;
    Readings start_;
    Repairs repairs_;
    Trial glance_;
    std::optional<Trial> outcome_;
};

/// The first `count` that are promising.
Repairs finalists(const Attempts& attempts, std::size_t count);

} // namespace lcdsim::detail::causes
