#include "scan/survey.hpp"

#include "util/numbers.hpp"

namespace lcdsim::detail {

Drawing survey(const Symptoms& symptoms) {
    using Content = ScanSetup::Content;
    const Geometry& geometry = symptoms.facts.geometry;
    const Content content = symptoms.setup.content;
    // An inverted or filled display drives the spare pads too, and that is no drawing.
    const bool filled = content == Content::inverse || content == Content::all_on;
    const bool shows_ram = content == Content::ram || content == Content::inverse;
    Drawing drawing;
    std::vector<std::uint8_t> codes(at(geometry.segs));
    std::vector<std::uint8_t> written(codes.size());
    for (const FrameLayout::Line& line : symptoms.setup.layout) {
        const bool has_row = line.row != FrameLayout::blank;
        symptoms.scan.render(line, codes.data());
        if (has_row && shows_ram) {
            symptoms.source.read_written(line.row, written.data());
        } else {
            std::fill(written.begin(), written.end(), byte(geometry.max_code));
        }
        const int background = filled && has_row ? geometry.max_code : 0;
        const bool on_glass = symptoms.glass.has_com(line.com);
        // Few panels have icons, so their line counts only where it is named.
        const bool named = line.com < geometry.coms || !symptoms.config.glass.coms.empty();
        for (int seg = 0; seg < symptoms.facts.segs_in_use(); ++seg) {
            const std::uint8_t code = codes[at(seg)];
            if (!on_glass || !symptoms.glass.has_seg(seg)) {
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

RowUse survey_rows(const Symptoms& symptoms) {
    const Geometry& geometry = symptoms.facts.geometry;
    RowUse use;
    for (const FrameLayout::Line& line : symptoms.setup.layout) {
        if (line.row >= 0 && line.row < geometry.coms && symptoms.glass.has_com(line.com)) {
            use.shown[at(line.row)] = true;
        }
    }
    std::vector<std::uint8_t> codes(at(geometry.segs));
    std::vector<std::uint8_t> written(codes.size());
    for (int row = 0; row < geometry.coms; ++row) {
        symptoms.source.read_row(row, codes.data());
        symptoms.source.read_written(row, written.data());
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
