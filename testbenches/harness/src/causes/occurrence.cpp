#include "causes/occurrence.hpp"

#include "figures/numbers.hpp"

#include <cmath>

namespace lcdsim::detail::causes {
namespace {

Scope transfers_that_differ(const Outcome& before, const Explanation& explanation,
                            std::uint32_t Tally::*hash) {
    Scope struck;
    for (const Range range : explanation.scope) {
        for (std::size_t n = range.first; n < range.last; ++n) {
            if (before.tallies[n].*hash != explanation.after.tallies[n].*hash ||
                covers(explanation.odd, n)) {
                extend(struck, n);
            }
        }
    }
    return struck;
}

/// The writes of a transfer, from the first that differs between two traffics of words.
std::pair<std::vector<WordCall>, std::vector<WordCall>>
differing_words(const Traffic& a, const Traffic& b, const Transfer& transfer) {
    constexpr std::ptrdiff_t most = 12;
    const auto writes_of = [&](const Traffic& traffic) {
        const Range range = inputs_of(traffic.calls, transfer);
        std::vector<WordCall> writes;
        std::copy_if(traffic.calls.data() + range.first, traffic.calls.data() + range.last,
                     std::back_inserter(writes),
                     [](const WordCall& call) { return call.kind == CallKind::write; });
        return writes;
    };
    const std::vector<WordCall> first = writes_of(a);
    const std::vector<WordCall> second = writes_of(b);
    const auto [x, y] = std::mismatch(
        first.begin(), first.end(), second.begin(), second.end(),
        [](const WordCall& p, const WordCall& q) { return p.reg == q.reg && p.value == q.value; });
    return {{x, x + std::min(most, first.end() - x)}, {y, y + std::min(most, second.end() - y)}};
}

} // namespace

Scope struck_transfers(const Outcome& before, const Explanation& explanation) {
    for (const auto hash : {&Tally::sent, &Tally::meant}) {
        if (Scope struck = transfers_that_differ(before, explanation, hash); !struck.empty()) {
            return struck;
        }
    }
    return explanation.scope;
}

bool changes_words(const Outcome& before, const Explanation& explanation) {
    const auto is_same = [](Tally a, Tally b) { return a.sent == b.sent && a.meant == b.meant; };
    return explanation.variant.reach == Reach::whole_run_unseen ||
           !std::equal(before.tallies.begin(), before.tallies.end(),
                       explanation.after.tallies.begin(), is_same);
}

Cause with_occurrences(Cause cause, const Scope& struck, const Recording& recording,
                       const std::vector<record::Gap>& gaps) {
    const Transfers& transfers = recording.transfers();
    const Transfer all{transfers[struck.front().first].begin,
                       transfers[struck.back().last - 1].end};
    cause.from = all.begin;
    cause.to = transfers[struck.back().last - 1].begin;
    for (const Range range : struck) {
        for (std::size_t n = range.first; n < range.last; ++n) {
            // The beginning of a transfer that is cut has mostly been counted.
            cause.count += transfers[n].is_cut && cause.count > 0 ? 0U : 1U;
        }
    }
    const auto strikes_between = [&](Time begin, Time end) {
        return std::any_of(struck.begin(), struck.end(), [&](Range range) {
            return transfers[range.first].begin <= end && transfers[range.last - 1].end >= begin;
        });
    };
    const Traffic& traffic = recording.at(Layer::edges);
    const std::size_t kept =
        inputs_of(traffic.samples, all).size() + 2 * inputs_of(traffic.calls, all).size();
    std::uint64_t lost = 0;
    for (std::size_t n = 0; n < gaps.size(); ++n) {
        if (strikes_between(n > 0 ? gaps[n - 1].to : Time{}, gaps[n].from) &&
            strikes_between(gaps[n].to, n + 1 < gaps.size() ? gaps[n + 1].from : never)) {
            lost += gaps[n].load;
        }
    }
    const double rate = static_cast<double>(cause.count) / static_cast<double>(kept);
    cause.count += static_cast<std::uint64_t>(std::llround(rate * static_cast<double>(lost)));
    return cause;
}

FirstTransfer first_transfer(const Recording& recording, const Scope& struck,
                             const Repaired& repaired) {
    constexpr std::size_t edges_each_side = 48;
    const Transfer& transfer = recording.transfers()[struck.front().first];
    FirstTransfer first{transfer.begin, transfer.end, transfer.begin};
    if (!repaired.model) {
        std::tie(first.arrived, first.repaired) =
            differing_words(recording.at(Layer::words),
                            recording.with(repaired.traffic).at(Layer::words), transfer);
    }
    if (!first.arrived.empty() || !first.repaired.empty()) {
        first.struck = (first.arrived.empty() ? first.repaired : first.arrived).front().time;
    }
    const std::vector<PinSample>& samples = recording.at(Layer::edges).samples;
    const Range range = inputs_of(samples, transfer);
    if (range.size() == 0) {
        return first;
    }
    // A repair of a few edges shows best where they are.
    const std::vector<PinSample>& mended = repaired.traffic.samples;
    const Range mended_range = inputs_of(mended, transfer);
    const auto [changed, unused] =
        std::mismatch(&samples[range.first], samples.data() + range.last,
                      mended.data() + mended_range.first, mended.data() + mended_range.last,
                      [](PinSample a, PinSample b) { return a.pins == b.pins; });
    if (changed > &samples[range.first] && changed < samples.data() + range.last) {
        first.struck = changed->time;
    }
    const std::size_t middle = first_from(samples, first.struck);
    const std::size_t begin =
        middle - std::min({middle, edges_each_side, middle - range.first + 1});
    first.edges = {samples.data() + begin,
                   samples.data() + std::min(begin + 2 * edges_each_side, range.last)};
    return first;
}

} // namespace lcdsim::detail::causes
