#include "causes/scope.hpp"

#include "figures/numbers.hpp"

#include <cmath>

namespace lcdsim::detail::causes {
namespace {

double bits_for(std::size_t choices) { return std::log2(static_cast<double>(choices)); }

/// A mistake seldom begins or ends in the middle of an update. So a range takes in the transfers
/// next to it that tell nothing either way, where they lead to a pause.
void widen_to_pauses(Scope& scope, const std::vector<double>& gains, const Transfers& transfers) {
    Scope wider;
    for (Range range : scope) {
        std::size_t first = range.first;
        while (!transfers[first].follows_pause && first > 0 && gains[first - 1] >= 0) {
            --first;
        }
        range.first = transfers[first].follows_pause ? first : range.first;
        std::size_t last = range.last;
        while (last < gains.size() && !transfers[last].follows_pause && gains[last] >= 0) {
            ++last;
        }
        range.last = last == gains.size() || transfers[last].follows_pause ? last : range.last;
        if (!wider.empty() && wider.back().last >= range.first) {
            wider.back().last = std::max(wider.back().last, range.last);
        } else {
            wider.push_back(range);
        }
    }
    scope = std::move(wider);
}

template <typename Input>
void append(std::vector<Input>& to, const std::vector<Input>& from, Time begin, Time end) {
    to.insert(to.end(), from.data() + first_from(from, begin), from.data() + first_from(from, end));
}

/// Whether the inputs from `next` on, up to `end`, are the same in both. Moves `next` past them.
template <typename Input, typename Same>
bool agree(const std::vector<Input>& a, const std::vector<Input>& b,
           std::array<std::size_t, 2>& next, Time end, Same same) {
    bool agreed = true;
    while (true) {
        const bool in_a = next[0] < a.size() && a[next[0]].time <= end;
        const bool in_b = next[1] < b.size() && b[next[1]].time <= end;
        if (!in_a && !in_b) {
            return agreed;
        }
        agreed = agreed && in_a && in_b && same(a[next[0]], b[next[1]]);
        next[0] += in_a ? 1 : 0;
        next[1] += in_b ? 1 : 0;
    }
}

/// A checkpoint holds the damage that the mistake did. Where the mistake lasts across one, the twin
/// had better carry on from its own state.
std::vector<record::Checkpoint> checkpoints_outside(const std::vector<record::Checkpoint>& all,
                                                    const Scope& scope,
                                                    const Transfers& transfers) {
    const auto is_struck = [&](std::size_t checkpoint) {
        const Time end = checkpoint + 1 < all.size() ? all[checkpoint + 1].time : never;
        return std::any_of(scope.begin(), scope.end(), [&](Range range) {
            return transfers[range.first].begin < end &&
                   transfers[range.last - 1].end >= all[checkpoint].time;
        });
    };
    std::vector<record::Checkpoint> kept;
    for (std::size_t n = 0; n < all.size(); ++n) {
        if (n == 0 || !is_struck(n - 1) || !is_struck(n)) {
            kept.push_back(all[n]);
        }
    }
    return kept;
}

} // namespace

bool covers(const Scope& scope, std::size_t transfer) {
    const auto range = std::partition_point(scope.begin(), scope.end(),
                                            [&](Range other) { return other.last <= transfer; });
    return range != scope.end() && range->first <= transfer;
}

void extend(Scope& scope, std::size_t transfer) {
    if (scope.empty() || scope.back().last < transfer) {
        scope.push_back({transfer});
    }
    scope.back().last = transfer + 1;
}

double scope_bits(const Scope& scope, std::size_t transfers) {
    double bits = 0;
    double repeats = 0;
    for (const Range range : scope) {
        const bool is_open = range.last == transfers;
        const double start = range.first == 0 && is_open ? 0 : bits_for(transfers);
        bits += (start + (is_open ? 0 : bits_for(range.size() + 1))) / ++repeats;
    }
    return bits;
}

// Viterbi's algorithm, with the two states inside and outside.
BestScope best_scope(const std::vector<double>& gains, const Transfers& transfers) {
    const double entry = bits_for(gains.size() + 1);
    std::vector<bool> entered(gains.size());
    std::vector<bool> left(gains.size());
    double outside = 0;
    double inside = 0;
    for (std::size_t n = 0; n < gains.size(); ++n) {
        entered[n] = n > 0 && outside - entry >= inside;
        left[n] = inside > outside;
        const double was_inside = inside;
        inside = (entered[n] ? outside - entry : inside) + gains[n];
        outside = left[n] ? was_inside : outside;
    }
    std::vector<bool> chosen(gains.size());
    bool is_inside = inside > outside;
    for (std::size_t n = gains.size(); n-- > 0;) {
        chosen[n] = is_inside;
        is_inside = is_inside ? !entered[n] : static_cast<bool>(left[n]);
    }
    BestScope best{{}, std::max(inside, outside)};
    for (std::size_t n = 0; n < gains.size(); ++n) {
        if (chosen[n]) {
            extend(best.scope, n);
        }
    }
    widen_to_pauses(best.scope, gains, transfers);
    return best;
}

Scope differences(const Traffic& a, const Traffic& b, const Transfers& transfers) {
    const auto same_levels = [](PinSample x, PinSample y) { return x.pins == y.pins; };
    const auto same_call = [](const WordCall& x, const WordCall& y) {
        return x.kind == y.kind && x.reg == y.reg && x.value == y.value;
    };
    Scope scope;
    std::array<std::size_t, 2> sample{};
    std::array<std::size_t, 2> call{};
    for (std::size_t n = 0; n < transfers.size(); ++n) {
        const Time end = n + 1 < transfers.size() ? transfers[n + 1].begin - tick : never;
        const bool samples_agree = agree(a.samples, b.samples, sample, end, same_levels);
        if (!agree(a.calls, b.calls, call, end, same_call) || !samples_agree) {
            extend(scope, n);
        }
    }
    return scope;
}

Traffic spliced(const Traffic& original, const Traffic& repaired, const Scope& scope,
                const Transfers& transfers) {
    Traffic result{checkpoints_outside(repaired.checkpoints, scope, transfers)};
    result.samples.reserve(original.samples.size() + 2 * scope.size());
    const auto take = [&](const Traffic& source, std::size_t first, std::size_t last) {
        if (first == last) {
            return;
        }
        const Time begin = first == 0 ? Time{} : transfers[first].begin;
        const Time end = last < transfers.size() ? transfers[last].begin : never;
        // Pins that rest at other levels in the source move there between the transfers.
        const std::size_t sample = first_from(source.samples, begin);
        if (sample > 0 && !result.samples.empty() &&
            result.samples.back().pins != source.samples[sample - 1].pins) {
            result.samples.push_back({begin - (begin - result.samples.back().time) / 2,
                                      source.samples[sample - 1].pins});
        }
        append(result.samples, source.samples, begin, end);
        append(result.calls, source.calls, begin, end);
        const std::vector<Time>& cuts = source.cut_words;
        result.cut_words.insert(result.cut_words.end(),
                                std::lower_bound(cuts.begin(), cuts.end(), begin),
                                std::lower_bound(cuts.begin(), cuts.end(), end));
    };
    std::size_t next = 0;
    for (const Range range : scope) {
        take(original, next, range.first);
        take(repaired, range.first, range.last);
        next = range.last;
    }
    take(original, next, transfers.size());
    return result;
}

} // namespace lcdsim::detail::causes
