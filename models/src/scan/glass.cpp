#include "scan/glass.hpp"

#include "figures/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

namespace lcdsim::detail {
namespace {

using Filter = PanelFacts::Filter;

constexpr std::size_t channels = 3;

constexpr double rounding = 0.5;
constexpr std::size_t pattern_dots = 8;
constexpr std::size_t widest_monochrome = 256;

/// Gathers eight codes of 0 or 1 into one byte. Their order in it depends on the machine.
std::size_t pattern_of(const std::uint8_t* codes) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, codes, sizeof eight);
    return eight * 0x0102040810204080 >> 56;
}

/// The place of each pad along its side of the chip; no pads means all `count` of them.
std::vector<std::uint16_t> positions(const std::vector<Pad>& pads, const Geometry& geometry,
                                     bool segs) {
    std::vector<std::uint16_t> result;
    for (const Pad pad : pads) {
        const int count = pad.kind == Pad::Kind::seg   ? geometry.segs
                          : pad.kind == Pad::Kind::com ? geometry.coms
                                                       : geometry.rows() - geometry.coms;
        if ((pad.kind == Pad::Kind::seg) != segs || pad.number < 0 || pad.number >= count) {
            throw Error{fmt::format(
                "the glass cannot have {} among its {}; the chip has seg0-{} and com0-{}",
                to_string(pad), segs ? "columns" : "rows", geometry.segs - 1, geometry.coms - 1)};
        }
        result.push_back(
            static_cast<std::uint16_t>(geometry.index(pad) - (segs ? 0 : at(geometry.segs))));
    }
    if (result.empty()) {
        result.resize(at(segs ? geometry.segs : geometry.rows()));
        std::iota(result.begin(), result.end(), 0);
    }
    return result;
}

bool ascends_by_one(const std::vector<std::uint16_t>& numbers) {
    const auto jumps = [](int left, int right) { return right != left + 1; };
    return std::adjacent_find(numbers.begin(), numbers.end(), jumps) == numbers.end();
}

std::vector<std::uint8_t> membership(const std::vector<std::uint16_t>& members, int count) {
    std::vector<std::uint8_t> result(at(count));
    for (const std::uint16_t member : members) {
        result[member] = 0xFF;
    }
    return result;
}

} // namespace

CodeVolts code_volts(const GrayScale& gray, int max_code, int duty, SupplyLevels supply) {
    CodeVolts volts{};
    for (std::size_t code = 0; code <= at(max_code); ++code) {
        double steps = 0;
        for (int frame = 0; frame < gray.frames; ++frame) {
            steps += gray.widths[at(frame)][code];
        }
        volts[code] = supply.rms(duty, steps / (gray.frames * gray.steps));
    }
    return volts;
}

WiredGlass::WiredGlass(const Glass& glass, const PanelFacts& facts)
    : facts_{facts}, segs_{positions(glass.segs, facts.geometry, true)},
      coms_{positions(glass.coms.empty() ? facts.coms_in_use : glass.coms, facts.geometry, false)},
      seg_mask_{membership(segs_, facts.geometry.segs)},
      com_mask_{membership(coms_, facts.geometry.rows())}, segs_ascend_{ascends_by_one(segs_)} {
    if (facts.filter != Filter::none && segs_.size() < channels) {
        throw Error{"a colour glass needs at least three SEGs"};
    }
    std::fill(seg_mask_.begin() + facts.segs_in_use(), seg_mask_.end(), 0);
}

WiredGlass::Shades WiredGlass::shades(const CodeVolts& volts, VoltageRange range) const {
    const Tint& tint = facts_.filter == Filter::none ? reflective : backlit;
    Shades result{};
    for (int code = 0; code <= facts_.geometry.max_code; ++code) {
        const double above = volts[at(code)] - range.low;
        const double on = above <= 0 ? 0 : std::min(above / (range.high - range.low), 1.0);
        for (std::size_t c = 0; c < channels; ++c) {
            result[at(code)][c] =
                byte(tint.undriven[c] + on * (tint.driven[c] - tint.undriven[c]) + rounding);
        }
    }
    return result;
}

void WiredGlass::draw(const std::vector<std::uint8_t>& codes, const FrameLayout& layout,
                      const CodeVolts& volts, VoltageRange range, Picture& picture) const {
    const std::size_t width =
        facts_.filter == Filter::stripe ? segs_.size() / channels : segs_.size();
    picture.width = static_cast<int>(width);
    picture.height = static_cast<int>(coms_.size());
    picture.rgb.resize(width * coms_.size() * channels);

    const auto scanned = layout.scanned_coms();
    const Shades lit = shades(volts, range);
    const Shades unlit = shades({}, range);
    const bool by_patterns = facts_.geometry.max_code == 1 && segs_.size() >= pattern_dots &&
                             segs_.size() <= widest_monochrome;
    if (by_patterns) {
        update_patterns(lit);
    }
    for (int y = 0; y < picture.height; ++y) {
        const std::size_t com = coms_[at(y)];
        const std::uint8_t* const row = &codes[com * at(facts_.geometry.segs)];
        const Shades& row_shades = scanned[com] ? lit : unlit;
        std::uint8_t* const rgb = &picture.rgb[at(y) * width * channels];
        switch (facts_.filter) {
        case Filter::none:
            if (by_patterns && scanned[com]) {
                draw_monochrome(row, rgb);
            } else {
                draw_plain(row, row_shades, rgb);
            }
            break;
        case Filter::stripe: draw_stripes(row, row_shades, rgb); break;
        case Filter::sprd: draw_sprd(row, row_shades, y, rgb); break;
        }
    }
}

void WiredGlass::update_patterns(const Shades& shades) const {
    const std::array wanted{shades[0], shades[1]};
    if (!patterns_.pixels.empty() && patterns_.shades == wanted) {
        return;
    }
    patterns_.shades = wanted;
    patterns_.pixels.resize(1U << pattern_dots);
    for (unsigned pattern = 0; pattern < patterns_.pixels.size(); ++pattern) {
        std::array<std::uint8_t, pattern_dots> codes{};
        for (std::size_t x = 0; x < pattern_dots; ++x) {
            codes[x] = byte(pattern >> x & 1);
        }
        auto& pixels = patterns_.pixels[pattern_of(codes.data())];
        for (std::size_t x = 0; x < pattern_dots; ++x) {
            std::copy_n(wanted[codes[x]].begin(), channels, &pixels[x * channels]);
        }
    }
}

void WiredGlass::draw_monochrome(const std::uint8_t* codes, std::uint8_t* rgb) const {
    std::array<std::uint8_t, widest_monochrome> wired;
    if (segs_ascend_) {
        codes += segs_.front();
    } else {
        std::transform(segs_.begin(), segs_.end(), wired.begin(),
                       [codes](std::uint16_t seg) { return codes[seg]; });
        codes = wired.data();
    }
    const auto* const patterns = patterns_.pixels.data();
    const auto draw_from = [&](std::size_t x) {
        std::memcpy(rgb + x * channels, &patterns[pattern_of(codes + x)], sizeof *patterns);
    };
    // The last eight may overlap those before them.
    const std::size_t last = segs_.size() - pattern_dots;
    for (std::size_t x = 0; x < last; x += pattern_dots) {
        draw_from(x);
    }
    draw_from(last);
}

void WiredGlass::draw_plain(const std::uint8_t* codes, const Shades& shades,
                            std::uint8_t* rgb) const {
    const std::uint16_t* const segs = segs_.data();
    const std::size_t last = segs_.size() - 1;
    // Each pixel's padding is overwritten by the next.
    for (std::size_t x = 0; x < last; ++x) {
        std::memcpy(rgb + x * channels, shades[codes[segs[x]]].data(), sizeof(Rgb));
    }
    std::memcpy(rgb + last * channels, shades[codes[segs[last]]].data(), channels);
}

// Three narrow dots make one square pixel.
void WiredGlass::draw_stripes(const std::uint8_t* codes, const Shades& shades,
                              std::uint8_t* rgb) const {
    const std::uint16_t* const segs = segs_.data();
    const std::size_t count = segs_.size() / channels * channels;
    for (std::size_t x = 0; x < count; ++x) {
        rgb[x] = shades[codes[segs[x]]][0];
    }
}

// Each square dot has one colour, and the eye takes the other two from its neighbours.
void WiredGlass::draw_sprd(const std::uint8_t* codes, const Shades& shades, int y,
                           std::uint8_t* rgb) const {
    const std::size_t width = segs_.size();
    for (std::size_t x = 0; x < width; ++x) {
        const std::size_t first = std::clamp<std::size_t>(x, 1, width - 2) - 1;
        for (std::size_t dot = first; dot < first + channels; ++dot) {
            rgb[x * channels + (dot + at(y % 2)) % channels] = shades[codes[segs_[dot]]][0];
        }
    }
}

} // namespace lcdsim::detail
