// Pictures that are shifted, mirrored or negative.
#include "causes/pictures/picture_causes.hpp"

#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace lcdsim::detail::causes {
namespace {

struct Turn {
    bool flips_x = false;
    bool flips_y = false;
    bool inverts = false;
    int group = 1; ///< So many dots keep their order when the row is mirrored.
};

/// In dots, to the right and down.
struct Offset {
    int x = 0;
    int y = 0;

    [[nodiscard]] bool moves() const { return x != 0 || y != 0; }
};

Grid turned(const Comparison& pictures, Turn turn) {
    const int group = turn.group;
    const Grid& meant = pictures.meant;
    const int max_code = pictures.chip.geometry().max_code;
    return Grid::of(meant.width, meant.height, [&](int x, int y) {
        const int code = meant(turn.flips_x ? meant.width - group - x + 2 * (x % group) : x,
                               turn.flips_y ? meant.height - 1 - y : y);
        return turn.inverts ? max_code - code : code;
    });
}

/// Dots that differ from a neighbour, spread over the picture. They rule out most shifts at once.
std::vector<Offset> landmarks(const Grid& grid) {
    std::vector<Offset> all;
    for (int y = 1; y < grid.height; ++y) {
        for (int x = 1; x < grid.width; ++x) {
            if (grid(x, y) != grid(x - 1, y) || grid(x, y) != grid(x, y - 1)) {
                all.insert(all.end(), {{x, y}, {x - 1, y - 1}});
            }
        }
    }
    constexpr std::size_t most = 512;
    constexpr std::size_t stride = 7919; // A prime, so that the walk visits each once.
    std::vector<Offset> spread;
    for (std::size_t n = 0; n < std::min(most, all.size()); ++n) {
        spread.push_back(all[n * stride % all.size()]);
    }
    return spread;
}

/// Whether all that stays on the glass is as shown, and that accounts for the difference.
bool fits_shifted(const Comparison& pictures, const Grid& source, Offset by) {
    const Grid& shown = pictures.shown;
    int explained = 0;
    int unexplained = 0;
    for (int y = 0; y < shown.height; ++y) {
        for (int x = 0; x < shown.width; ++x) {
            const bool covered = source.has(x - by.x, y - by.y);
            if (covered && shown(x, y) != source(x - by.x, y - by.y)) {
                return false;
            }
            // Beside the moved picture lies the part that rolled round, or nothing.
            if (shown(x, y) != pictures.meant(x, y)) {
                ++(covered ? explained : unexplained);
            }
        }
    }
    return explained > 0 && 4 * explained >= unexplained;
}

/// The shift that leaves most on the glass, which must be a third or more.
std::optional<Offset> find_shift(const Comparison& pictures, const Grid& source) {
    const Grid& shown = pictures.shown;
    const std::vector<Offset> marks = landmarks(source);
    std::optional<Offset> best;
    int best_area = shown.width * shown.height / 3 - 1;
    int full_checks_left = 200;
    for (int distance = 0; distance < 2 * shown.height; ++distance) {
        for (int x = 1 - shown.width; x < shown.width && full_checks_left > 0; ++x) {
            const Offset by{x, distance % 2 == 0 ? -distance / 2 : distance / 2 + 1};
            const int area = (shown.width - std::abs(by.x)) * (shown.height - std::abs(by.y));
            std::size_t seen = 0;
            const auto agrees = [&](Offset mark) {
                const bool stays = shown.has(mark.x + by.x, mark.y + by.y);
                seen += stays ? 1 : 0;
                return !stays || shown(mark.x + by.x, mark.y + by.y) == source(mark.x, mark.y);
            };
            if (area > best_area && std::all_of(marks.begin(), marks.end(), agrees) &&
                5 * seen > marks.size()) {
                --full_checks_left;
                if (fits_shifted(pictures, source, by)) {
                    best = by;
                    best_area = area;
                }
            }
        }
    }
    return best;
}

/// Whether the glass shows the expected picture, turned and moved so, wherever that stays on it.
bool shows_it(const Comparison& pictures, Turn turn, Offset by) {
    const Grid source = turned(pictures, turn);
    const Grid& shown = pictures.shown;
    return shown == Grid::of(shown.width, shown.height, [&](int x, int y) {
               return source.has(x - by.x, y - by.y) ? source(x - by.x, y - by.y) : shown(x, y);
           });
}

/// "4 pixels", or stripes where that is no whole number of pixels.
std::string in_columns(const Comparison& pictures, int dots) {
    const int per_pixel = pictures.dots_per_pixel();
    return dots % per_pixel == 0 ? counted(at(std::abs(dots) / per_pixel), "pixel")
                                 : counted(at(std::abs(dots)), "stripe");
}

std::string in_rows(int dots) { return counted(at(std::abs(dots)), "row"); }

/// "shifted down by 3 rows and right by 4 pixels".
std::string shifted_by(const Comparison& pictures, Offset by) {
    std::vector<std::string> moves;
    if (by.y != 0) {
        moves.push_back((by.y > 0 ? "down by " : "up by ") + in_rows(by.y));
    }
    if (by.x != 0) {
        moves.push_back((by.x > 0 ? "right by " : "left by ") + in_columns(pictures, by.x));
    }
    return "shifted " + all_of(moves);
}

Cause shift_cause(const Comparison& pictures, Turn turn, Offset by) {
    std::string advice;
    if (by.y != 0) {
        const std::vector<std::uint16_t>& coms = pictures.glass.coms;
        const auto is_level = [&](const Chip& twin) {
            return shows_it(pictures.with(twin), turn, {by.x, 0});
        };
        advice =
            pictures.tried_advice(Adjustment::roll_up, coms[1] > coms[0] ? by.y : -by.y, is_level)
                .value_or("draw " + in_rows(by.y) + (by.y > 0 ? " higher" : " lower"));
    }
    if (by.x != 0) {
        advice += fmt::format("{}set the column address so that each row starts {} further {}",
                              advice.empty() ? "" : "; ", in_columns(pictures, by.x),
                              by.x > 0 ? "left" : "right");
    }
    return {Mistake::shifted, "the picture is " + shifted_by(pictures, by), advice};
}

/// Moves a row of the glass's pads to the other end of the chip's `count`, in the same order. Gives
/// by how many dots that is, along the glass.
int move_to_other_end(std::vector<std::uint16_t>& pads, int count) {
    const auto is_plain = [&](int pad) { return pad < count; };
    const int first = *std::find_if(pads.begin(), pads.end(), is_plain);
    const int last = *std::find_if(pads.rbegin(), pads.rend(), is_plain);
    const int distance = count - 1 - first - last;
    for (std::uint16_t& pad : pads) {
        pad = is_plain(pad) ? static_cast<std::uint16_t>(wrap(pad + distance, count)) : pad;
    }
    return last > first ? distance : -distance;
}

/// Where a twin has the expected picture the right way round. A mirror turns about the middle of
/// the chip, so that may be beyond the rim of a small glass.
std::optional<Offset> find_upright(const Comparison& pictures, const Chip& twin, Turn mended) {
    const Grid source = turned(pictures, {false, false, mended.inverts});
    for (const auto& [moves_x, moves_y] :
         {std::pair{false, false}, {true, false}, {false, true}, {true, true}}) {
        if ((moves_x && !mended.flips_x) || (moves_y && !mended.flips_y)) {
            continue;
        }
        GlassMap view = pictures.glass;
        const int x = moves_x ? move_to_other_end(view.segs, twin.geometry().segs) : 0;
        const int y = moves_y ? move_to_other_end(view.coms, twin.geometry().coms) : 0;
        const Comparison after = pictures.with(twin, view);
        if (const auto by = source == after.shown ? Offset{} : find_shift(after, source)) {
            return Offset{x + by->x, y + by->y};
        }
    }
    return std::nullopt;
}

Cause mirror_cause(const Comparison& pictures, Turn turn, Offset by) {
    const auto [adjustment, how] =
        !turn.flips_y   ? std::pair{Adjustment::mirror_x, "mirrored left to right"}
        : !turn.flips_x ? std::pair{Adjustment::mirror_y, "mirrored top to bottom"}
                        : std::pair{Adjustment::mirror_both, "upside down"};
    const bool is_plain = !turn.flips_x || turn.group == pictures.dots_per_pixel();
    const Adjustment of_addresses =
        turn.flips_y ? Adjustment::mirror_columns_and_rows : Adjustment::mirror_columns;
    std::optional<Offset> left;
    const auto is_upright = [&](const Chip& twin) {
        return (left = find_upright(pictures, twin, turn)).has_value();
    };
    Cause cause{Mistake::mirrored, std::string{"the picture is "} + how,
                pictures.tried_advice(is_plain ? adjustment : of_addresses, 0, is_upright)
                    .value_or("mirror it before drawing")};
    if (!is_plain) {
        cause.message +=
            turn.group == 1 ? ", with red and blue exchanged" : ", in groups of 3 pixels";
    }
    if (by.moves()) {
        cause.message += ", and " + shifted_by(pictures, by);
    }
    if (left && left->moves()) {
        cause.advice += "; that leaves it " + shifted_by(pictures, *left);
    }
    return cause;
}

std::vector<Cause> causes_of(const Comparison& pictures, Turn turn, Offset by) {
    std::vector<Cause> causes;
    if (turn.flips_x || turn.flips_y) {
        causes.push_back(mirror_cause(pictures, turn, by));
    } else if (by.moves()) {
        causes.push_back(shift_cause(pictures, turn, by));
    }
    if (turn.inverts) {
        const auto is_positive = [&](const Chip& twin) {
            return shows_it(pictures.with(twin), {turn.flips_x, turn.flips_y, false, turn.group},
                            by);
        };
        causes.push_back({Mistake::negative, "the picture is the negative of the expected one",
                          pictures.tried_advice(Adjustment::invert, 0, is_positive)
                              .value_or("invert the data")});
    }
    return causes;
}

} // namespace

std::vector<Cause> explain_placement(const Comparison& pictures, bool may_shift) {
    // The simplest come first.
    for (const unsigned ways : {0U, 4U, 1U, 2U, 3U, 5U, 6U, 7U}) {
        // Where a column has three dots, they may or may not turn with it.
        for (const int group : {pictures.dots_per_pixel(), 4 - pictures.dots_per_pixel()}) {
            const Turn turn{bit(ways, 0), bit(ways, 1), bit(ways, 2), bit(ways, 0) ? group : 1};
            if (turn.group != group || pictures.meant.width % group != 0) {
                continue;
            }
            const Grid source = turned(pictures, turn);
            const std::optional<Offset> by = may_shift ? find_shift(pictures, source)
                                             : source == pictures.shown ? std::optional{Offset{}}
                                                                        : std::nullopt;
            if (by) {
                return causes_of(pictures, turn, *by);
            }
        }
    }
    return {};
}

} // namespace lcdsim::detail::causes
