#include "scan/drawing.hpp"

#include "figures/numbers.hpp"

namespace lcdsim::detail {

Drawing drawing_on_glass(const PanelView& view) {
    using Content = ScanSetup::Content;
    const Geometry& geometry = view.facts.geometry;
    const Content content = view.setup.content;
    // An inverted or filled display drives the spare pads too, and that is no drawing.
    const bool filled = content == Content::inverse || content == Content::all_on;
    const bool shows_ram = content == Content::ram || content == Content::inverse;
    Drawing drawing;
    std::vector<std::uint8_t> codes(at(geometry.segs));
    std::vector<std::uint8_t> written(codes.size());
    for (const FrameLayout::Line& line : view.setup.layout) {
        const bool has_row = line.row != FrameLayout::blank;
        view.scan.render(line, codes.data());
        if (has_row && shows_ram) {
            view.source.read_written(line.row, written.data());
        } else {
            std::fill(written.begin(), written.end(), byte(geometry.max_code));
        }
        const int background = filled && has_row ? geometry.max_code : 0;
        const bool on_glass = view.glass.has_com(line.com);
        // Few panels have icons, so their line counts only where it is named.
        const bool named = line.com < geometry.coms || !view.config.glass.coms.empty();
        for (int seg = 0; seg < view.facts.segs_in_use(); ++seg) {
            const std::uint8_t code = codes[at(seg)];
            if (!on_glass || !view.glass.has_seg(seg)) {
                drawing.dots_outside += code != background && written[at(seg)] != 0 ? 1 : 0;
                continue;
            }
            drawing.codes[code] = true;
            if (written[at(seg)] != 0) {
                drawing.written_codes[code] = true;
            }
            if (written[at(seg)] != geometry.max_code && named && drawing.dots_unwritten++ == 0) {
                drawing.unwritten_seg = seg;
                drawing.unwritten_com = line.com;
            }
        }
    }
    return drawing;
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
