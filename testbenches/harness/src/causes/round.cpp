#include "causes/round.hpp"

#include "causes/judgement.hpp"

#include <algorithm>

namespace lcdsim::detail::causes {
namespace {

// The effort is counted in samples and calls, not in time, so that the result is repeatable.
constexpr std::size_t effort_of_a_round = 2'000'000;
constexpr std::size_t longest_glance = 30'000;

/// Two wires that are wrongly crossed let a few words through, and a few may well look tidy. One of
/// the many data lines must also stand comparison with the other repairs.
void drop_wasteful_swaps(Attempts& attempts, const Trial& before) {
    std::uint64_t most = before.taken;
    for (const Attempt& attempt : attempts) {
        most = std::max(most, attempt.trial.taken);
    }
    const auto is_wasteful = [&](const Attempt& attempt) {
        const Repair& repair = attempt.repair;
        return repair.cause.mistake == Mistake::swapped_pins &&
               loses_words(repair.proof == Proof::one_of_many ? most : before.taken, attempt.trial);
    };
    attempts.erase(std::remove_if(attempts.begin(), attempts.end(), is_wasteful), attempts.end());
}

/// A shape that no working driver has says more than a stray command that happens to vanish.
bool outdoes(const Attempt& a, const Attempt& b) {
    const auto doubts = [](const Attempt& attempt) {
        return std::pair{!attempt.trial.as_expected, attempt.repair.proof != Proof::unmistakable};
    };
    return doubts(a) != doubts(b) ? doubts(a) < doubts(b) : is_better(a.trial, b.trial);
}

} // namespace

Round::Round(Readings whole, const Expectation& expected)
    : expected_{expected}, whole_{std::move(whole)}, start_{whole_.start(longest_glance)},
      repairs_{repairs_for(start_)} {
    if (const std::size_t share = effort_of_a_round / repairs_.size(); share < longest_glance) {
        start_ = Readings{start_.start(share)};
    }
    glance_ = glance_at(start_.given(), expected).value_or(Trial{});
}

const Trial& Round::outcome() {
    if (!outcome_) {
        outcome_ = try_out(whole_.given(), expected_);
    }
    return *outcome_;
}

template <typename Play>
std::optional<Trial> Round::attempt(const Repair& repair, Readings& readings, const Trial& before,
                                    Play play) const {
    const std::optional<Traffic> traffic = repair.apply(readings);
    if (!traffic) {
        return std::nullopt;
    }
    const bool same_chip = &traffic->model->type() == &before.chip->type();
    std::optional<Trial> trial = play(*traffic, same_chip ? expected_ : Expectation{});
    if (trial) {
        // Reading the edges as words mends none of their faults, and another chip reads them anew.
        trial->wire_faults = trial->saw_edges ? trial->wire_faults : before.wire_faults;
        trial->digest += same_chip ? 0 : 1;
    }
    return trial;
}

Attempts Round::survey(bool needs_hope) {
    Attempts attempts;
    for (const Repair& repair : repairs_) {
        const Mistake mistake = repair.cause.mistake;
        const Patience patience{most_upsets(glance_), needs_hope && !expected_.is_exact() &&
                                                          mistake != Mistake::clock_edge};
        std::optional<Trial> trial = attempt(
            repair, start_, glance_, [&](const Traffic& traffic, const Expectation& expected) {
                return glance_at(traffic, expected, patience);
            });
        if (trial && !trial->is_silent() &&
            (trial->digest != glance_.digest || mistake == Mistake::clock_edge)) {
            const bool promising = expected_.is_exact() || is_promising(glance_, *trial, mistake);
            trial->chip.reset(); // Hundreds of them would take much memory.
            attempts.push_back({repair, std::move(*trial), promising});
        }
    }
    drop_wasteful_swaps(attempts, glance_);
    std::stable_sort(attempts.begin(), attempts.end(), [](const Attempt& a, const Attempt& b) {
        return is_better(a.trial, b.trial);
    });
    return attempts;
}

std::optional<Attempt> Round::best(const Repairs& repairs, const Trial& before,
                                   std::optional<Proof> proof) {
    std::optional<Attempt> winner;
    for (const Repair& repair : repairs) {
        const std::optional<Trial> after = attempt(repair, whole_, before, try_out);
        if (after &&
            is_clearly_better(before, *after, repair.cause.mistake, proof.value_or(repair.proof)) &&
            (!winner || outdoes({repair, *after}, *winner))) {
            winner = {repair, *after};
        }
    }
    return winner;
}

bool Round::can_be_completed(const Repair& repair) {
    std::optional<Round> second = after(repair, start_);
    const Attempts attempts = second ? second->survey(true) : Attempts{};
    return std::any_of(attempts.begin(), attempts.end(), [&](const Attempt& both) {
        return both.is_promising &&
               (expected_.is_exact() || is_promising_pair(glance_, both.trial));
    });
}

std::optional<Round> Round::after(const Repair& repair, Readings& readings) const {
    std::optional<Traffic> traffic = repair.apply(readings);
    return traffic ? std::optional<Round>{std::in_place, Readings{std::move(*traffic)}, expected_}
                   : std::nullopt;
}

Repairs finalists(const Attempts& attempts, std::size_t count) {
    Repairs chosen;
    for (const Attempt& attempt : attempts) {
        if (attempt.is_promising && chosen.size() < count) {
            chosen.push_back(attempt.repair);
        }
    }
    return chosen;
}

} // namespace lcdsim::detail::causes
