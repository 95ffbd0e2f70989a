// The pixels of a window: the glass, and a status bar under it.
#pragma once

#include "window/scene.hpp"

namespace lcdsim::detail {

class Canvas {
public:
    using Colour = std::uint32_t; ///< 0xRRGGBB.

    static constexpr int bar_height = 88;

    /// The status bar needs this much.
    static constexpr int least_width = 440;

    void paint(int width, int height, const Scene& scene, const Caption& caption);

    /// Row by row.
    [[nodiscard]] const std::vector<Colour>& pixels() const { return pixels_; }

private:
    struct Pen {
        int x;
        int y;
        int zoom;
    };

    void paint_glass(const Picture& picture);
    void paint_bar(const Scene& scene, const Caption& caption);

    /// Breaks the text at blanks into at most so many lines.
    void write_lines(Pen pen, std::string_view text, int lines, Colour colour);

    void write(Pen& pen, std::string_view glyphs, Colour colour);
    void fill(int x, int y, int width, int height, Colour colour);

    Colour* at(int x, int y) { return pixels_.data() + std::ptrdiff_t{y} * width_ + x; }

    int width_ = 0;
    int height_ = 0;
    std::vector<Colour> pixels_;
};

} // namespace lcdsim::detail
