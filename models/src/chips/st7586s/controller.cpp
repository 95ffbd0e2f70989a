#include "chips/st7586s/controller.hpp"

#include "scan/supply.hpp"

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

Strapping St7586sController::strapping() const {
    Strapping result;
    result.panel.geometry = {columns * pixels_per_column, lines, false, 3};
    result.panel.levels = PanelFacts::Levels::symmetric;
    result.extra_pins = mask_of(Pin::extb);
    result.extra_pins_idle_high = extb_ ? mask_of(Pin::extb) : 0;
    return result;
}

void St7586sController::reset() {
    kept = {};
    reset_registers();
}

void St7586sController::reset_registers() {
    r = {};
    otp.reset();
    if (kept.auto_read) {
        load_otp();
    }
}

void St7586sController::load_otp() {
    if (const auto& contents = otp.contents()) {
        r.vop_offset = sign_extend(contents->vop_offset, 7);
        r.vop_steps = 0;
        r.n_line = contents->n_line;
    }
}

std::vector<std::uint8_t> St7586sController::nonvolatile() const {
    if (const auto& contents = otp.contents()) {
        return {contents->vop_offset, contents->n_line};
    }
    return {};
}

Address St7586sController::address() const {
    return {r.window.column.position, r.window.row.position};
}

void St7586sController::open_stream() {
    in_sequence(r.interface_enabled, "DDRAM was accessed before 3Ah enabled its interface");
    r.window.rewind();
    r.opened = true;
    expect_analog_control();
}

// Some drivers turn the display on at the start of their set-up, so only a picture calls for D0h.
void St7586sController::expect_analog_control() const {
    in_sequence(r.analog_enabled || !(r.display_on && r.opened),
                "a picture is shown without D0h 1Dh (analog control), which the start-up flow "
                "sends first; the model runs without it");
}

// A single pixel left over is the padding of an odd number of columns.
void St7586sController::interrupt_stream() {
    if (r.stream.written == 2) {
        warn(Rule::missing_parameter,
             "a command came after 2 of a column's 3 pixels, which are lost");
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
    std::uint8_t* const lowest = copy_row(bytes, count, first, kept.flips_columns);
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
        *target = kept.swaps_pixels ? swapped(pixels) : pixels;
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

void St7586sController::read_row(int row, std::uint8_t* codes) const {
    const CodeTable& table = r.monochrome ? monochrome_codes : gray_codes;
    const std::uint8_t* const bytes = &ram_[at(row * columns)];
    // Each entry's padding is overwritten by the next.
    for (int x = 0; x < columns - 1; ++x, codes += pixels_per_column) {
        std::memcpy(codes, &table[bytes[x]], sizeof table[0]);
    }
    std::memcpy(codes, &table[bytes[columns - 1]], pixels_per_column);
}

int St7586sController::row_on(int line) const {
    if (r.partial &&
        wrap(line - r.partial_first, lines) > wrap(r.partial_last - r.partial_first, lines)) {
        return FrameLayout::blank;
    }
    const int offset = line - r.scroll_top;
    if (offset < 0 || offset >= r.scroll_height) {
        return line;
    }
    return r.scroll_top + wrap(r.start_line - r.scroll_top + offset, r.scroll_height);
}

void St7586sController::configure(ScanSetup& setup) {
    setup.layout = {};
    for (int line = 0; line < r.duty; ++line) {
        setup.layout.add((r.first_com + line) % lines, row_on(line));
    }
    r.thermal.follow(config().temperature);
    setup.frame_hz = r.thermal.frame_hz(r.monochrome) / (1 << r.clock_shift);
    setup.asleep = r.asleep;
    setup.display_on = r.display_on;
    setup.off = ScanSetup::Off::ground;
    setup.content = r.fill == Fill::all_off
                        ? ScanSetup::Content::all_off
                        : ScanSetup::content_of(r.fill == Fill::all_on, r.inverse);
    setup.gray = {3, 1, {{{0, 1, 2, 3}}}};
    const int n_line = r.n_line & 0x1F;
    setup.inversion = {n_line == 0 ? 0 : n_line + 1, !bit(r.n_line, 7)};

    SupplySetup& supply = setup.supply;
    supply.v0 = 3.6 + 0.04 * (r.vop + r.vop_offset + r.vop_steps) +
                r.thermal.compensation(config().temperature);
    supply.bias = r.bias;
    supply.boost = symmetric_boost(r.booster_stages, r.bias);
    supply.vdd2_range = {2.7, 3.4};
    supply.v0_range = {7.44, 18};
    // VM, which is half of VG, must stay 0.7 V below VDD2.
    supply.vg_range = {1.8, std::min(5.0, 2 * (config().supply.vdd2 - 0.7))};
}

void St7586sController::archive(Archive& archive) {
    archive.fields(kept.flips_rows, kept.flips_columns, kept.swaps_pixels, kept.auto_read,
                   r.interface_enabled, r.nibbles, r.modifying, r.asleep, r.display_on, r.inverse,
                   r.monochrome, r.partial, r.partial_prepared, r.analog_enabled, r.opened);
    r.window.column.archive(archive, 0xFFFF);
    r.window.row.archive(archive, 0xFFFF);
    archive.bits(6, r.stream.codes);
    archive.field(r.stream.written, 0, pixels_per_column - 1);
    archive.field(r.stream.read, 0, pixels_per_column - 1);
    archive.field(r.fill, Fill::none, Fill::all_on);
    for (int* line : {&r.partial_first, &r.partial_last, &r.start_line, &r.first_com}) {
        archive.field(*line, 0, lines - 1);
    }
    archive.field(r.scroll_top, 0, lines);
    archive.field(r.scroll_height, 0, lines - r.scroll_top);
    archive.field(r.duty, 4, lines);
    archive.bits(8, r.n_line);
    archive.bits(2, r.clock_shift);
    archive.bits(9, r.vop);
    archive.field(r.vop_offset, -64, 63);
    archive.field(r.vop_steps, -511, 511);
    archive.field(r.bias, 9, 14);
    archive.field(r.booster_stages, 1, 8);
    r.thermal.archive(archive);
    otp.archive(archive);
}

} // namespace lcdsim::detail
