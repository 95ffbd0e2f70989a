#include "input/text_decoder.hpp"

#include <algorithm>
#include <array>

namespace lcdsim::detail {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement = 0xFFFD;
constexpr char32_t last_character = 0x10FFFF;
constexpr char dos_end_of_file = 0x1A;

/// More padding than a crash leaves; it also ends the reading of an endless device.
constexpr std::uint64_t max_nuls = std::uint64_t{16} << 20;

constexpr char32_t byte_at(std::string_view bytes, std::size_t n) {
    return static_cast<unsigned char>(bytes[n]);
}

constexpr bool is_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xE000; }

char32_t from_windows_1252(char32_t byte) {
    constexpr std::u16string_view from_0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
                                              u"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(from_0x80.size() == 0x20);
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

constexpr bool is_plain(char c) { return static_cast<signed char>(c) > 0 && c != dos_end_of_file; }

/// Whether only line ends can need mending.
bool is_ascii(std::string_view block) {
    // A loop of a fixed length with no early exit is one that every optimiser vectorises.
    constexpr std::size_t stride = 256;
    unsigned char other = 0;
    for (; block.size() >= stride; block.remove_prefix(stride)) {
        for (std::size_t n = 0; n < stride; ++n) {
            other |= static_cast<unsigned char>(!is_plain(block[n]));
        }
    }
    return other == 0 && std::all_of(block.begin(), block.end(), is_plain);
}

/// Whether most units of `size` bytes look like ASCII, with its byte at `offset`.
bool looks_wide(std::string_view head, std::size_t size, std::size_t offset) {
    const std::size_t units = std::min<std::size_t>(head.size() / size, 256);
    std::size_t ascii = 0;
    for (std::size_t n = 0; n < units; ++n) {
        const std::string_view unit = head.substr(n * size, size);
        if (unit.find_first_not_of('\0') == offset && unit.find_last_not_of('\0') == offset) {
            ++ascii;
        }
    }
    return ascii * 2 > units;
}

void append_utf8(char32_t character, std::string& text) {
    const int tail = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text += static_cast<char>((0xFF80U >> tail) | (character >> (6 * tail)));
    for (int n = tail - 1; n >= 0; --n) {
        text += static_cast<char>(0x80U | ((character >> (6 * n)) & 0x3FU));
    }
}

} // namespace

TextDecoder::TextDecoder(std::string_view head) {
    struct Encoding {
        std::string_view mark;
        bool big_endian;
    };
    constexpr std::array<Encoding, 4> encodings{{{"\xFF\xFE\0\0"sv, false},
                                                 {"\0\0\xFE\xFF"sv, true},
                                                 {"\xFF\xFE"sv, false},
                                                 {"\xFE\xFF"sv, true}}};
    for (const auto& [mark, big_endian] : encodings) {
        const std::size_t size = mark.size();
        if (head.substr(0, size) == mark || looks_wide(head, size, big_endian ? size - 1 : 0)) {
            unit_size_ = size;
            big_endian_ = big_endian;
            return;
        }
    }
}

void TextDecoder::decode(std::string_view block, std::string& text) {
    if (unit_size_ == 1 && !cut_off() && is_ascii(block)) {
        append_ascii(block, text);
        return;
    }
    pending_ += block;
    std::string_view rest = pending_;
    while (!rest.empty() && !found_binary_) {
        const std::size_t length =
            unit_size_ == 1 ? take_narrow(rest, block.empty(), text) : take_wide(rest, text);
        if (length == 0) {
            break;
        }
        rest.remove_prefix(length);
    }
    pending_.erase(0, pending_.size() - rest.size());
}

std::size_t TextDecoder::take_narrow(std::string_view bytes, bool last, std::string& text) {
    const char32_t lead = byte_at(bytes, 0);
    if (lead >= 0xC2 && lead <= 0xF4) {
        const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        if (bytes.size() < length && !last) {
            return 0;
        }
        char32_t character = lead & (0x7FU >> length);
        std::size_t n = 1;
        for (; n < std::min(length, bytes.size()) && (byte_at(bytes, n) & 0xC0U) == 0x80; ++n) {
            character = (character << 6) | (byte_at(bytes, n) & 0x3FU);
        }
        constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
        if (n == length && character >= smallest[length] && character <= last_character &&
            !is_surrogate(character)) {
            append(character, text);
            return length;
        }
    }
    append(from_windows_1252(lead), text);
    return 1;
}

std::size_t TextDecoder::take_wide(std::string_view bytes, std::string& text) {
    if (bytes.size() < unit_size_) {
        return 0;
    }
    const char32_t unit = unit_at(bytes);
    if (unit_size_ == 2 && unit >= 0xD800 && unit < 0xDC00) {
        if (bytes.size() < 4) {
            return 0;
        }
        if (const char32_t low = unit_at(bytes.substr(2)); low >= 0xDC00 && low < 0xE000) {
            append(0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00), text);
            return 4;
        }
    }
    append(is_surrogate(unit) || unit > last_character ? replacement : unit, text);
    return unit_size_;
}

char32_t TextDecoder::unit_at(std::string_view bytes) const {
    char32_t unit = 0;
    for (std::size_t n = 0; n < unit_size_; ++n) {
        unit = (unit << 8) | byte_at(bytes, big_endian_ ? n : unit_size_ - 1 - n);
    }
    return unit;
}

void TextDecoder::append_ascii(std::string_view ascii, std::string& text) {
    while (!ascii.empty()) {
        if (after_return_ || ascii.front() == '\r') {
            append(byte_at(ascii, 0), text);
            ascii.remove_prefix(1);
        } else {
            const std::string_view run = ascii.substr(0, ascii.find('\r'));
            text += run;
            ascii.remove_prefix(run.size());
        }
    }
}

void TextDecoder::append(char32_t character, std::string& text) {
    if (character == 0 ? ++nuls_ > max_nuls : nuls_ > 0) {
        found_binary_ = true;
        return;
    }
    const bool completes_line_end = after_return_ && character == '\n';
    after_return_ = character == '\r';
    switch (character) {
    case 0:
    case dos_end_of_file:
    case U'\u200B':
    case U'\uFEFF': break;
    case '\n':
    case '\r':
    case 0x85:
    case U'\u2028':
    case U'\u2029': text.append(completes_line_end ? 0 : 1, '\n'); break;
    case U'\u00A0':
    case U'\u2009':
    case U'\u202F':
    case U'\u3000': text += ' '; break;
    case U'\u2212': text += '-'; break;
    default:
        if (character < 0x80) {
            text += static_cast<char>(character);
        } else {
            append_utf8(character, text);
        }
    }
}

} // namespace lcdsim::detail
