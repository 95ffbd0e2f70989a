// Compressing a stream as gzip.
#pragma once

#include <string>
#include <string_view>

#define ZLIB_CONST
#include <zlib.h>

namespace lcdsim::detail {

class GzipPacker {
public:
    GzipPacker();
    GzipPacker(const GzipPacker&) = delete;
    GzipPacker& operator=(const GzipPacker&) = delete;
    ~GzipPacker();

    /// Returns the next part of the stream, which is valid until the next call.
    std::string_view pack(std::string_view bytes, bool is_last);

private:
    z_stream stream_{};
    std::string packed_;
};

} // namespace lcdsim::detail
