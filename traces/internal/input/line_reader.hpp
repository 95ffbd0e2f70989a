// A text, line by line, in constant memory.
#pragma once

#include "input/text_input.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace lcdsim::detail {

/// Several times a whole frame of the largest chip, written as a C array on one line.
inline constexpr std::size_t max_line_length = std::size_t{4} << 20;

class LineReader {
public:
    /// The input must outlive the reader.
    explicit LineReader(TextInput& input) : input_{input} {}

    /// The next line without its end, valid until the next call; empty after the last. Throws
    /// Error, also for a line past max_line_length. See TextInput::cut_off() once it has ended.
    std::optional<std::string_view> next();

    /// The start of what follows that line, as far as it has been read.
    [[nodiscard]] std::string_view ahead() const { return input_.window().substr(position_); }

    /// The number of the line that next() returned last, from 1.
    [[nodiscard]] std::uint64_t line() const { return line_; }

    /// Whether that line ran into the end of the input, without a line end.
    [[nodiscard]] bool unterminated() const { return unterminated_; }

    /// Throws Error as "file:line: cause".
    [[noreturn]] void fail(std::string_view cause) const { input_.fail(line_, cause); }

private:
    TextInput& input_;
    std::size_t position_ = 0;
    std::uint64_t line_ = 0;
    bool unterminated_ = false;
};

} // namespace lcdsim::detail
