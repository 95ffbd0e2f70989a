#include "capture/signal_table.hpp"

#include "text/text.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <utility>

namespace lcdsim::detail::capture {
namespace {

constexpr char loosely(char c) {
    if (ends_scope(c)) {
        return '.';
    }
    return c == ' ' ? '_' : c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

std::optional<int> to_index(std::string_view text) {
    constexpr int largest = 1 << 29; // So that no difference of two overflows.
    const std::optional<int> index = to_integer(text);
    return index && *index >= -largest && *index <= largest ? index : std::nullopt;
}

} // namespace

std::optional<RangedName> split_range(std::string_view text) {
    constexpr std::string_view opening = "[(<";
    constexpr std::string_view closing = "])>";
    const std::size_t bracket = text.empty() ? std::string_view::npos : closing.find(text.back());
    if (bracket == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t open = text.rfind(opening[bracket]);
    if (open == std::string_view::npos || open == 0) {
        return std::nullopt;
    }
    const std::string_view inside = text.substr(open + 1, text.size() - open - 2);
    const std::size_t colon = inside.find_first_of(":.");
    const std::size_t gap = inside.find("..") == colon ? 2 : 1;
    const std::optional<int> left = to_index(inside.substr(0, colon));
    const std::optional<int> right =
        colon == std::string_view::npos ? left : to_index(inside.substr(colon + gap));
    if (!left || !right) {
        return std::nullopt;
    }
    return RangedName{trim(text.substr(0, open)), {*left, *right}};
}

void SignalTable::enter_scope(std::string_view name) {
    if (++depth_ > max_scope_depth) {
        throw Error{fmt::format("scopes are nested deeper than the limit of {}", max_scope_depth)};
    }
    count_entry(name);
    scopes_.push_back(
        {std::string{name}, current_, scopes_[current_].path_length + name.size() + 1});
    current_ = static_cast<std::uint32_t>(scopes_.size() - 1);
}

void SignalTable::leave_scope() {
    depth_ -= depth_ > 0 ? 1 : 0;
    current_ = scopes_[current_].parent;
}

void SignalTable::add(Signal signal) {
    count_entry(signal.name);
    signal.scope = current_;
    signals_.push_back(std::move(signal));
}

void SignalTable::count_name(std::string_view name) {
    if (name.size() > max_name_length) {
        throw Error{fmt::format("a name is longer than the limit of {} bytes", max_name_length)};
    }
    name_length_ += name.size();
    if (name_length_ > max_total_name_length) {
        throw Error{fmt::format("the names take more than the limit of {} MiB; dump fewer scopes",
                                max_total_name_length >> 20)};
    }
}

void SignalTable::count_entry(std::string_view name) {
    if (signals_.size() + scopes_.size() > max_signals) {
        throw Error{fmt::format(
            "there are more signals and scopes than the limit of {}; dump fewer", max_signals)};
    }
    count_name(name);
}

std::string SignalTable::path(const Signal& signal) const {
    std::string text = signal.name;
    for (std::uint32_t scope = signal.scope; scope != root; scope = scopes_[scope].parent) {
        text.insert(0, scopes_[scope].name + '.');
    }
    return text;
}

// Compares from the right, a scope at a time, so that most signals cost one character.
SignalTable::Match SignalTable::match(const Signal& signal, std::string_view wanted) const {
    std::string_view piece = signal.name;
    std::uint32_t outer = signal.scope;
    bool exact = true;
    for (auto letter = wanted.rbegin(); letter != wanted.rend(); ++letter) {
        if (piece.empty()) {
            if (outer == root || !ends_scope(*letter)) {
                return Match::none;
            }
            piece = scopes_[outer].name;
            outer = scopes_[outer].parent;
        } else if (loosely(piece.back()) == loosely(*letter)) {
            exact = exact && piece.back() == *letter;
            piece.remove_suffix(1);
        } else {
            return Match::none;
        }
    }
    if (wanted.empty() || (!piece.empty() && !ends_scope(piece.back()))) {
        return Match::none;
    }
    if (piece.empty() && outer == root) {
        return exact ? Match::exact_path : Match::loose_path;
    }
    return exact ? Match::exact_tail : Match::loose_tail;
}

} // namespace lcdsim::detail::capture
