#include "script/syntax.hpp"

#include "input/text_input.hpp"
#include "input/time_text.hpp"
#include "script/limits.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace lcdsim::cli {
namespace {

constexpr std::string_view blanks = " \t";
constexpr std::string_view punctuation = " \t,;";
constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view no_break_space = "\xC2\xA0";
constexpr auto npos = std::string_view::npos;

bool starts_with(std::string_view text, std::string_view prefix) {
    return text.substr(0, prefix.size()) == prefix;
}

bool consists_of(std::string_view text, std::string_view characters) {
    return !text.empty() && text.find_first_not_of(characters) == npos;
}

using detail::take;

void skip(std::string_view& text, std::string_view characters) {
    take(text, text.find_first_not_of(characters));
}

std::string_view take_token(std::string_view& text) {
    return take(text, text.find_first_of(" \t,;{}*"));
}

/// Empty unless the text is all digits. A number too large to hold gives the largest one.
std::optional<std::uint32_t> to_unsigned(std::string_view digits, int base) {
    std::uint32_t value = UINT32_MAX;
    const char* const end = digits.data() + digits.size();
    const bool whole =
        !digits.empty() && std::from_chars(digits.data(), end, value, base).ptr == end;
    return whole ? std::optional{value} : std::nullopt;
}

std::optional<std::uint32_t> to_value(std::string_view token, bool in_braces) {
    const std::string lower = detail::lower_case(token);
    const std::string_view text = lower;
    if (starts_with(text, "0x")) {
        return to_unsigned(text.substr(2, text.size() - (text.back() == 'u' ? 3 : 2)), 16);
    }
    if (text.back() == 'h') {
        return to_unsigned(text.substr(0, text.size() - 1), 16);
    }
    // With four digits or fewer, 0B10 is a hexadecimal word.
    if (starts_with(text, "0b") && text.size() > 4) {
        return to_unsigned(text.substr(2), 2);
    }
    const std::optional<std::uint32_t> value = to_unsigned(text, 16);
    if (in_braces && consists_of(text, decimal_digits) && value > 9U) {
        throw Error{fmt::format("{} is ambiguous inside braces, where C does not read it as "
                                "hexadecimal; write each word like 0x1C",
                                cite(token))};
    }
    return value;
}

std::optional<std::uint16_t> parse_word(std::string_view token, int bits, bool in_braces) {
    if (consists_of(token, "xX") && (token.size() == 2 || token.size() == 4)) {
        return std::nullopt;
    }
    const std::optional<std::uint32_t> value = to_value(token, in_braces);
    if (!value) {
        throw Error{fmt::format("{} is not a hexadecimal word; write it like AF, 0xAF or AFh, and "
                                "begin a comment with # or //",
                                cite(token))};
    }
    const std::uint32_t largest = (1U << bits) - 1;
    if (*value > largest) {
        throw Error{fmt::format("{} does not fit in the {} bits of this bus; words are "
                                "hexadecimal, at most {:X}, with blanks or commas between them",
                                cite(token), bits, largest)};
    }
    return static_cast<std::uint16_t>(*value);
}

std::uint32_t parse_repeat(std::string_view token) {
    const std::uint32_t count = to_unsigned(token, 10).value_or(0);
    if (count < 1 || count > max_repeat) {
        throw Error{fmt::format("the repeat count {} is not a decimal number from 1 to {}",
                                cite(token), max_repeat)};
    }
    return count;
}

/// What may have been meant by a line that begins with this word instead of a keyword.
std::string_view hint_for(std::string_view word) {
    if (starts_with(word, "$") || detail::lower_case(word) == "time") {
        return " (for a VCD or CSV capture, use `lcdsim replay`)";
    }
    if (starts_with(word, "{") || (!word.empty() && to_value(word, false))) {
        return " (a list goes on over several lines only inside braces that open on its first "
               "line)";
    }
    return "";
}

} // namespace

std::string_view CommentFilter::strip(std::string_view line) {
    code_.clear();
    while (!line.empty()) {
        if (in_block_) {
            take(line, line.find("*/"));
            in_block_ = take(line, 2).empty();
        } else if (line.front() == '#' || starts_with(line, "//")) {
            break;
        } else if (starts_with(line, "/*") || starts_with(line, no_break_space)) {
            in_block_ = take(line, 2) == "/*";
            code_ += ' ';
        } else {
            code_ += take(line, line.find_first_of("#/\xC2", 1));
        }
    }
    return detail::trim(code_);
}

Keyword take_keyword(std::string_view& line) {
    static const std::vector<std::string> names{"chip",   "bus",    "vdd",    "set",  "reset",
                                                "cmd",    "data",   "status", "read", "wait",
                                                "timing", "expect", "power"};
    const std::string_view word = take(line, line.find_first_of(" \t,;:={", 1));
    skip(line, " \t,;:=");
    const auto name = std::find(names.begin(), names.end(), detail::lower_case(word));
    if (name != names.end()) {
        return static_cast<Keyword>(name - names.begin());
    }
    throw Error{fmt::format("a line cannot begin with {}; use {}{}", cite(word),
                            detail::one_of(names), hint_for(word))};
}

std::vector<Time> parse_times(std::string_view text) {
    std::vector<Time> times;
    for (text = detail::trim_punctuation(text); !text.empty(); skip(text, punctuation)) {
        // A blank may stand before the unit, and a comma inside the number.
        const std::size_t unit = text.find_first_not_of(" \t0123456789.,+-eE");
        times.push_back(detail::parse_time(take(text, text.find_first_of(punctuation, unit))));
    }
    return times;
}

std::optional<WordRun> WordScanner::next(std::string_view& text, int bits) {
    skip_punctuation(text);
    if (text.empty()) {
        return std::nullopt;
    }
    if (text.front() == '*') {
        throw Error{"'*' has no word before it; write a repeat like FF*128"};
    }
    WordRun run{parse_word(take_token(text), bits, in_braces())};
    skip(text, blanks);
    if (starts_with(text, "*")) {
        text.remove_prefix(1);
        skip(text, blanks);
        run.count = parse_repeat(take_token(text));
    }
    return run;
}

void WordScanner::skip_punctuation(std::string_view& text) {
    for (const char mark : take(text, text.find_first_not_of(" \t,;{}"))) {
        if (mark == '{') {
            ++depth_;
        } else if (mark == '}') {
            if (!in_braces()) {
                throw Error{"'}' has no '{' before it"};
            }
            --depth_;
        }
    }
}

} // namespace lcdsim::cli
