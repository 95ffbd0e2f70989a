// The pieces of a script line, as people type and paste them. Each function throws Error.
#pragma once

#include "options/assignments.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::cli {

using detail::cite;

/// Removes `#`, `//` and `/* */` comments, of which the last may span lines.
class CommentFilter {
public:
    /// The result is trimmed, and valid until the next call.
    std::string_view strip(std::string_view line);

    [[nodiscard]] bool in_block() const { return in_block_; }

private:
    std::string code_;
    bool in_block_ = false;
};

enum class Keyword : std::uint8_t {
    chip,
    bus,
    vdd,
    set,
    reset,
    cmd,
    data,
    status,
    read,
    wait,
    timing,
    expect,
    power
};

/// Takes the first word, and what separates it from the rest, off `line`.
Keyword take_keyword(std::string_view& line);

/// Reads "1ms 6ms" and "1 ms, 6 ms".
std::vector<Time> parse_times(std::string_view text);

/// `count` equal words. The value is empty for `xx`.
struct WordRun {
    std::optional<std::uint16_t> value;
    std::uint32_t count = 1;
};

/// Reads a list of words, which goes on over several lines while a brace is open.
class WordScanner {
public:
    /// Takes the next run off `text`; empty at its end.
    std::optional<WordRun> next(std::string_view& text, int bits);

    [[nodiscard]] bool in_braces() const { return depth_ > 0; }

private:
    void skip_punctuation(std::string_view& text);

    std::uint64_t depth_ = 0;
};

} // namespace lcdsim::cli
