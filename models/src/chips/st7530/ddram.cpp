// The ST7530 between the bus and DDRAM, which holds one five-bit code for each SEG.
#include "chips/st7530/controller.hpp"

#include <cstdlib>
#include <cstring>

namespace lcdsim::detail {
namespace {

constexpr int code_mask = 0x1F;

/// Where a run of pixels goes under the stripe filter.
struct Stripes {
    std::uint8_t* dots;
    int stride;
    bool blue_first;
};

template <std::size_t Size>
void write_stripes(const std::uint8_t* bytes, std::size_t pixels, Stripes to) {
    const std::size_t red = to.blue_first ? 2 : 0;
    for (; pixels > 0; --pixels, bytes += Size, to.dots += to.stride) {
        const Colour colour = Size == 2 ? PixelFormat{}.decode(bytes[0] * 0x100U + bytes[1])
                                        : Colour{bytes[0], bytes[1], bytes[2]};
        to.dots[red] = five_bits(colour[0]);
        to.dots[1] = five_bits(colour[1]);
        to.dots[2 - red] = five_bits(colour[2]);
    }
}

/// What each value of a 65K pixel's first and second byte adds to its three codes. An entry is four
/// bytes as they lie in DDRAM, so that a pixel is stored in one move.
using ByteShares = std::array<std::array<std::uint32_t, 256>, 2>;

ByteShares byte_shares(bool blue_first) {
    ByteShares shares{};
    for (std::size_t place = 0; place < shares.size(); ++place) {
        for (std::size_t value = 0; value < shares[place].size(); ++value) {
            std::array<std::uint8_t, 2> bytes{};
            std::array<std::uint8_t, 4> codes{};
            bytes[place] = byte(value);
            write_stripes<2>(bytes.data(), 1, {codes.data(), 0, blue_first});
            std::memcpy(&shares[place][value], codes.data(), codes.size());
        }
    }
    return shares;
}

/// The same as write_stripes<2>() for a run that goes upwards, and that another pixel follows.
void write_65k_upwards(const std::uint8_t* bytes, std::size_t pixels, Stripes to) {
    static const std::array tables{byte_shares(false), byte_shares(true)};
    const ByteShares& shares = tables[at(to.blue_first)];
    std::uint8_t* const end = to.dots + 3 * pixels;
    const std::uint8_t following = *end;
    for (; to.dots != end; bytes += 2, to.dots += 3) {
        const std::uint32_t codes = shares[0][bytes[0]] | shares[1][bytes[1]];
        std::memcpy(to.dots, &codes, sizeof codes);
    }
    *end = following;
}

} // namespace

Address St7530Controller::address() const {
    return {input.window.column.position, input.window.row.position};
}

std::uint8_t* St7530Controller::pixel_dots() {
    const auto [x, y] = address();
    const int column = input.flips_columns ? columns() - 1 - x : x;
    const int row = input.flips_lines ? lines - 1 - y : y;
    return &ram_[at(row * segs + (straps_.sprd ? column : 3 * column))];
}

int St7530Controller::sprd_channel() const {
    const auto [x, y] = address();
    return wrap(y % 2 + (input.swaps_colours ? -x : x), 3);
}

void St7530Controller::step() {
    if (input.along_column) {
        input.window.step_along_column();
    } else {
        input.window.step_along_row();
    }
}

// An SPRD dot keeps one colour of its pixel, and may take in what the pixel before it lost.
int St7530Controller::weighted(const Colour& colour, int channel) const {
    const Window::Axis& run = input.along_column ? input.window.row : input.window.column;
    const int own = colour[at(channel)];
    const int before = input.previous[at(channel)];
    const bool applies = input.weighting == Weighting::always ||
                         (input.weighting == Weighting::at_edges &&
                          std::abs(five_bits(own) - five_bits(before)) >= input.edge);
    return applies && run.position != run.first
               ? (input.weight * before + (8 - input.weight) * own) / 8
               : own;
}

void St7530Controller::write_ram(std::uint16_t word) {
    const PixelFormat pixels = format();
    input.written_bits =
        input.written_bits << pixels.word_bits | (word & ((1U << pixels.word_bits) - 1));
    if (++input.words_written >= pixels.words()) {
        input.words_written = input.words_read = 0;
        write_pixel(pixels.decode(std::exchange(input.written_bits, 0)));
    }
}

std::size_t St7530Controller::write_plain(const std::uint8_t* bytes, std::size_t count) {
    if (straps_.sprd || input.along_column || input.dithering || input.words_written != 0) {
        return 0;
    }
    const std::size_t size = at(format().words());
    const std::size_t pixels = std::min(count / size, input.window.column.steps_before_wrap());
    const Stripes stripes{pixel_dots(), input.flips_columns ? -3 : 3, reverses_stripes()};
    const auto write = size == 3             ? write_stripes<3>
                       : input.flips_columns ? write_stripes<2>
                                             : write_65k_upwards;
    write(bytes, pixels, stripes);
    if (pixels > 0) {
        mark_written(stripes.dots - (input.flips_columns ? 3 * (pixels - 1) : 0), 3 * pixels);
    }
    input.window.column.position += static_cast<int>(pixels);
    input.words_read = pixels == 0 ? input.words_read : 0;
    return pixels * size;
}

void St7530Controller::write_pixel(const Colour& colour) {
    const int dither = input.dithering ? dither_offset(address().column, address().row) : 0;
    std::uint8_t* const dots = pixel_dots();
    if (straps_.sprd) {
        *dots = five_bits(weighted(colour, sprd_channel()) + dither);
        mark_written(dots);
        input.previous = colour;
    } else {
        const std::size_t red = reverses_stripes() ? 2 : 0;
        dots[red] = five_bits(colour[0] + dither);
        dots[1] = five_bits(colour[1] + dither);
        dots[2 - red] = five_bits(colour[2] + dither);
        mark_written(dots, 3);
    }
    step();
}

Colour St7530Controller::read_pixel() {
    const std::uint8_t* const dots = pixel_dots();
    Colour colour{};
    if (straps_.sprd) {
        colour[at(sprd_channel())] = (*dots & code_mask) << 3;
        return colour;
    }
    for (std::size_t channel = 0; channel < colour.size(); ++channel) {
        colour[channel] = (dots[reverses_stripes() ? 2 - channel : channel] & code_mask) << 3;
    }
    return colour;
}

ReadResult St7530Controller::load() {
    const PixelFormat pixels = format();
    const int words_left = pixels.words() - ++input.words_read;
    const std::uint32_t bits = pixels.encode(read_pixel()) >> words_left * pixels.word_bits;
    if (words_left == 0) {
        input.words_read = 0;
        if (!input.modifying) {
            step();
        }
    }
    return {static_cast<std::uint16_t>(bits & ((1U << pixels.word_bits) - 1))};
}

void St7530Controller::end_stream(std::string_view cause) {
    if (input.words_written != 0) {
        warn(Rule::missing_parameter, "{} after {} of a pixel's {} words, which are lost", cause,
             input.words_written, format().words());
    }
    input.words_written = input.words_read = 0;
    input.modifying = false;
}

void St7530Controller::decode_row(const Memory& memory, int row, std::uint8_t* codes) const {
    const std::uint8_t* const dots = &memory[at(row * segs)];
    std::transform(dots, dots + segs, codes,
                   [](std::uint8_t dot) { return byte(dot & code_mask); });
    if (!straps_.sprd) {
        codes[segs - 1] = 0;
    }
}

void St7530Controller::archive_input(Archive& archive) {
    input.window.column.archive(archive, columns() - 1);
    input.window.row.archive(archive, lines - 1);
    archive.fields(input.flips_lines, input.flips_columns, input.along_column, input.swaps_colours,
                   input.modifying, input.dithering, input.written_bits);
    archive.field(input.depth, PixelFormat::Depth::colours_65k, PixelFormat::Depth::colours_16m);
    archive.field(input.weighting, Weighting::off, Weighting::at_edges);
    archive.field(input.weight, 0, 4);
    archive.bits(5, input.edge);
    archive.field(input.words_written, 0, format().words() - 1);
    archive.field(input.words_read, 0, format().words() - 1);
    archive.bits(8, input.previous[0], input.previous[1], input.previous[2]);
}

} // namespace lcdsim::detail
