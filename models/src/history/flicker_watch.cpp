#include "history/flicker_watch.hpp"

namespace lcdsim::detail {
namespace {

constexpr int wipes_in_a_row = 10;
constexpr Time most_between_wipes = std::chrono::seconds{1};
constexpr Time longest_wipe = std::chrono::milliseconds{200};

bool sets_a_bit(const Memory& from, const Memory& to) {
    // In blocks, which are vectorised and still let a new picture be told early.
    constexpr std::size_t block = 256;
    for (std::size_t first = 0; first < to.size(); first += block) {
        std::uint8_t set = 0;
        for (std::size_t n = first; n < std::min(first + block, to.size()); ++n) {
            set |= byte(to[n] & ~from[n]);
        }
        if (set != 0) {
            return true;
        }
    }
    return false;
}

/// Dots on the glass.
struct Fates {
    int lit = 0;   ///< In the picture.
    int wiped = 0; ///< Of those.
    int back = 0;  ///< Of those, now.
};

/// A dot is lit unless it has the code `ground`.
Fates fates_of_dots(const PanelView& view, int ground, const Memory& picture, const Memory& wiped,
                    const Memory& now) {
    const std::vector<std::uint8_t>& on_glass = view.glass.seg_mask();
    Fates fates;
    std::array<RowCodes, 3> rows;
    for (const FrameLayout::Line& line : view.setup.layout) {
        if (line.row == FrameLayout::blank || !view.glass.has_com(line.com)) {
            continue;
        }
        view.source.decode_row(picture, line.row, rows[0].data());
        view.source.decode_row(wiped, line.row, rows[1].data());
        view.source.decode_row(now, line.row, rows[2].data());
        for (std::size_t seg = 0; seg < on_glass.size(); ++seg) {
            const int lit = ((rows[0][seg] ^ ground) & on_glass[seg]) != 0 ? 1 : 0;
            const int gone = rows[1][seg] == ground ? lit : 0;
            fates.lit += lit;
            fates.wiped += gone;
            fates.back += rows[2][seg] != ground ? gone : 0;
        }
    }
    return fates;
}

} // namespace

void FlickerWatch::follow(const PanelView& view, const Memory& before, const Memory& now,
                          const MarkedTime& drawing) {
    if (!wiped_.empty() && drawing.time - wiped_at_.time > longest_wipe) {
        restart();
    }
    if (wiped_.empty()) {
        look_for_wipe(view, before, now, drawing);
    } else if (const Fates fates = fates_of_dots(view, ground_, picture_, wiped_, now);
               2 * fates.back > fates.wiped) {
        count_wipe(drawing.time);
    }
}

void FlickerWatch::look_for_wipe(const PanelView& view, const Memory& before, const Memory& now,
                                 const MarkedTime& drawing) {
    // An inverted display is blanked by filling DDRAM, and flashes just as well if it is cleared.
    const bool fills = sets_a_bit(before, now);
    if (fills && (view.setup.content != ScanSetup::Content::inverse || sets_a_bit(now, before))) {
        forget_picture();
        return;
    }
    const int ground = fills ? view.facts.geometry.max_code : 0;
    if (std::exchange(ground_, ground) != ground || picture_.empty()) {
        picture_ = before;
    }
    const Fates fates = fates_of_dots(view, ground_, picture_, now, now);
    if (fates.wiped > 0 && 4 * fates.wiped >= fates.lit) {
        wiped_ = now;
        wiped_at_ = drawing;
    }
}

void FlickerWatch::count_wipe(Time back_at) {
    if (wiped_at_.time - last_wipe_ >= most_between_wipes) {
        restart();
    }
    forget_picture();
    last_wipe_ = wiped_at_.time;
    episode_.begin(wiped_at_);
    if (episode_.unreported() && ++wipes_ == wipes_in_a_row) {
        episode_.report(back_at,
                        "the picture flickered: it was wiped and drawn again, over and over,",
                        "write the new picture over the old one without clearing it, from a "
                        "buffer in the MPU if need be");
    }
    episode_.extend(back_at);
    last_back_ = back_at;
}

void FlickerWatch::forget_picture() {
    picture_.clear();
    wiped_.clear();
}

void FlickerWatch::restart() {
    forget_picture();
    episode_.end(last_back_);
    wipes_ = 0;
}

} // namespace lcdsim::detail
