#include "causes/image_file.hpp"

#include <catch2/catch.hpp>
#include <zlib.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

using lcdsim::detail::decode_image;

namespace {

constexpr int width = 13;
constexpr int height = 11;

/// Every pixel differs from its neighbours, so that a row or pass out of place shows.
int sample_at(int x, int y, int channel) { return (x * 37 + y * 101 + channel * 59) % 256; }
bool is_clear(int x, int y) { return (x + 2 * y) % 5 == 0; }

std::string big_endian(std::size_t value) {
    return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
            static_cast<char>(value >> 8), static_cast<char>(value)};
}

std::string chunk(const std::string& type, const std::string& data) {
    const std::string body = type + data;
    const std::vector<Bytef> bytes(body.begin(), body.end());
    return big_endian(data.size()) + body +
           big_endian(crc32(0, bytes.data(), static_cast<uInt>(bytes.size())));
}

struct Form {
    bool colour;
    bool alpha;
    int depth;
    bool interlaced;
};

/// Written from the PNG specification, without libpng.
std::string png_of(Form form) {
    using Pass = std::array<int, 4>; // The first column and row, and their steps.
    const std::vector<Pass> adam7{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                  {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    std::vector<Bytef> rows;
    const auto add = [&](int sample) {
        rows.insert(rows.end(), form.depth == 16 ? 2 : 1, static_cast<Bytef>(sample));
    };
    for (const auto& [left, top, across, down] :
         form.interlaced ? adam7 : std::vector<Pass>{{0, 0, 1, 1}}) {
        for (int y = top; y < height; y += down) {
            rows.push_back(0); // No filter.
            for (int x = left; x < width; x += across) {
                for (int channel = 0; channel < (form.colour ? 3 : 1); ++channel) {
                    add(sample_at(x, y, channel));
                }
                if (form.alpha) {
                    add(is_clear(x, y) ? 0 : 255);
                }
            }
        }
    }
    std::vector<Bytef> packed(compressBound(rows.size()));
    uLongf size = packed.size();
    REQUIRE(compress(packed.data(), &size, rows.data(), rows.size()) == Z_OK);
    packed.resize(size);
    const std::string header{static_cast<char>(form.depth),
                             static_cast<char>((form.colour ? 2 : 0) + (form.alpha ? 4 : 0)), 0, 0,
                             static_cast<char>(form.interlaced)};
    return "\x89PNG\r\n\x1A\n" + chunk("IHDR", big_endian(width) + big_endian(height) + header) +
           chunk("IDAT", {packed.begin(), packed.end()}) + chunk("IEND", "");
}

} // namespace

TEST_CASE("a PNG gives the same pixels at either depth, interlaced or not") {
    const Form form{GENERATE(false, true), GENERATE(false, true), GENERATE(8, 16),
                    GENERATE(false, true)};
    CAPTURE(form.colour, form.alpha, form.depth, form.interlaced);
    std::vector<std::uint8_t> expected;
    for (int n = 0; n < 3 * width * height; ++n) {
        const int x = n / 3 % width;
        const int y = n / 3 / width;
        expected.push_back(static_cast<std::uint8_t>(
            form.alpha && is_clear(x, y) ? 255 : sample_at(x, y, form.colour ? n % 3 : 0)));
    }
    CHECK(decode_image(png_of(form)).picture.rgb == expected);
}

TEST_CASE("a PNG that is cut off or damaged is refused") {
    std::string png = png_of({true, false, 16, true});
    CHECK_THROWS_WITH(decode_image(png.substr(0, png.size() / 2)), Catch::Contains("cut off"));
    png[18] ^= 1;
    CHECK_THROWS_WITH(decode_image(png), Catch::Contains("damaged"));
}
