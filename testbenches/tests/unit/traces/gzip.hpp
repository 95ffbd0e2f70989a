// Packing and unpacking with zlib itself, to check the product's own against.
#pragma once

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lcdsim::test {

inline std::string gzipped(std::string_view text) {
    z_stream stream{};
    deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    std::string packed(deflateBound(&stream, text.size()), '\0');
    stream.next_in = reinterpret_cast<const Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

/// Unpacks the file if it is gzipped.
inline std::string read_unpacked(const std::string& path) {
    gzFile file = gzopen(path.c_str(), "rb");
    if (file == nullptr) {
        throw std::runtime_error{"cannot open " + path};
    }
    std::string text;
    std::array<char, 65536> block{};
    for (int size = 0; (size = gzread(file, block.data(), block.size())) > 0;) {
        text.append(block.data(), static_cast<std::size_t>(size));
    }
    if (gzclose(file) != Z_OK) {
        throw std::runtime_error{path + " is damaged"};
    }
    return text;
}

} // namespace lcdsim::test
