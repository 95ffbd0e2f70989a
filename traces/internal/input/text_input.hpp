// The one place where users' text files are read.
#pragma once

#include "input/byte_source.hpp"
#include "input/text_decoder.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace lcdsim::detail {

/// A stream of UTF-8 with '\n' line ends, from plain or gzipped bytes in any form that TextDecoder
/// reads. It is a window on the text: readers drop what they have used and ask for more.
class TextInput {
public:
    /// `name` stands for the bytes in messages. Throws Error if they cannot be read.
    TextInput(std::string name, std::unique_ptr<ByteSource> bytes);

    /// Throws Error if the file cannot be read.
    static TextInput open(const std::string& path);

    /// `name` stands for the file in messages. The bytes must outlive the input.
    static TextInput from_memory(std::string name, std::string_view bytes);

    [[nodiscard]] const std::string& name() const { return name_; }

    /// The first few bytes, unpacked but not decoded, by which to tell a binary format.
    [[nodiscard]] std::string_view magic() const { return magic_; }

    /// Empty at first. A NUL follows it, and it holds none.
    [[nodiscard]] std::string_view window() const { return window_; }

    /// Drops `used` characters from the front of the window and adds about a block at its back.
    /// Returns false if there was no more. Throws Error for a damaged or binary file.
    bool slide(std::size_t used);

    /// Whether the text, now at its end, is known to be incomplete, as that of a truncated gzip is.
    [[nodiscard]] bool cut_off() const {
        return ended_ && (bytes_->cut_off() || decoder_.cut_off());
    }

    [[nodiscard]] InputProgress progress() const { return bytes_->progress(); }

    /// Has `listener` called before each block is read. It may throw to stop the reading.
    void on_block(std::function<void()> listener) { listener_ = std::move(listener); }

    /// Throws Error as "file:line: cause", or without the line if that is 0. If the true cause is
    /// damage to a gzip file, it names that instead.
    [[noreturn]] void fail(std::uint64_t line, std::string_view cause) const;

private:
    std::string name_;
    std::unique_ptr<ByteSource> bytes_;
    std::string_view first_block_; ///< Until it is decoded.
    std::string magic_;
    TextDecoder decoder_{std::string_view{}};
    std::string window_;
    bool ended_ = false;
    std::function<void()> listener_;
};

/// A piece of input made fit for a message: shortened, and without control characters.
std::string excerpt(std::string_view text, std::size_t max_length = 40);

} // namespace lcdsim::detail
