#include "scan/drawing.hpp"

#include "figures/numbers.hpp"

namespace lcdsim::detail {
namespace {

// Few panels have icons, so their line counts only where it is named.
bool is_surely_wired(const PanelView& view, int com) {
    return view.glass.has_com(com) &&
           (com < view.facts.geometry.coms || !view.config.glass.coms.empty());
}

/// Whether any dot on the glass has another code than this.
bool any_differs(const PanelView& view, const RowCodes& codes, std::uint8_t code) {
    const std::vector<std::uint8_t>& on_glass = view.glass.seg_mask();
    std::uint8_t differing = 0;
    for (std::size_t seg = 0; seg < on_glass.size(); ++seg) {
        differing |= byte((codes[seg] ^ code) & on_glass[seg]);
    }
    return differing != 0;
}

/// How many of the row's dots `counts(seg)` holds for. It compiles to vector instructions.
template <typename Test>
int count_dots(std::size_t segs, Test counts) {
    std::uint16_t count = 0;
    for (std::size_t seg = 0; seg < segs; ++seg) {
        count = static_cast<std::uint16_t>(count + counts(seg));
    }
    return count;
}

} // namespace

Drawing drawing_on_glass(const PanelView& view) {
    using Content = ScanSetup::Content;
    const std::uint8_t full = byte(view.facts.geometry.max_code);
    const std::size_t segs = at(view.facts.segs_in_use());
    const Content content = view.setup.content;
    // An inverted or filled display drives the spare pads too, and that is no drawing.
    const bool filled = content == Content::inverse || content == Content::all_on;
    const bool shows_ram = content == Content::ram || content == Content::inverse;
    static constexpr RowCodes unwired{};
    Drawing drawing;
    RowCodes codes;
    RowCodes written;
    RowCodes kinds;
    // The kind of a dot is its code with these flags.
    constexpr int is_written = max_codes;
    constexpr int is_on_glass = 2 * max_codes;
    std::array<bool, std::size_t{4} * max_codes> occurs{};
    for (const FrameLayout::Line& line : view.setup.layout) {
        const bool has_row = line.row != FrameLayout::blank;
        view.scan.render(line, codes.data());
        if (has_row && shows_ram) {
            view.source.read_written(line.row, written.data());
        } else {
            written.fill(full);
        }
        const std::uint8_t* const wired =
            view.glass.has_com(line.com) ? view.glass.seg_mask().data() : unwired.data();
        for (std::size_t seg = 0; seg < segs; ++seg) {
            kinds[seg] = byte(codes[seg] | (written[seg] != 0 ? is_written : 0) |
                              (wired[seg] & is_on_glass));
        }
        for (std::size_t seg = 0; seg < segs; ++seg) {
            occurs[kinds[seg]] = true;
        }

        const std::uint8_t background = byte(is_written | (filled && has_row ? full : 0));
        drawing.dots_outside += count_dots(segs, [&](std::size_t seg) {
            return (kinds[seg] & (is_written | is_on_glass)) == is_written &&
                   kinds[seg] != background;
        });
        const auto is_noise = [&](std::size_t seg) {
            return (wired[seg] & (written[seg] ^ full)) != 0;
        };
        const int unwritten = is_surely_wired(view, line.com) ? count_dots(segs, is_noise) : 0;
        if (unwritten > 0 && drawing.dots_unwritten == 0) {
            drawing.unwritten_com = line.com;
            while (!is_noise(at(drawing.unwritten_seg))) {
                ++drawing.unwritten_seg;
            }
        }
        drawing.dots_unwritten += unwritten;
    }
    for (std::size_t code = 0; code < max_codes; ++code) {
        drawing.written_codes[code] = occurs[code | is_on_glass | is_written];
        drawing.codes[code] = drawing.written_codes[code] || occurs[code | is_on_glass];
    }
    return drawing;
}

GlassContent content_of_glass(const PanelView& view) {
    const GrayScale& gray = view.setup.gray;
    const auto is_driven = [&](std::uint8_t code) {
        return std::any_of(gray.widths.begin(), gray.widths.begin() + gray.frames,
                           [code](const GrayScale::Widths& widths) { return widths[code] != 0; });
    };
    GlassContent content = GlassContent::nothing;
    RowCodes codes;
    for (const FrameLayout::Line& line : view.setup.layout) {
        if (!view.glass.has_com(line.com)) {
            continue;
        }
        view.scan.render(line, codes.data());
        if (!any_differs(view, codes, 0)) {
            continue;
        }
        content = GlassContent::undriven_dots;
        for (int seg = 0; seg < view.facts.geometry.segs; ++seg) {
            if (view.glass.has_seg(seg) && is_driven(codes[at(seg)])) {
                return GlassContent::picture;
            }
        }
    }
    return content;
}

bool shows_unwritten_ram(const PanelView& view) {
    if (view.config.glass.segs.empty() && view.config.glass.coms.empty()) {
        return false;
    }
    RowCodes written;
    return std::any_of(view.setup.layout.begin(), view.setup.layout.end(),
                       [&](FrameLayout::Line line) {
                           if (line.row == FrameLayout::blank || !is_surely_wired(view, line.com)) {
                               return false;
                           }
                           view.source.read_written(line.row, written.data());
                           return any_differs(view, written, byte(view.facts.geometry.max_code));
                       });
}

RowUse row_use(const PanelView& view) {
    const Geometry& geometry = view.facts.geometry;
    RowUse use;
    for (const FrameLayout::Line& line : view.setup.layout) {
        if (line.row >= 0 && line.row < geometry.coms && view.glass.has_com(line.com)) {
            use.shown[at(line.row)] = true;
        }
    }
    std::vector<std::uint8_t> codes(at(geometry.segs));
    std::vector<std::uint8_t> written(codes.size());
    for (int row = 0; row < geometry.coms; ++row) {
        view.source.read_row(row, codes.data());
        view.source.read_written(row, written.data());
        std::uint8_t any_written = 0;
        std::uint8_t any_drawn = 0;
        for (std::size_t seg = 0; seg < codes.size(); ++seg) {
            any_written |= written[seg];
            any_drawn |= byte(written[seg] & codes[seg]);
        }
        use.written[at(row)] = any_written != 0;
        use.drawn[at(row)] = any_drawn != 0;
    }
    return use;
}

} // namespace lcdsim::detail
