#include "picture/film.hpp"
#include "spi_bench.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"

#include <lcdsim/picture.hpp>

#include <catch2/catch.hpp>
#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <memory>

namespace lcdsim::test {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Catch::Contains;

Picture decode(const std::string& png) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    REQUIRE(png_image_begin_read_from_memory(&image, png.data(), png.size()) != 0);
    image.format = PNG_FORMAT_RGB;
    Picture picture{static_cast<int>(image.width), static_cast<int>(image.height),
                    Bytes(std::size_t{3} * image.width * image.height)};
    REQUIRE(png_image_finish_read(&image, nullptr, picture.rgb.data(), 0, nullptr) != 0);
    return picture;
}

Picture grays(int width, const Bytes& levels) {
    Picture picture{width, static_cast<int>(levels.size()) / width, {}};
    for (const std::uint8_t level : levels) {
        picture.rgb.insert(picture.rgb.end(), 3, level);
    }
    return picture;
}

std::size_t number(const std::string& bytes, std::size_t at, std::size_t size = 4) {
    std::size_t value = 0;
    for (const char byte : bytes.substr(at, size)) {
        value = value * 256 + static_cast<std::uint8_t>(byte);
    }
    return value;
}

std::string word(std::size_t value) {
    return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
            static_cast<char>(value >> 8), static_cast<char>(value)};
}

std::string chunk(const std::string& body) {
    return word(body.size() - 4) + body +
           word(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

struct Shown {
    Picture picture;
    std::size_t milliseconds;
};

/// Plays an APNG as its specification says, with libpng decoding each frame's rectangle.
std::vector<Shown> play(const std::string& apng) {
    std::vector<Shown> frames;
    Picture canvas = decode(apng);
    std::fill(canvas.rgb.begin(), canvas.rgb.end(), 0xEE);
    std::size_t announced = 0;
    std::size_t sequence = 0;
    std::string control;
    for (std::size_t at = 8; at < apng.size(); at += number(apng, at) + 12) {
        const std::string type = apng.substr(at + 4, 4);
        const std::string data = apng.substr(at + 8, number(apng, at));
        REQUIRE((apng.compare(at, data.size() + 12, chunk(type + data)) == 0));
        if (type == "acTL") {
            announced = number(data, 0);
        } else if (type == "fcTL") {
            REQUIRE(number(control = data, 0) == sequence++);
        } else if (type == "fdAT") {
            REQUIRE(number(data, 0) == sequence++);
            const Picture part = decode(apng.substr(0, 8) +
                                        chunk("IHDR" + control.substr(4, 8) + apng.substr(24, 5)) +
                                        chunk("IDAT" + data.substr(4)) + chunk("IEND"));
            const std::size_t row = 3 * static_cast<std::size_t>(part.width);
            for (std::size_t y = 0; y < static_cast<std::size_t>(part.height); ++y) {
                const std::size_t pixel =
                    (number(control, 16) + y) * static_cast<std::size_t>(canvas.width) +
                    number(control, 12);
                std::copy_n(&part.rgb[y * row], row, &canvas.rgb.at(3 * pixel));
            }
            frames.push_back({canvas, 1000 * number(control, 20, 2) / number(control, 22, 2)});
        }
    }
    REQUIRE(frames.size() == announced);
    return frames;
}

TEST_CASE("a PNG holds the picture's pixels, each enlarged to a square") {
    const Picture picture{2, 1, {1, 2, 3, 250, 251, 252}};
    CHECK(decode(to_png(picture)).rgb == picture.rgb);

    const Picture doubled = decode(to_png(grays(2, {10, 20, 30, 40}), 2));
    CHECK(doubled.width == 4);
    CHECK(doubled.rgb ==
          grays(4, {10, 10, 20, 20, 10, 10, 20, 20, 30, 30, 40, 40, 30, 30, 40, 40}).rgb);

    const Scratch scratch;
    save_png(picture, scratch / "a.png");
    CHECK(decode(read_file(scratch / "a.png")).rgb == picture.rgb);
}

TEST_CASE("a PNG is refused for a bad scale or a malformed picture") {
    CHECK_THROWS_WITH(to_png(grays(1, {0}), 0), Contains("use 1 to 16"));
    CHECK_THROWS_WITH(to_png(grays(1, {0}), 17), Contains("use 1 to 16"));
    CHECK_THROWS_AS(to_png({}), Error);
    CHECK_THROWS_WITH(to_png({2, 2, Bytes(11)}), Contains("three bytes for each"));
}

TEST_CASE("a PGM has the gray codes after a P5 header") {
    CHECK(to_pgm({3, 2, 15, {1, 2, 3, 10, 14, 15}}) == "P5\n3 2\n15\n\x01\x02\x03\x0A\x0E\x0F");
}

TEST_CASE("the terminal picture fits its columns") {
    SECTION("two rows to a line, and the terminal's own colour below an odd one") {
        CHECK(to_terminal(grays(2, {1, 1, 2, 3, 4, 4}), 80) ==
              "\x1b[38;2;1;1;1m\x1b[48;2;2;2;2m\u2580\x1b[48;2;3;3;3m\u2580\x1b[0m\n"
              "\x1b[38;2;4;4;4m\u2580\u2580\x1b[0m\n");
    }
    SECTION("grays are averaged") {
        CHECK(to_terminal(grays(2, {10, 20, 30, 40}), 1) == "\x1b[38;2;25;25;25m\u2580\x1b[0m\n");
    }
    SECTION("two colours keep every pixel, as Braille dots 1, 5 and 8") {
        CHECK(to_terminal(grays(2, {0, 9, 9, 0, 9, 9, 9, 0}), 1) ==
              "\x1b[38;2;0;0;0m\x1b[48;2;9;9;9m\u2891\x1b[0m\n");
    }
}

TEST_CASE("a film plays each different picture for as long as it was shown") {
    const std::vector<Picture> pictures{grays(3, {0, 0, 0, 0, 0, 0}), grays(3, {0, 0, 0, 0, 7, 7}),
                                        grays(3, {0, 5, 0, 0, 7, 0}), grays(3, {9, 5, 0, 0, 7, 0})};
    detail::Film film;
    film.add(0ms, pictures[0]);
    film.add(20ms, pictures[0]);
    film.add(40ms, pictures[1]);
    film.add(42ms, pictures[2]);
    film.add(1h, pictures[3]);

    const std::vector<Shown> frames = play(film.to_apng(2));
    const std::vector<std::size_t> milliseconds{40, 11, 5000, 2000};
    REQUIRE(frames.size() == 4);
    for (std::size_t n = 0; n < frames.size(); ++n) {
        CHECK(frames[n].picture.rgb == decode(to_png(pictures[n], 2)).rgb);
        CHECK(frames[n].milliseconds == milliseconds[n]);
    }
    CHECK(decode(film.to_apng(1)).rgb == pictures.back().rgb);
}

TEST_CASE("a long film is thinned evenly, and keeps its length and its end") {
    constexpr int count = 20'000 / thinning;
    detail::Film film;
    for (int n = 0; n < count; ++n) {
        film.add(n * 13ms,
                 grays(2, {static_cast<std::uint8_t>(n / 256), static_cast<std::uint8_t>(n)}));
    }
    std::vector<Shown> frames = play(film.to_apng(1));
    CHECK(frames.size() <= 1024);
    CHECK(frames.size() >= 500);
    CHECK(frames.back().picture.rgb == grays(2, {(count - 1) / 256, (count - 1) % 256}).rgb);
    frames.pop_back();
    std::size_t total = 0;
    std::size_t longest = 0;
    for (const Shown& frame : frames) {
        total += frame.milliseconds;
        longest = std::max(longest, frame.milliseconds);
    }
    CHECK(total == Approx(count * 13).epsilon(0.01));
    CHECK(longest < 2 * total / frames.size());
}

TEST_CASE("an animation follows the glass, and outlives its chip") {
    auto bench = std::make_unique<SpiBench>();
    const Animation animation{bench->chip};
    bench->reset();
    bench->light_up();
    bench->now += 200ms;
    bench->send(Register::data, {0x01});
    bench->finish();
    const Picture last = bench->chip.picture();

    const std::vector<Shown> frames = play(animation.to_apng());
    const auto is_dark = [](const Shown& frame, std::size_t seg) {
        return frame.picture.rgb[3 * seg] < 100;
    };
    REQUIRE(frames.size() == 3);
    CHECK((!is_dark(frames[0], 0) && !is_dark(frames[0], 1)));
    CHECK((is_dark(frames[1], 0) && !is_dark(frames[1], 1)));
    CHECK((is_dark(frames[2], 0) && is_dark(frames[2], 1)));
    CHECK(frames[1].milliseconds == Approx(200).margin(26)); // Two frames at 80.5 Hz.

    bench.reset();
    CHECK(decode(animation.to_apng()).rgb == last.rgb);
}

} // namespace
} // namespace lcdsim::test
