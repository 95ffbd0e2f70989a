// The picture as coloured text.
#include <lcdsim/picture.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

namespace lcdsim {
namespace {

using Colour = std::array<int, 3>;

constexpr std::string_view end_of_line = "\x1b[0m\n";

Colour colour_at(const Picture& picture, int x, int y) {
    const std::size_t first = 3 * static_cast<std::size_t>(y * picture.width + x);
    return {picture.rgb.at(first), picture.rgb.at(first + 1), picture.rgb.at(first + 2)};
}

std::string ink_code(const Colour& c) {
    return fmt::format("\x1b[38;2;{};{};{}m", c[0], c[1], c[2]);
}
std::string paper_code(const Colour& c) {
    return fmt::format("\x1b[48;2;{};{};{}m", c[0], c[1], c[2]);
}

/// The mean of the square of pixels that begins at (left, top), as far as it is in the picture.
Colour mean(const Picture& picture, int left, int top, int side) {
    const int right = std::min(left + side, picture.width);
    const int bottom = std::min(top + side, picture.height);
    Colour sum{};
    for (int y = top; y < bottom; ++y) {
        for (int x = left; x < right; ++x) {
            const Colour c = colour_at(picture, x, y);
            sum = {sum[0] + c[0], sum[1] + c[1], sum[2] + c[2]};
        }
    }
    const int count = (right - left) * (bottom - top);
    return {sum[0] / count, sum[1] / count, sum[2] / count};
}

/// Each character shows two squares of `side` by `side` pixels, one above the other.
std::string half_blocks(const Picture& picture, int side) {
    std::string text;
    for (int y = 0; y < picture.height; y += 2 * side) {
        std::optional<Colour> ink;
        std::optional<Colour> paper;
        for (int x = 0; x < picture.width; x += side) {
            if (const Colour upper = mean(picture, x, y, side); upper != ink) {
                text += ink_code(ink.emplace(upper));
            }
            if (y + side < picture.height) {
                if (const Colour lower = mean(picture, x, y + side, side); lower != paper) {
                    text += paper_code(paper.emplace(lower));
                }
            }
            text += "\u2580";
        }
        text += end_of_line;
    }
    return text;
}

struct TwoTone {
    Colour ink; ///< The rarer one, since dots cannot fill an area.
    Colour paper;
};

/// Empty unless the picture has exactly two colours.
std::optional<TwoTone> two_tone(const Picture& picture) {
    const Colour first = colour_at(picture, 0, 0);
    std::optional<Colour> second;
    int lead_of_first = 0;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const Colour colour = colour_at(picture, x, y);
            lead_of_first += colour == first ? 1 : -1;
            if (colour != first && colour != second) {
                if (second) {
                    return std::nullopt;
                }
                second = colour;
            }
        }
    }
    if (!second) {
        return std::nullopt;
    }
    return lead_of_first > 0 ? TwoTone{*second, first} : TwoTone{first, *second};
}

/// Each character shows two by four pixels, so small print stays legible in a narrow terminal.
std::string braille(const Picture& picture, const TwoTone& tones) {
    constexpr std::array<std::array<int, 2>, 4> dot_bits{{{0, 3}, {1, 4}, {2, 5}, {6, 7}}};
    std::string text;
    for (int top = 0; top < picture.height; top += 4) {
        text += ink_code(tones.ink) + paper_code(tones.paper);
        for (int left = 0; left < picture.width; left += 2) {
            int dots = 0;
            for (int y = top; y < std::min(top + 4, picture.height); ++y) {
                for (int x = left; x < std::min(left + 2, picture.width); ++x) {
                    if (colour_at(picture, x, y) == tones.ink) {
                        dots |= 1 << dot_bits.at(static_cast<std::size_t>(y - top))
                                         .at(static_cast<std::size_t>(x - left));
                    }
                }
            }
            // U+2800 plus the dots, in UTF-8.
            text += {'\xE2', static_cast<char>(0xA0 | dots >> 6),
                     static_cast<char>(0x80 | (dots & 0x3F))};
        }
        text += end_of_line;
    }
    return text;
}

} // namespace

std::string to_terminal(const Picture& picture, int columns) {
    if (picture.width < 1 || picture.height < 1) {
        return {};
    }
    const int side = (picture.width - 1) / std::max(columns, 1) + 1;
    if (side == 2) {
        if (const std::optional<TwoTone> tones = two_tone(picture)) {
            return braille(picture, *tones);
        }
    }
    return half_blocks(picture, side);
}

} // namespace lcdsim
