// What the registers and DDRAM would put on the glass, whether the display is on or not.
#pragma once

#include "scan/glass.hpp"
#include "scan/scan.hpp"

#include <bitset>

namespace lcdsim::detail {

struct PanelView {
    const PanelFacts& facts;
    const Config& config;
    const ScanSetup& setup;
    const ScanSource& source;
    SupplyLevels supply; ///< As it is, or would be once the chip is awake and has a clock.
    const Scan& scan;
    const WiredGlass& glass;
    bool in_reset;
    bool reset_unknown;
};

struct Drawing {
    std::bitset<max_codes> codes;         ///< Those on the glass.
    std::bitset<max_codes> written_codes; ///< The same, without DDRAM that nothing wrote.
    int dots_outside = 0;

    // Dots on the glass that show DDRAM which nothing wrote, and the first of them.
    int dots_unwritten = 0;
    int unwritten_seg = 0;
    int unwritten_com = 0;

    [[nodiscard]] bool empty() const { return (codes >> 1).none(); }
};

Drawing drawing_on_glass(const PanelView& view);

// These tell less than drawing_on_glass(), and stop at the first dot that settles the matter.

/// What is on the glass: no dot, only dots that the palette leaves undriven, or a picture.
enum class GlassContent : std::uint8_t { nothing, undriven_dots, picture };
GlassContent content_of_glass(const PanelView& view);

/// False unless the glass was described.
bool shows_unwritten_ram(const PanelView& view);

/// Rows of DDRAM, without the icon line.
struct RowUse {
    using Rows = std::bitset<max_lines>;

    Rows shown;   ///< Scanned on a common of the glass.
    Rows written; ///< In any dot.
    Rows drawn;   ///< With a written dot that is not 0.
};

RowUse row_use(const PanelView& view);

} // namespace lcdsim::detail
