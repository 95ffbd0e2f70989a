#include "capture/pins/signal_search.hpp"

#include "input/text_input.hpp"
#include "text/text.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

constexpr std::size_t max_listed = 24;
constexpr std::size_t max_shown_path = 200;

/// More bits than any pin takes, so that a part that is too wide is still seen to be.
constexpr int max_part_width = 64;

bool is_logic(const Signal* signal) { return signal->kind != Signal::Kind::not_logic; }

std::string range_text(BitRange range) {
    if (range.width() > 1) {
        return fmt::format("[{}:{}]", range.left, range.right);
    }
    return range.left == 0 ? "" : fmt::format("[{}]", range.left);
}

} // namespace

std::vector<SignalBit> SignalSearch::find(std::string_view text) const {
    if (const Signals found = named(text); !found.empty()) {
        return whole(text, found);
    }
    const std::optional<RangedName> selection = split_range(text);
    return selection ? part(selection->name, selection->range) : std::vector<SignalBit>{};
}

std::vector<SignalBit> channels_of(const SignalTable& table, std::size_t most) {
    constexpr int channels_in_number = 16;
    const auto& signals = table.signals();
    std::vector<SignalBit> bits;
    for (auto signal = signals.begin(); signal != signals.end() && bits.size() < most; ++signal) {
        const SignalBit first{&*signal, 0};
        if (signals.size() == 1 && is_logic(first.signal)) { // All the channels come as one number.
            for (int offset = 0; offset < std::min(signal->range.width(), channels_in_number);
                 ++offset) {
                bits.push_back({first.signal, offset});
            }
        } else if (signal->may_be_one_bit() && std::count(bits.begin(), bits.end(), first) == 0) {
            bits.push_back(first);
        }
    }
    return bits;
}

bool SignalSearch::has(std::string_view name) const {
    const Signals found = named(name);
    return !found.empty() && is_logic(found.front());
}

SignalSearch::Signals SignalSearch::named(std::string_view name) const {
    Signals found = scope_.empty() ? Signals{} : best_matches(fmt::format("{}.{}", scope_, name));
    if (found.empty()) {
        found = best_matches(name);
    }
    const int number = name.substr(0, 1) == "#" ? to_integer(name.substr(1)).value_or(0) : 0;
    if (found.empty() && number > 0 &&
        static_cast<std::size_t>(number) <= table_.signals().size()) {
        found = {&table_.signals()[static_cast<std::size_t>(number) - 1]};
    }
    return found;
}

SignalSearch::Signals SignalSearch::best_matches(std::string_view name) const {
    Signals found;
    std::pair best{false, SignalTable::Match::none};
    for (const Signal& signal : table_.signals()) {
        const std::pair rank{is_logic(&signal), table_.match(signal, name)};
        if (rank.second == SignalTable::Match::none || rank < best) {
            continue;
        }
        if (std::exchange(best, rank) < rank) {
            found.clear();
        }
        found.push_back(&signal);
    }
    return found;
}

std::vector<SignalBit> SignalSearch::whole(std::string_view name, const Signals& found) const {
    const Signal& first = *found.front();
    if (!is_logic(&first)) {
        throw Error{
            fmt::format("'{}' holds reals, strings, events or the like, not logic levels; {}",
                        excerpt(name), candidates(name))};
    }
    const auto is_alias = [&](const Signal* other) { return other->channel == first.channel; };
    std::vector<SignalBit> bits;
    if (std::all_of(found.begin(), found.end(), is_alias)) {
        for (int offset = 0; offset < first.range.width(); ++offset) {
            bits.push_back({&first, offset});
        }
        return bits;
    }

    // Either the pieces of one vector, or signals that only share a name.
    BitRange span{first.range.right, first.range.right};
    for (const Signal* piece : found) {
        span.left = std::max({span.left, piece->range.left, piece->range.right});
        span.right = std::min({span.right, piece->range.left, piece->range.right});
    }
    bits = part(name, span);
    const auto is_elsewhere = [&](SignalBit bit) {
        return bit.signal->scope != bits.front().signal->scope;
    };
    if (bits.empty() || std::any_of(bits.begin(), bits.end(), is_elsewhere)) {
        refuse_ambiguous(name, found);
    }
    return bits;
}

std::vector<SignalBit> SignalSearch::part(std::string_view name, BitRange range) const {
    const Signals found = named(name);
    std::vector<SignalBit> bits;
    for (int offset = 0; offset < std::min(range.width(), max_part_width); ++offset) {
        const int index = range.index_at(offset);
        std::optional<SignalBit> bit = only_bit(name, found, index);
        for (const char* gap : {"", "_"}) {
            if (!bit && found.empty()) {
                const std::string numbered = fmt::format("{}{}{}", name, gap, index);
                bit = only_bit(numbered, named(numbered), 0);
            }
        }
        if (!bit) {
            return {};
        }
        bits.push_back(*bit);
    }
    return bits;
}

std::optional<SignalBit> SignalSearch::only_bit(std::string_view name, const Signals& found,
                                                int index) const {
    std::optional<SignalBit> bit;
    for (const Signal* signal : found) {
        if (!is_logic(signal) || !signal->range.holds(index)) {
            continue;
        }
        const SignalBit here{signal, signal->range.offset_of(index)};
        bit = bit.value_or(here);
        if (bit->net() != here.net()) {
            refuse_ambiguous(name, found);
        }
    }
    return bit;
}

void SignalSearch::refuse_ambiguous(std::string_view name, const Signals& found) const {
    throw Error{fmt::format(
        "'{}' is ambiguous, as the capture has {}; name one with --map, or its scope with --scope",
        excerpt(name), list(found))};
}

std::string SignalSearch::name_of(SignalBit bit, bool is_word) const {
    const Signal& signal = *bit.signal;
    const bool is_all_of_it = signal.kind == Signal::Kind::bit_or_number && bit.offset == 0;
    return (is_all_of_it && !is_word) || range_text(signal.range).empty()
               ? table_.path(signal)
               : fmt::format("{}[{}]", table_.path(signal), signal.range.index_at(bit.offset));
}

std::string SignalSearch::map_name_of(SignalBit bit) const {
    const std::string path = table_.path(*bit.signal);
    const Signals namesakes = best_matches(path);
    const bool is_plain = std::all_of(path.begin(), path.end(), [](char c) {
        return c >= ' ' && c <= '~' && std::string_view{"=,;'"}.find(c) == std::string_view::npos;
    });
    const bool is_unique =
        std::all_of(namesakes.begin(), namesakes.end(),
                    [&](const Signal* other) { return other->channel == bit.signal->channel; });
    std::string name = name_of(bit);
    if (is_plain && !namesakes.empty() && (is_unique || name != path) &&
        path.size() <= max_shown_path) {
        return name;
    }
    const auto& signals = table_.signals();
    const auto place = std::find_if(signals.begin(), signals.end(),
                                    [&](const Signal& any) { return &any == bit.signal; });
    return fmt::format("#{}{}", place - signals.begin() + 1, name.substr(path.size()));
}

std::string SignalSearch::candidates(std::string_view wanted) const {
    const std::optional<RangedName> selection = split_range(wanted);
    const std::string_view path = selection ? selection->name : wanted;
    const std::string bare = lower_case(path.substr(path.find_last_of("./|") + 1));

    Signals alike;
    Signals others;
    for (const Signal& signal : table_.signals()) {
        if (is_logic(&signal)) {
            const bool is_alike = lower_case(signal.name).find(bare) != std::string::npos;
            (is_alike ? alike : others).push_back(&signal);
        }
    }
    alike.insert(alike.end(), others.begin(), others.end());
    return "the capture has " + (alike.empty() ? "no logic signals" : list(alike));
}

std::string SignalSearch::list(const Signals& signals) const {
    std::string text;
    for (std::size_t n = 0; n < std::min(signals.size(), max_listed); ++n) {
        text += n == 0 ? "" : n + 1 == signals.size() ? " and " : ", ";
        text += excerpt(table_.path(*signals[n]), max_shown_path) +
                (signals[n]->kind == Signal::Kind::bits ? range_text(signals[n]->range) : "");
    }
    if (signals.size() > max_listed) {
        text += fmt::format(" and {} more", signals.size() - max_listed);
    }
    return text;
}

} // namespace lcdsim::detail::capture
