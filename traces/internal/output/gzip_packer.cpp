#include "output/gzip_packer.hpp"

#include "text/out_of_memory.hpp"

namespace lcdsim::detail {

GzipPacker::GzipPacker() {
    constexpr int with_gzip_header = 16;
    constexpr int memory_level = 8;
    // Dumps are so repetitive that higher levels gain little and take several times as long.
    if (deflateInit2(&stream_, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + with_gzip_header, memory_level,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        throw OutOfMemory{};
    }
}

GzipPacker::~GzipPacker() { deflateEnd(&stream_); }

std::string_view GzipPacker::pack(std::string_view bytes, bool is_last) {
    constexpr uInt step = 64 * 1024;
    stream_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_.avail_in = static_cast<uInt>(bytes.size());
    std::size_t size = 0;
    do {
        if (packed_.size() < size + step) {
            packed_.resize(size + step);
        }
        stream_.next_out = reinterpret_cast<Bytef*>(&packed_[size]);
        stream_.avail_out = step;
        deflate(&stream_, is_last ? Z_FINISH : Z_NO_FLUSH);
        size += step - stream_.avail_out;
    } while (stream_.avail_out == 0);
    return {packed_.data(), size};
}

} // namespace lcdsim::detail
