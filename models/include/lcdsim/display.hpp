// The COM and SEG pads, the glass wired to them, and what it shows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

/// One LCD driver output.
struct Pad {
    /// A segment, a common, or the icon line's common.
    enum class Kind : std::uint8_t { seg, com, icon };
    Kind kind = Kind::seg;
    int number = 0; ///< 0 for the icon common.
};

/// "seg0", "com12" or "coms".
std::string to_string(Pad pad);

/// The driver outputs of a chip, as strapped.
struct Geometry {
    int segs = 0; ///< How many segment pads.
    int coms = 0; ///< How many common pads, without the icon common.
    bool has_icon = false;
    int max_code = 1; ///< The gray code of a fully driven dot.

    /// The commons, the icon common included.
    [[nodiscard]] constexpr int rows() const { return coms + (has_icon ? 1 : 0); }

    /// One more than the highest index().
    [[nodiscard]] constexpr std::size_t pad_count() const {
        return static_cast<std::size_t>(segs) + static_cast<std::size_t>(rows());
    }

    /// The pad's place among all of them: SEGs, then COMs, then the icon common.
    [[nodiscard]] constexpr std::size_t index(Pad pad) const {
        const int first = pad.kind == Pad::Kind::seg   ? 0
                          : pad.kind == Pad::Kind::com ? segs
                                                       : segs + coms;
        return static_cast<std::size_t>(first) + static_cast<std::size_t>(pad.number);
    }
};

/// Reads a list such as "com0-3,seg0,coms" or "all". Ranges may descend, and "seg0-8~3" leaves
/// out every third pad (2, 5 and 8). Bare numbers are of the kind `bare`. Throws Error.
std::vector<Pad> parse_pads(std::string_view list, const Geometry& geometry,
                            std::optional<Pad::Kind> bare = std::nullopt);

/// The panel on a chip's pads.
struct Glass {
    std::vector<Pad> segs; ///< From left to right; empty for all, in rising order.
    std::vector<Pad> coms; ///< From top to bottom; empty for all that the straps put to use.

    /// The RMS volts at which a dot begins to show. Without it the picture is scaled to be
    /// readable.
    std::optional<double> threshold;

    /// How `threshold`, which is for 25 degrees, moves with temperature, in percent per degree.
    std::optional<double> slope{};
};

/// The gray code driven at every crossing. Column x is SEGx, row y is COMy, and the icon is last.
struct Dots {
    int width = 0;
    int height = 0;
    int max_code = 1;
    std::vector<std::uint8_t> codes; ///< Row by row.

    /// The code where SEG `seg` crosses COM `com`.
    [[nodiscard]] std::uint8_t at(int seg, int com) const {
        if (seg < 0 || seg >= width) {
            throw std::out_of_range{"Dots::at"};
        }
        return codes.at(static_cast<std::size_t>(com) * static_cast<std::size_t>(width) +
                        static_cast<std::size_t>(seg));
    }
};

/// The glass as a person sees it, in square pixels.
struct Picture {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgb; ///< Row by row, three bytes a pixel.
};

/// Why a person would see no picture; docs/display.md defines each cause.
enum class BlankCause : std::uint8_t {
    in_reset,
    display_off,
    asleep,
    oscillator_off,
    power_off,
    nothing_drawn,
    too_faint,
    too_dark,
};

/// "in-reset", "display-off" and so on.
std::string_view to_string(BlankCause cause);

/// One reason why a person would see no picture.
struct Blank {
    BlankCause cause = BlankCause::in_reset;
    std::string advice; ///< What is wrong, and the command that would mend it.

    /// The CommandInfo::name of each command that the advice gives.
    std::vector<std::string_view> commands{};
};

/// How the glass is being driven.
struct DisplayState {
    int duty = 0;                     ///< Scanned lines, the icon line included.
    int bias = 0;                     ///< The N of a 1/N bias.
    double v0 = 0;                    ///< The LCD supply, in volts.
    double frame_hz = 0;              ///< Frames a second.
    double rms_on = 0;                ///< Volts across a fully driven dot.
    double rms_off = 0;               ///< Volts across an undriven dot.
    std::vector<Blank> blank_because; ///< Empty if a person would see a picture.
    int dots_outside_glass = 0;       ///< Drawn on pads that the glass is not wired to.
    std::vector<std::string> notes;   ///< What else a user should know of the display.
};

} // namespace lcdsim
