// Turns text in whatever form an editor saved it into UTF-8 with '\n' line ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace lcdsim::detail {

/// Reads UTF-8, UTF-16 and UTF-32. A byte that is not part of valid UTF-8 is taken as
/// Windows-1252. Byte-order marks vanish, and no-break spaces become plain ones.
class TextDecoder {
public:
    /// Tells the encoding from the first bytes of the text.
    explicit TextDecoder(std::string_view head);

    /// Appends to `text`. A character may be split between two blocks; an empty block is the last.
    void decode(std::string_view block, std::string& text);

    /// Whether a NUL stood before other characters, as it does in no text. Decoding ends there.
    [[nodiscard]] bool found_binary() const { return found_binary_; }

    /// Whether the text ended inside a character, or in the NULs that a crash leaves in a file.
    [[nodiscard]] bool cut_off() const { return nuls_ > 0 || !pending_.empty(); }

private:
    // Each takes one character from `bytes` and returns its length, or 0 if it is incomplete.
    std::size_t take_narrow(std::string_view bytes, bool last, std::string& text);
    std::size_t take_wide(std::string_view bytes, std::string& text);

    [[nodiscard]] char32_t unit_at(std::string_view bytes) const;
    void append_ascii(std::string_view ascii, std::string& text);
    void append(char32_t character, std::string& text);

    std::size_t unit_size_ = 1;
    bool big_endian_ = false;
    std::string pending_;
    bool after_return_ = false;
    std::uint64_t nuls_ = 0;
    bool found_binary_ = false;
};

} // namespace lcdsim::detail
