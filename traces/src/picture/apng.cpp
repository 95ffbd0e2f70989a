#include "picture/apng.hpp"

#include <lcdsim/picture.hpp>

#include <zlib.h>

#include <algorithm>
#include <string_view>

namespace lcdsim::detail {
namespace {

constexpr std::size_t channels = 3;
constexpr std::size_t signature_size = 8;

/// The length, the type and the checksum around a chunk's data.
constexpr std::size_t field_size = 4;
constexpr std::size_t chunk_overhead = 3 * field_size;

std::string big_endian(std::size_t value, std::size_t size = field_size) {
    std::string bytes(size, '\0');
    for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte, value >>= 8) {
        *byte = static_cast<char>(value & 0xFF);
    }
    return bytes;
}

std::string chunk(std::string_view type, const std::string& data) {
    const std::string body = std::string{type} + data;
    const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
    return big_endian(data.size()) + body + big_endian(checksum);
}

/// The data of all chunks of one type, joined.
std::string chunk_data(std::string_view png, std::string_view type) {
    std::string data;
    png.remove_prefix(signature_size);
    while (!png.empty()) {
        std::size_t size = 0;
        for (const char byte : png.substr(0, field_size)) {
            size = size << 8 | static_cast<std::uint8_t>(byte);
        }
        if (png.substr(field_size, field_size) == type) {
            data += png.substr(2 * field_size, size);
        }
        png.remove_prefix(size + chunk_overhead);
    }
    return data;
}

/// `right` and `bottom` lie just outside.
struct Rectangle {
    std::size_t left = 0;
    std::size_t top = 0;
    std::size_t right = 0;
    std::size_t bottom = 0;
};

/// At least one pixel, since a frame cannot be empty.
Rectangle changed_area(const Picture& before, const Picture& after) {
    const auto width = static_cast<std::size_t>(after.width);
    const auto height = static_cast<std::size_t>(after.height);
    if (before.rgb.empty()) {
        return {0, 0, width, height};
    }
    Rectangle area{width, height, 0, 0};
    for (std::size_t n = 0; n < after.rgb.size(); ++n) {
        if (before.rgb[n] != after.rgb[n]) {
            const std::size_t x = n / channels % width;
            const std::size_t y = n / channels / width;
            area = {std::min(area.left, x), std::min(area.top, y), std::max(area.right, x + 1),
                    y + 1};
        }
    }
    return area.right == 0 ? Rectangle{0, 0, 1, 1} : area;
}

Picture crop(const Picture& picture, const Rectangle& area) {
    Picture part{
        static_cast<int>(area.right - area.left), static_cast<int>(area.bottom - area.top), {}};
    for (std::size_t y = area.top; y < area.bottom; ++y) {
        const std::uint8_t* const row =
            &picture.rgb[y * static_cast<std::size_t>(picture.width) * channels];
        part.rgb.insert(part.rgb.end(), row + area.left * channels, row + area.right * channels);
    }
    return part;
}

} // namespace

ApngWriter::ApngWriter(const Picture& still, int scale)
    : scale_{scale}, still_{to_png(still, scale)} {}

void ApngWriter::add(const Picture& frame,
                     std::chrono::duration<std::uint16_t, std::milli> shown_for) {
    const Rectangle area = changed_area(previous_, frame);
    std::string control = big_endian(sequence_++);
    for (const std::size_t pixels :
         {area.right - area.left, area.bottom - area.top, area.left, area.top}) {
        control += big_endian(pixels * static_cast<std::size_t>(scale_));
    }
    control += big_endian(shown_for.count(), 2) + big_endian(std::milli::den, 2);
    control += big_endian(0, 2); // The frame replaces its rectangle, and stays.
    frame_chunks_ += chunk("fcTL", control);
    frame_chunks_ += chunk("fdAT", big_endian(sequence_++) +
                                       chunk_data(to_png(crop(frame, area), scale_), "IDAT"));
    previous_ = frame;
    ++frames_;
}

std::string ApngWriter::finish() const {
    constexpr std::size_t endless = 0;
    return still_.substr(0, signature_size) + chunk("IHDR", chunk_data(still_, "IHDR")) +
           chunk("acTL", big_endian(frames_) + big_endian(endless)) +
           chunk("IDAT", chunk_data(still_, "IDAT")) + frame_chunks_ + chunk("IEND", {});
}

} // namespace lcdsim::detail
