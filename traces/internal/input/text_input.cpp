#include "input/text_input.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail {

TextInput TextInput::open(const std::string& path) { return {path, file_source(path)}; }

TextInput TextInput::from_memory(std::string name, std::string_view bytes) {
    return {std::move(name), memory_source(bytes)};
}

TextInput::TextInput(std::string name, std::unique_ptr<ByteSource> bytes)
    : name_{std::move(name)}, bytes_{std::move(bytes)}, first_block_{bytes_->next_block()} {
    if (is_gzip(first_block_)) {
        bytes_ = gunzip(name_, std::move(bytes_), first_block_);
        first_block_ = bytes_->next_block();
    }
    constexpr std::size_t magic_size = 16;
    magic_ = first_block_.substr(0, magic_size);
    decoder_ = TextDecoder{first_block_};
}

bool TextInput::slide(std::size_t used) {
    window_.erase(0, used);
    const std::size_t kept = window_.size();
    while (window_.size() == kept && !ended_) {
        if (listener_) {
            listener_();
        }
        const std::string_view block =
            first_block_.empty() ? bytes_->next_block() : std::exchange(first_block_, {});
        ended_ = block.empty();
        decoder_.decode(block, window_);
        if (decoder_.found_binary()) {
            fail(0, "holds binary data; expected text, plain or gzipped");
        }
    }
    return window_.size() > kept;
}

void TextInput::fail(std::uint64_t line, std::string_view cause) const {
    bytes_->verify();
    throw Error{line == 0 ? fmt::format("{}: {}", name_, cause)
                          : fmt::format("{}:{}: {}", name_, line, cause)};
}

std::string excerpt(std::string_view text, std::size_t max_length) {
    std::size_t length = std::min(text.size(), max_length);
    const auto inside_character = [&] {
        return length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80;
    };
    while (length > 0 && inside_character()) {
        --length;
    }
    std::string shown{text.substr(0, length)};
    const auto is_control = [](unsigned char c) { return c < ' ' || c == 0x7F; };
    std::replace(shown.begin(), shown.end(), '\t', ' ');
    std::replace_if(shown.begin(), shown.end(), is_control, '?');
    return length < text.size() ? shown + "..." : shown;
}

} // namespace lcdsim::detail
