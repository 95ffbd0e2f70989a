// The liquid crystal, which responds to the RMS voltage across each dot.
#pragma once

#include "figures/voltage_range.hpp"
#include "scan/setup.hpp"
#include "scan/supply.hpp"

namespace lcdsim::detail {

/// The RMS across a scanned dot of each code. Outside its own line a dot sees one bias step
/// whatever the other dots show, so the code alone decides it.
using CodeVolts = std::array<double, max_codes>;
CodeVolts code_volts(const GrayScale& gray, int max_code, int duty, SupplyLevels supply);

/// A panel, wired to some of the pads.
class WiredGlass {
public:
    /// Throws Error if the glass names pads that the chip lacks.
    WiredGlass(const Glass& glass, const PanelFacts& facts);

    /// `codes` are laid out like Dots::codes. `range` is the span of volts in which a dot goes from
    /// undriven to driven.
    void draw(const std::vector<std::uint8_t>& codes, const FrameLayout& layout,
              const CodeVolts& volts, VoltageRange range, Picture& picture) const;

    [[nodiscard]] GlassMap map() const { return {segs_, coms_, facts_.filter}; }
    [[nodiscard]] bool has_seg(int seg) const {
        return seg_mask_[static_cast<std::size_t>(seg)] != 0;
    }
    [[nodiscard]] bool has_com(int com) const {
        return com_mask_[static_cast<std::size_t>(com)] != 0;
    }

    /// FFh for each SEG that is on the glass and that DDRAM reaches, and 0 for the others.
    [[nodiscard]] const std::vector<std::uint8_t>& seg_mask() const { return seg_mask_; }

private:
    using Rgb = std::array<std::uint8_t, 4>; ///< Padded, so that a pixel is copied in one move.
    using Shades = std::array<Rgb, max_codes>;

    /// The pixels of every pattern of eight monochrome dots.
    struct Patterns {
        std::array<Rgb, 2> shades{};
        std::vector<std::array<std::uint8_t, 24>> pixels;
    };

    void update_patterns(const Shades& shades) const;
    void draw_monochrome(const std::uint8_t* codes, std::uint8_t* rgb) const;

    [[nodiscard]] Shades shades(const CodeVolts& volts, VoltageRange range) const;
    void draw_plain(const std::uint8_t* codes, const Shades& shades, std::uint8_t* rgb) const;
    void draw_stripes(const std::uint8_t* codes, const Shades& shades, std::uint8_t* rgb) const;
    void draw_sprd(const std::uint8_t* codes, const Shades& shades, int y, std::uint8_t* rgb) const;

    const PanelFacts& facts_;
    std::vector<std::uint16_t> segs_;
    std::vector<std::uint16_t> coms_;
    std::vector<std::uint8_t> seg_mask_;
    std::vector<std::uint8_t> com_mask_;
    bool segs_ascend_; ///< One by one.
    mutable Patterns patterns_;
};

} // namespace lcdsim::detail
