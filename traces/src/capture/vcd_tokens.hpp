// The words of a VCD, in constant memory.
#pragma once

#include "input/text_input.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lcdsim::detail::capture {

/// Holds a value of the widest vector.
inline constexpr std::size_t max_token_length = std::size_t{2} << 20;

class VcdTokens {
public:
    /// The input must outlive the tokens.
    explicit VcdTokens(TextInput& input) : input_{input}, position_{input.window().data()} {}

    /// The next word, valid until the next call; empty after the last. Throws Error.
    std::string_view next() {
        const std::string_view token = scan();
        return *position_ != '\0' ? token : next_across_blocks(token.size());
    }

    // A faster way through the commonest words, which a reader can take apart as it finds their
    // end.

    /// What has been read from the file, and not yet taken.
    [[nodiscard]] std::string_view rest() const {
        const std::string_view window = input_.window();
        return window.substr(static_cast<std::size_t>(position_ - window.data()));
    }

    /// Takes the rest up to and with a blank, which must be its first. Returns what follows.
    const char* skip_past(const char* blank) {
        line_ += *blank == '\n' ? 1 : 0;
        return position_ = blank + 1;
    }

    static constexpr bool is_blank(char c) { return c != '\0' && !is_letter(c); }

    /// The line of the word that next() returned last, from 1.
    [[nodiscard]] std::uint64_t line() const { return line_; }

    /// Whether the input ends with no blank after the last word, which may then be incomplete.
    [[nodiscard]] bool at_end() const { return at_end_; }

    /// Whether the input is known to be incomplete, now that it has ended.
    [[nodiscard]] bool cut_off() const { return input_.cut_off(); }

    /// Throws Error as "file:line: cause".
    [[noreturn]] void fail(std::string_view cause) const { input_.fail(line_, cause); }

private:
    static constexpr bool is_letter(char c) { return static_cast<unsigned char>(c) > ' '; }

    std::string_view scan() {
        const char* first = position_;
        while (is_blank(*first)) {
            first = skip_past(first);
        }
        const char* last = first;
        while (is_letter(*last)) {
            ++last;
        }
        position_ = last;
        return {first, static_cast<std::size_t>(last - first)};
    }

    std::string_view next_across_blocks(std::size_t length);

    TextInput& input_;
    const char* position_;
    std::uint64_t line_ = 1;
    bool at_end_ = false;
};

} // namespace lcdsim::detail::capture
