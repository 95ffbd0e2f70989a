#include "capture/pins/signal_name.hpp"

#include "capture/signal_table.hpp"
#include "text/text.hpp"

#include <algorithm>
#include <vector>

namespace lcdsim::detail::capture {
namespace {

using Words = std::vector<std::string>;

/// More words than any pin's name has, which bounds the work.
constexpr std::size_t most_words = 12;

constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_numeral(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_in_word(char c) {
    return is_lower(c) || is_upper(c) || is_numeral(c) || static_cast<unsigned char>(c) > 0x7F;
}

/// Rewrites the slashes that end no scope: those of "D/C" and "R/~W", and the bar of "LCD /CS".
std::string without_false_scopes(std::string_view path) {
    std::string text{path};
    for (std::size_t at = text.find('/'); at != std::string::npos; at = text.find('/', at + 1)) {
        const std::size_t next = std::min(text.find_first_not_of("/~!nN", at), text.size());
        const bool after_letter = at >= 1 && (at == 1 || !is_in_word(text[at - 2]));
        const std::string pair =
            after_letter ? lower_case(text.substr(at - 1, 1) + text.substr(next, 1)) : "";
        const std::size_t end = std::min(text.find_first_not_of("xXnN", next + 1), text.size());
        const bool is_pair = pair == "dc" || pair == "cd" || pair == "rw" || pair == "di";
        if (is_pair && (end == text.size() || !is_in_word(text[end]))) {
            text.replace(at - 1, next - at + 2, pair == "di" ? "dc" : pair);
        } else if (at == 0 ||
                   std::string_view{" _(./|"}.find(text[at - 1]) != std::string_view::npos) {
            text[at] = ' ';
        }
    }
    return text;
}

/// In lower case. A sign for active low becomes the word "n".
Words split_words(std::string_view leaf) {
    Words words;
    for (std::size_t first = 0; first < leaf.size() && words.size() <= most_words;) {
        std::size_t end = first;
        while (end < leaf.size() && is_in_word(leaf[end]) &&
               (end == first || !is_upper(leaf[end]) || !is_lower(leaf[end - 1]))) {
            ++end;
        }
        if (end > first) {
            words.push_back(lower_case(leaf.substr(first, end - first)));
            first = end;
            continue;
        }
        const char sign = leaf[first++];
        const bool inside_word = first > 1 && is_in_word(leaf[first - 2]); // Quartus has "x~reg0".
        const bool before_number = first < leaf.size() && is_numeral(leaf[first]);
        if (sign == '!' || sign == '*' || (sign == '#' && !before_number) ||
            (sign == '~' && !inside_word)) {
            words.emplace_back("n");
        }
    }
    return words;
}

/// Reads a pin's word with what may be joined to it, as in "nrst", "cs1b" or "db7".
bool take_pin_word(std::string_view text, SignalName& name) {
    for (const std::string_view before : {"", "n", "x"}) {
        for (const std::string_view after : {"", "n", "b", "x", "l", "bar"}) {
            const std::size_t marks = before.size() + after.size();
            if (text.size() <= marks || text.substr(0, before.size()) != before ||
                text.substr(text.size() - after.size()) != after) {
                continue;
            }
            const std::string_view word = text.substr(before.size(), text.size() - marks);
            const std::size_t letters =
                is_pin_word(word) ? word.size() : word.find_last_not_of("0123456789") + 1;
            if (is_pin_word(word.substr(0, letters))) {
                name.word = word.substr(0, letters);
                name.number = to_integer(word.substr(letters));
                name.marked_low = marks > 0;
                return true;
            }
        }
    }
    return false;
}

void take_affix(Affix affix, SignalName& name) {
    name.marked_low = name.marked_low || affix == Affix::low_mark;
    name.extras += affix == Affix::copy ? 2 : affix == Affix::direction ? 1 : 0;
}

/// Returns false for a word that makes it another signal, as in "sda_oe" or "rst_done".
bool take_suffix(const std::string& word, SignalName& name, Words& owners) {
    const Owner owner = owner_of(word);
    if (const std::optional<Affix> affix = affix_of(word)) {
        take_affix(*affix, name);
    } else if (owner == Owner::display || owner == Owner::bus) {
        owners.push_back(word);
    } else if (const std::optional<int> number = to_integer(word)) {
        name.number = name.number || name.extras > 0 ? name.number : number;
    } else if (name_one_pad(name.word, word)) {
        name.second_word = word;
    } else {
        return false;
    }
    return true;
}

void take_prefix(const Words& words, SignalName& name) {
    for (const std::string& word : words) {
        const Owner owner = owner_of(word);
        const std::optional<Affix> affix = affix_of(word);
        // "lcd_b_cs" is that of a second display.
        if (affix && (affix != Affix::low_mark || word == "n" || word == "not")) {
            take_affix(*affix, name);
        } else if (to_integer(word) || affix) {
            name.prefix += name.prefix.empty() ? "" : word;
        } else if (name.owner == Owner::bus && owner == Owner::display) {
            name.prefix = word;
            name.owner = owner;
        } else if (name.owner != Owner::display || owner != Owner::bus) {
            name.prefix += word;
            name.owner = name.owner == Owner::other_device ? name.owner : owner;
        }
    }
}

/// Tries the pin's word in `count` words from `first`.
std::optional<SignalName> read_at(const Words& words, std::size_t first, std::size_t count) {
    const std::string text = words[first] + (count > 1 ? words[first + 1] : "");
    SignalName name;
    Words owners{words.begin(), words.begin() + static_cast<std::ptrdiff_t>(first)};
    if (count > 1 && name_one_pad(words[first], words[first + 1])) {
        return std::nullopt;
    }
    if (count > 1 && is_pin_word(text) && !affix_of(words[first + 1])) {
        name.word = text;
    } else if (count > 1) {
        name.word = text == "rw" || text == "rnw" ? text : "";
    } else if (const std::string_view owner = leading_owner(text);
               !take_pin_word(text, name) && !owner.empty() &&
               take_pin_word(text.substr(owner.size()), name)) {
        owners.emplace_back(owner);
    }
    for (std::size_t n = first + count; n < words.size() && !name.word.empty(); ++n) {
        if (!take_suffix(words[n], name, owners)) {
            return std::nullopt;
        }
    }
    if (name.word.empty()) {
        return std::nullopt;
    }
    take_prefix(owners, name);
    return name;
}

SignalName read_leaf(std::string_view leaf) {
    Words words = split_words(leaf);
    for (std::size_t first = 0; first < words.size() && words.size() <= most_words; ++first) {
        for (std::size_t count = std::min<std::size_t>(2, words.size() - first); count > 0;
             --count) {
            if (std::optional<SignalName> name = read_at(words, first, count)) {
                return std::move(*name);
            }
        }
    }
    SignalName name;
    words.resize(std::max<std::size_t>(words.size(), 1) - 1);
    take_prefix(words, name);
    return name;
}

} // namespace

SignalName read_signal_name(std::string_view path) {
    std::string text = without_false_scopes(path);
    std::size_t start = text.find_last_of("./|") + 1;
    SignalName name = read_leaf(std::string_view{text}.substr(start));
    if (start > 1 && text[start - 1] == '/') {
        const std::size_t earlier = text.find_last_of("./|", start - 2) + 1;
        if (SignalName both = read_leaf(std::string_view{text}.substr(earlier));
            !both.second_word.empty()) {
            name = std::move(both);
            start = earlier;
        }
    }
    name.leaf = text.substr(start);
    text.resize(std::max<std::size_t>(start, 1) - 1);
    std::replace_if(text.begin(), text.end(), ends_scope, '.');
    name.scope = trim(text);
    return name;
}

std::optional<Fit> name_fit(const SignalName& name, Pin pin, Bus bus) {
    std::optional<Fit> fit =
        std::max(word_fit(name.word, name.marked_low, pin, bus),
                 word_fit(name.second_word, name.marked_low && pin != Pin::e, pin, bus));
    if (pin == Pin::cs) {
        // Where a chip has two selects, CS2 is active high.
        return fit && name.number == 2 ? Fit::weak : fit;
    }
    const bool is_claimed = name.owner == Owner::display || name.owner == Owner::bus;
    return fit == Fit::weak && is_claimed ? Fit::usual : fit;
}

bool scope_belongs_to(std::string_view scope, Owner owner) {
    const std::vector<std::string_view> parts = split(scope, '.');
    return std::any_of(parts.begin(), parts.end(), [&](std::string_view part) {
        Words words = split_words(part.substr(part.rfind(':') + 1));
        const auto is_filler = [](const std::string& word) {
            return word == "u" || word == "i" || word == "inst" || to_integer(word);
        };
        words.erase(std::remove_if(words.begin(), words.end(), is_filler), words.end());
        return words.size() == 1 && owner_of(words.front()) == owner;
    });
}

} // namespace lcdsim::detail::capture
