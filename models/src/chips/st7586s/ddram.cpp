// The ST7586S between the bus and DDRAM, which holds three pixels in a byte.
#include "chips/st7586s/controller.hpp"

#include <algorithm>
#include <cstring>

namespace lcdsim::detail {
namespace {

/// Where the two bits of each pixel lie in a byte.
constexpr std::array<int, 3> pixel_shifts{6, 3, 0};

constexpr int pixel(int pixels, int n) { return pixels >> pixel_shifts[at(n)] & 3; }

constexpr std::uint8_t column_of(int left, int middle, int right) {
    return byte(left << pixel_shifts[0] | middle << pixel_shifts[1] | right << pixel_shifts[2]);
}

constexpr std::uint8_t swapped(std::uint8_t pixels) {
    return column_of(pixel(pixels, 2), pixel(pixels, 1), pixel(pixels, 0));
}

/// Whether any pixel has two bits that differ.
bool has_grays(const std::uint8_t* bytes, std::size_t count) {
    std::uint8_t differing = 0;
    for (std::size_t n = 0; n < count; ++n) {
        differing |= byte(bytes[n] ^ bytes[n] >> 1);
    }
    return (differing & column_of(1, 1, 1)) != 0;
}

constexpr Wording undefined_pixel{
    "the data {:02X}h has a pixel of 01 or 10, which monochrome mode does not define; the model "
    "shows its upper bit",
    "write each pixel as 00 or 11 in D7:6, D4:3 and D1:0, or send 38h for grays"};

/// The three codes of every byte, padded so that they are copied in one move.
using CodeTable = std::array<std::array<std::uint8_t, 4>, 256>;

constexpr CodeTable code_table(bool monochrome) {
    CodeTable table{};
    for (int pixels = 0; pixels < 256; ++pixels) {
        for (int n = 0; n < 3; ++n) {
            const int code = pixel(pixels, n);
            table[at(pixels)][at(n)] = byte(monochrome ? code / 2 * 3 : code);
        }
    }
    return table;
}

constexpr CodeTable gray_codes = code_table(false);
constexpr CodeTable monochrome_codes = code_table(true);

} // namespace

// A single pixel left over is the padding of an odd number of columns.
void St7586sController::end_stream(std::string_view cause) {
    if (r.stream.written == 2) {
        warn(Rule::missing_parameter, "{} after 2 of a column's 3 pixels, which are lost", cause);
    }
    r.stream = {};
}

std::uint8_t* St7586sController::cell(const Window& window) {
    const int x = window.column.position;
    const int y = window.row.position;
    if (x >= columns || y >= lines) {
        return nullptr;
    }
    return &ram_[at((kept.flips_rows ? lines - 1 - y : y) * columns +
                    (kept.flips_columns ? columns - 1 - x : x))];
}

void St7586sController::write_ram(std::uint16_t word) {
    if (r.nibbles) {
        write_pixel(word >> 6 & 3);
        write_pixel(word >> 2 & 3);
    } else {
        write_column(byte(word));
    }
}

std::size_t St7586sController::write_plain(const std::uint8_t* bytes, std::size_t count) {
    std::uint8_t* const first = cell(r.window);
    if (first == nullptr || r.nibbles) {
        return 0;
    }
    Window::Axis& column = r.window.column;
    count = std::min({count, column.steps_before_wrap(), at(columns - 1 - column.position)});
    if (shows_monochrome() && has_grays(bytes, count)) {
        return 0;
    }
    std::uint8_t* const lowest = copy_row(bytes, count, first, kept.flips_columns);
    mark_written(lowest, count);
    if (kept.swaps_pixels) {
        std::transform(lowest, lowest + count, lowest, swapped);
    }
    column.position += static_cast<int>(count);
    return count;
}

void St7586sController::write_column(std::uint8_t pixels) {
    std::uint8_t* const target = cell(r.window);
    r.window.step_along_row();
    if (in_range(target != nullptr, "data for the part of the window beyond DDRAM is lost")) {
        write_cell(*target, kept.swaps_pixels ? swapped(pixels) : pixels);
        in_range(!shows_monochrome() || !has_grays(&pixels, 1), undefined_pixel, pixels);
    }
}

// Grays that were written before the mode began count only where the glass shows them.
void St7586sController::check_monochrome_picture() const {
    if (!shows_monochrome() || r.asleep) {
        return;
    }
    const Glass& glass = config().glass;
    const auto has = [](const std::vector<Pad>& pads, int number) {
        return pads.empty() ||
               std::any_of(pads.begin(), pads.end(), [&](Pad pad) { return pad.number == number; });
    };
    for (const FrameLayout::Line& line : layout()) {
        const std::size_t row = at(line.row * columns);
        if (!has_grays(&ram_[row], columns) || !has(glass.coms, line.com)) {
            continue;
        }
        for (int seg = 0; seg < columns * pixels_per_column; ++seg) {
            const std::size_t place = row + at(seg / pixels_per_column);
            const int code = pixel(ram_[place] & written_[place], seg % pixels_per_column);
            if ((code == 1 || code == 2) && has(glass.segs, seg)) {
                warn(Rule::out_of_range, undefined_pixel, ram_[place]);
                return;
            }
        }
    }
}

void St7586sController::write_pixel(int code) {
    const int codes = r.stream.codes = (r.stream.codes << 2 | code) & 0x3F;
    if (wraps(r.stream.written, 0, pixels_per_column - 1)) {
        write_column(column_of(codes >> 4, codes >> 2 & 3, code));
    }
}

ReadResult St7586sController::read_column(const Window& window) {
    const std::uint8_t* const source = cell(window);
    return source == nullptr ? ReadResult{0, false}
                             : ReadResult{kept.swaps_pixels ? swapped(*source) : *source};
}

// In read-modify-write these are the two pixels that the next byte will replace.
ReadResult St7586sController::read_nibbles() {
    Window window = r.window;
    int place = r.modifying ? r.stream.written : r.stream.read;
    ReadResult pair{0};
    for (int n = 0; n < 2; ++n) {
        const ReadResult column = read_column(window);
        pair = {byte(pair.value << 4 | pixel(column.value, place) * 0b0101),
                pair.defined && column.defined};
        if (wraps(place, 0, pixels_per_column - 1)) {
            window.step_along_row();
        }
    }
    if (!r.modifying) {
        r.window = window;
        r.stream.read = place;
    }
    return pair;
}

// The bits that DDRAM lacks read as copies of those that it has.
ReadResult St7586sController::load() {
    if (r.nibbles) {
        return read_nibbles();
    }
    const ReadResult column = read_column(r.window);
    if (!r.modifying) {
        r.window.step_along_row();
    }
    return {byte((column.value & 0xDB) | (column.value & 0x90) >> 2), column.defined};
}

void St7586sController::decode_row(const Memory& memory, int row, std::uint8_t* codes) const {
    const CodeTable& table = r.monochrome ? monochrome_codes : gray_codes;
    const std::uint8_t* const bytes = &memory[at(row * columns)];
    // Within a group, each entry's padding is overwritten by the next.
    constexpr int group = 16;
    static_assert(columns % group == 0);
    for (int first = 0; first < columns; first += group) {
        for (int n = 0; n < group; ++n, codes += pixels_per_column) {
            std::memcpy(codes, &table[bytes[first + n]],
                        n + 1 < group ? sizeof table[0] : pixels_per_column);
        }
    }
}

} // namespace lcdsim::detail
