// The ST7530's scroll and partial areas.
#include "chips/st7530/controller.hpp"

#include <bitset>

namespace lcdsim::detail {

bool St7530Controller::is_span(Call& c, int first, int last, int highest) const {
    c.means("{} to {}", first, last);
    return in_range(c, first <= last && last <= highest,
                    "{:02X}h gives {} to {}, which is no range within 0 to {}; it is ignored",
                    first, last, highest);
}

void St7530Controller::enter_partial(Call& c) {
    if (is_span(c, c.parameter(0, 6), c.parameter(1, 6), last_block)) {
        r.partial = true;
        r.partial_first = c.parameter(0, 6);
        r.partial_last = c.parameter(1, 6);
    }
}

void St7530Controller::take_scroll_area(const Scroll& area) {
    const Scroll before = std::exchange(r.scroll, area);
    const bool repeated = std::exchange(flows.area_set, true) && area.mode == before.mode &&
                          area.top == before.top && area.bottom == before.bottom &&
                          area.last_shown == before.last_shown;
    if (flows.scroll_start == ScrollStart::current &&
        in_sequence(!repeated, "AAh (area scroll set) was repeated after ABh (scroll start)",
                    "send AAh once, and then only ABh for each step")) {
        flows.scroll_start = ScrollStart::stale;
    }
}

void St7530Controller::set_scroll_area(Call& c) {
    const auto mode = static_cast<ScrollMode>(c.parameter(3, 2));
    const bool has_top = mode == ScrollMode::centre || mode == ScrollMode::bottom;
    const bool has_bottom = mode == ScrollMode::centre || mode == ScrollMode::top;
    const int top = has_top ? c.parameter(0, 6) : 0;
    const int bottom = has_bottom ? c.parameter(1, 6) : last_block;
    const int last_shown = has_bottom ? c.parameter(2, 6) : last_block;
    in_range(top == c.parameter(0, 6) && bottom == c.parameter(1, 6) &&
                 last_shown == c.parameter(2, 6),
             {"AAh gives TB = {}, BB = {} and NSB = {}, which scroll mode {} does not allow; the "
              "model takes {}, {} and {}",
              "send AAh {4:02X}h {5:02X}h {6:02X}h {3:02X}h, or choose another mode"},
             c.parameter(0, 6), c.parameter(1, 6), c.parameter(2, 6), c.parameter(3, 2), top,
             bottom, last_shown);
    if (is_span(c, top, last_shown, last_block) && is_span(c, top, bottom, last_block)) {
        in_range(top < bottom, "AAh must give a top block before its bottom block; both are {}",
                 top);
        in_range(last_shown <= bottom,
                 "AAh shows the scroll area down to block {}, but it ends at block {}; it repeats",
                 last_shown, bottom);
        take_scroll_area({mode, top, bottom, last_shown, r.scroll.start});
    }
    c.means("mode {}, blocks {} to {}, shown down to block {}", mode, top, bottom, last_shown);
}

void St7530Controller::set_scroll_start(Call& c) {
    const int block = c.number(c.parameter(0, 6));
    if (in_range(block <= last_block, "block {} does not exist; the last is 39", block)) {
        r.scroll.start = block;
        flows.scroll_start = ScrollStart::current;
        in_range(r.scroll.moves(block),
                 "block {} lies outside the scroll area, {} to {}, which is shown unscrolled",
                 block, r.scroll.top, r.scroll.bottom);
    }
}

int St7530Controller::row_on(int line) const {
    const int top = r.scroll.top * block_lines;
    const int end = (r.scroll.bottom + 1) * block_lines;
    const int shown_end = (r.scroll.last_shown + 1) * block_lines;
    // A new area stands still until ABh names one of its blocks.
    const int shift = r.scroll.moves(r.scroll.start) ? r.scroll.start * block_lines - top : 0;
    const int row = line < top         ? line
                    : line < shown_end ? top + (line - top + shift) % (end - top)
                                       : end + line - shown_end;
    const int block = row / block_lines;
    const bool hidden = r.partial && (block < r.partial_first || block > r.partial_last);
    return row >= lines || hidden ? FrameLayout::blank : row;
}

void St7530Controller::judge_areas(ScanSetup& setup) const {
    const Time allowed = patience::while_shown(r.display_on);
    if (flows.scroll_start == ScrollStart::stale && !r.scroll.moves(r.scroll.start)) {
        setup.faults.push_back(
            {Rule::out_of_range, "start block", allowed,
             fmt::format("AAh left the start block, {}, outside the scroll area, which is shown "
                         "unscrolled",
                         r.scroll.start),
             fmt::format("after AAh, send ABh with a block from {} to {}", r.scroll.top,
                         r.scroll.bottom)});
    } else if (flows.scroll_start == ScrollStart::stale && r.scroll.start != r.scroll.top) {
        setup.faults.push_back(
            {Rule::sequence, "scroll order", allowed,
             "ABh (scroll start) came before AAh (area scroll set), and not after it",
             "send AAh first, and then ABh"});
    }
    if (!r.partial) {
        return;
    }
    std::bitset<last_block + 1> shown;
    for (const FrameLayout::Line& line : setup.layout) {
        if (line.row != FrameLayout::blank) {
            shown[at(line.row / block_lines)] = true;
        }
    }
    if (shown.count() <= at(r.partial_last - r.partial_first)) {
        setup.faults.push_back(
            {Rule::out_of_range, "partial area", allowed,
             fmt::format("the partial area has blocks {} to {}, and only {} of them are scanned",
                         r.partial_first, r.partial_last, shown.count()),
             "give A8h only blocks that the duty of CAh and the scrolling put on the screen"});
    }
}

} // namespace lcdsim::detail
