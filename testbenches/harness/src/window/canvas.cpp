#include "window/canvas.hpp"

#include "window/font.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

namespace ink {
constexpr Canvas::Colour bezel = 0x585F68;
constexpr Canvas::Colour ground = 0x343A42;
constexpr Canvas::Colour plain = 0xE8E8E8;
constexpr Canvas::Colour faint = 0xB0B8C0;
constexpr Canvas::Colour warning = 0xFFC850;
constexpr Canvas::Colour error = 0xFF8878;
} // namespace ink

constexpr int bar_margin = 8;
constexpr int line_pitch = glyph_height + 3;

} // namespace

void Canvas::paint(int width, int height, const Scene& scene, const Caption& caption) {
    width_ = width;
    height_ = height;
    pixels_.assign(static_cast<std::size_t>(width) * static_cast<std::size_t>(height), ink::bezel);
    paint_glass(scene.picture);
    paint_bar(scene, caption);
}

void Canvas::paint_glass(const Picture& picture) {
    const int room = height_ - bar_height;
    const int scale = std::max(1, std::min(width_ / picture.width, room / picture.height));
    const int left = std::max(0, (width_ - scale * picture.width) / 2);
    const int top = std::max(0, (room - scale * picture.height) / 2);
    const int columns = std::min(picture.width, width_ / scale);
    for (int y = 0; y < std::min(picture.height, room / scale); ++y) {
        const std::uint8_t* rgb = picture.rgb.data() + std::ptrdiff_t{3} * y * picture.width;
        Colour* const first = at(left, top + y * scale);
        Colour* end = first;
        for (int x = 0; x < columns; ++x, rgb += 3) {
            end = std::fill_n(end, scale, Colour{rgb[0]} << 16 | Colour{rgb[1]} << 8 | rgb[2]);
        }
        for (int copy = 1; copy < scale; ++copy) {
            std::copy(first, end, at(left, top + y * scale + copy));
        }
    }
}

void Canvas::paint_bar(const Scene& scene, const Caption& caption) {
    const int top = height_ - bar_height;
    fill(0, top, width_, bar_height, ink::ground);

    Pen pen{bar_margin, top + bar_margin, 2};
    write(pen, caption.time + "  ", ink::plain);
    write(pen, caption.findings + "  ",
          scene.worst_severity == Severity::error     ? ink::error
          : scene.worst_severity == Severity::warning ? ink::warning
                                                      : ink::plain);
    write(pen, caption.progress, scene.passed.value_or(true) ? ink::plain : ink::error);

    const auto line = [&](int number) {
        return Pen{bar_margin, pen.y + (2 + number) * line_pitch - 1, 1};
    };
    write_lines(line(0), caption.blank, 1, ink::warning);
    write_lines(line(1), caption.advice, 3, ink::plain);
    write_lines(line(4), caption.note, 1, ink::faint);
}

void Canvas::write_lines(Pen pen, std::string_view text, int lines, Colour colour) {
    const auto columns =
        static_cast<std::size_t>(std::max(1, (width_ - 2 * bar_margin) / glyph_pitch));
    const std::string glyphs = to_glyphs(text);
    for (std::string_view rest = glyphs; !rest.empty() && lines-- > 0; pen.y += line_pitch) {
        const std::size_t length =
            rest.size() <= columns || lines == 0 ? columns : rest.rfind(' ', columns);
        pen.x = bar_margin;
        write(pen, rest.substr(0, length), colour);
        rest.remove_prefix(length < rest.size() ? length + 1 : rest.size());
    }
}

void Canvas::write(Pen& pen, std::string_view glyphs, Colour colour) {
    for (const char glyph : glyphs) {
        for (int y = 0; y < glyph_height; ++y) {
            for (int x = 0; x < glyph_pitch; ++x) {
                if (glyph_has_dot(glyph, x, y)) {
                    fill(pen.x + x * pen.zoom, pen.y + y * pen.zoom, pen.zoom, pen.zoom, colour);
                }
            }
        }
        pen.x += glyph_pitch * pen.zoom;
    }
}

void Canvas::fill(int x, int y, int width, int height, Colour colour) {
    const int right = std::min(x + width, width_);
    for (int row = std::max(y, 0); x < right && row < std::min(y + height, height_); ++row) {
        std::fill_n(at(x, row), right - x, colour);
    }
}

} // namespace lcdsim::detail
