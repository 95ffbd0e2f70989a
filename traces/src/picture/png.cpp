// Still images: PNG and PGM.
#include "output/output_file.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>
#include <png.h>

#include <algorithm>

namespace lcdsim {
namespace {

constexpr std::size_t channels = 3;

void check(const Picture& picture, int scale) {
    if (scale < 1 || scale > max_picture_scale) {
        throw Error{
            fmt::format("a picture cannot be scaled by {}; use 1 to {}", scale, max_picture_scale)};
    }
    if (picture.width < 1 || picture.height < 1 ||
        picture.rgb.size() != channels * static_cast<std::size_t>(picture.width) *
                                  static_cast<std::size_t>(picture.height)) {
        throw Error{fmt::format("{} bytes are no picture of {} by {} pixels; it needs at least one "
                                "pixel, and three bytes for each",
                                picture.rgb.size(), picture.width, picture.height)};
    }
}

std::vector<std::uint8_t> enlarge(const Picture& picture, std::size_t scale) {
    const std::size_t row_bytes = channels * static_cast<std::size_t>(picture.width);
    std::vector<std::uint8_t> rgb(picture.rgb.size() * scale * scale);
    std::uint8_t* out = rgb.data();
    for (std::size_t row = 0; row < picture.rgb.size(); row += row_bytes) {
        const std::uint8_t* const first_copy = out;
        for (std::size_t pixel = row; pixel < row + row_bytes; pixel += channels) {
            for (std::size_t n = 0; n < scale; ++n) {
                out = std::copy_n(&picture.rgb[pixel], channels, out);
            }
        }
        for (std::size_t n = 1; n < scale; ++n) {
            out = std::copy_n(first_copy, row_bytes * scale, out);
        }
    }
    return rgb;
}

} // namespace

int readable_scale(const Picture& picture) {
    constexpr int comfortable_side = 800;
    constexpr int coarsest = 4;
    return std::clamp(comfortable_side / std::max({picture.width, picture.height, 1}), 1, coarsest);
}

std::string to_png(const Picture& picture, int scale) {
    check(picture, scale);
    const std::vector<std::uint8_t> rgb = enlarge(picture, static_cast<std::size_t>(scale));
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = static_cast<png_uint_32>(picture.width * scale);
    image.height = static_cast<png_uint_32>(picture.height * scale);
    image.format = PNG_FORMAT_RGB;

    // Deflate adds far less than this to data that it cannot shrink.
    constexpr std::size_t overhead = 1024;
    png_alloc_size_t size = 2 * rgb.size() + overhead;
    std::string file(size, '\0');
    if (png_image_write_to_memory(&image, file.data(), &size, 0, rgb.data(), 0, nullptr) == 0) {
        throw Error{fmt::format("libpng could not encode the picture: {}", image.message)};
    }
    file.resize(size);
    return file;
}

void save_png(const Picture& picture, const std::string& path, int scale) {
    detail::write_file(path, to_png(picture, scale));
}

std::string to_pgm(const Dots& dots) {
    std::string file = fmt::format("P5\n{} {}\n{}\n", dots.width, dots.height, dots.max_code);
    file.append(dots.codes.begin(), dots.codes.end());
    return file;
}

} // namespace lcdsim
