// Pictures whose pixels are in another order, packed otherwise, or cut short.
#include "causes/pictures/picture_causes.hpp"

#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace lcdsim::detail::causes {
namespace {

/// Fewer dots could agree by chance.
constexpr int least_evidence = 8;

constexpr int page_rows = 8;

/// Whether `agrees` holds at every dot.
template <typename Agrees>
bool everywhere(const Grid& grid, Agrees agrees) {
    for (int y = 0; y < grid.height; ++y) {
        for (int x = 0; x < grid.width; ++x) {
            if (!agrees(x, y)) {
                return false;
            }
        }
    }
    return true;
}

/// Whether each group of `size` dots, across or down, is in the reverse order. The groups at the
/// rim may be incomplete, so a difference there alone proves nothing.
bool has_reversed_groups(const Comparison& pictures, int size, bool down) {
    for (int phase = 0; phase < size; ++phase) {
        const auto mirror = [&](int place) {
            return place + size - 1 - 2 * ((place + phase) % size);
        };
        int explained = 0;
        const auto agrees = [&](int x, int y) {
            const int from_x = down ? x : mirror(x);
            const int from_y = down ? mirror(y) : y;
            if (!pictures.meant.has(from_x, from_y)) {
                return true;
            }
            explained += pictures.shown(x, y) != pictures.meant(x, y) ? 1 : 0;
            return pictures.shown(x, y) == pictures.meant(from_x, from_y);
        };
        if (everywhere(pictures.shown, agrees) && explained > 0) {
            return true;
        }
    }
    return false;
}

/// RRRRRGGG GGGBBBBB with its bytes exchanged. The lowest bit of green is not known.
bool has_swapped_bytes(const Comparison& pictures) {
    return everywhere(pictures.shown, [&](int x, int y) {
        const int red = x - x % 3;
        const int word = pictures.meant(red, y) << 11 | pictures.meant(red + 1, y) << 6 |
                         pictures.meant(red + 2, y);
        const auto agrees = [&](int sent) {
            constexpr std::array shifts{11, 6, 0};
            return ((sent << 8 | sent >> 8) >> shifts[at(x % 3)] & 0x1F) == pictures.shown(x, y);
        };
        return agrees(word) || agrees(word | 0x20);
    });
}

bool has_other_colour_order(const Comparison& pictures) {
    for (std::array order{0, 1, 2}; std::next_permutation(order.begin(), order.end());) {
        if (everywhere(pictures.shown, [&](int x, int y) {
                return pictures.shown(x, y) == pictures.meant(x - x % 3 + order[at(x % 3)], y);
            })) {
            return true;
        }
    }
    return false;
}

/// Whether each group of `shown_size` dots follows from a group of `meant_size` dots alone, taken
/// in the same order. With `rows_run_on`, the driver does not set the address for each row.
bool is_regrouped(const Comparison& pictures, int meant_size, int shown_size, bool rows_run_on) {
    const auto group = [](const Grid& grid, int size, int per_row, int number) {
        std::uint64_t codes = 0;
        for (int n = 0; n < size; ++n) {
            codes = codes << 5 | at(grid(number % per_row * size + n, number / per_row));
        }
        return codes;
    };
    const int fewer = pictures.shown.width / std::max(meant_size, shown_size);
    const int meant_per_row = rows_run_on ? pictures.meant.width / meant_size : fewer;
    const int shown_per_row = rows_run_on ? pictures.shown.width / shown_size : fewer;
    // If the driver sends more than fits, its later rows overwrite the first.
    const int capacity = shown_per_row * pictures.shown.height;
    const int total = meant_per_row * pictures.meant.height;

    // The last bytes may not complete a column, and are then lost.
    constexpr int unfinished_groups = 2;

    std::unordered_map<std::uint64_t, std::uint64_t> outcomes;
    std::uint64_t previous = 0;
    int predicted_changes = 0;
    for (int n = std::max(total - capacity, 0); n < total - unfinished_groups; ++n) {
        const std::uint64_t shown = group(pictures.shown, shown_size, shown_per_row, n % capacity);
        const auto [known, is_new] =
            outcomes.emplace(group(pictures.meant, meant_size, meant_per_row, n), shown);
        if (known->second != shown) {
            return false;
        }
        predicted_changes +=
            std::exchange(previous, shown) != shown && !is_new && n % shown_per_row != 0 ? 1 : 0;
    }
    return predicted_changes >= least_evidence;
}

} // namespace

std::optional<Cause> explain_pixel_order(const Comparison& pictures) {
    const auto cause = [](std::string message, std::string advice) {
        return Cause{Mistake::pixel_order, std::move(message), std::move(advice)};
    };
    const auto or_else = [&](bool chip_may, const std::string& by_hand) {
        const auto is_right = [&](const Chip& twin) {
            return pictures.with(twin).shown == pictures.meant;
        };
        const std::optional<std::string> command =
            chip_may ? pictures.tried_advice(Adjustment::pixel_order, 0, is_right) : std::nullopt;
        return command ? *command + "; or " + by_hand : by_hand;
    };
    const int max_code = pictures.chip.geometry().max_code;

    if (has_reversed_groups(pictures, page_rows, true)) {
        return cause("the eight rows of each page are in the reverse order",
                     or_else(max_code == 1, "reverse the bits of each data byte"));
    }
    if (pictures.dots_per_pixel() == 3) {
        if (has_other_colour_order(pictures)) {
            const bool red_and_blue = has_reversed_groups(pictures, 3, false);
            return cause(red_and_blue ? "red and blue are exchanged"
                                      : "the colours of each pixel are in another order",
                         or_else(red_and_blue, "send red, green and blue in that order"));
        }
        if (has_swapped_bytes(pictures)) {
            return cause("the two bytes of each pixel are exchanged",
                         "send the high byte, RRRRRGGG, first");
        }
    }
    for (const int size : {3, 2, 4, 8}) {
        if (has_reversed_groups(pictures, size, false)) {
            return cause(fmt::format("each group of {} pixels is in the reverse order", size),
                         or_else(size == 3, "pack the pixels in the other order"));
        }
    }
    int code_bits = 0;
    while (max_code >> code_bits != 0) {
        ++code_bits;
    }
    if (everywhere(pictures.shown, [&](int x, int y) {
            return at(pictures.shown(x, y)) == reversed_bits(byte(pictures.meant(x, y)), code_bits);
        })) {
        return cause("the bits of each gray level are in the reverse order",
                     "send the most significant bit, or the byte that holds it, first");
    }
    return std::nullopt;
}

std::optional<Cause> explain_pixel_packing(const Comparison& pictures) {
    // The dots that were meant, and those that they become.
    constexpr std::array<std::pair<int, int>, 13> groupings{{{2, 3},
                                                             {3, 2},
                                                             {1, 3},
                                                             {4, 3},
                                                             {8, 3},
                                                             {2, 1},
                                                             {4, 1},
                                                             {1, 2},
                                                             {1, 4},
                                                             {6, 9},
                                                             {9, 6},
                                                             {6, 3},
                                                             {3, 6}}};
    for (const auto& [meant, shown] : groupings) {
        const bool fits = pictures.shown.width >= 2 * std::max(meant, shown);
        if (fits && (is_regrouped(pictures, meant, shown, false) ||
                     is_regrouped(pictures, meant, shown, true))) {
            const int group = meant % 3 == 0 && shown % 3 == 0 ? pictures.dots_per_pixel() : 1;
            return Cause{Mistake::pixel_packing,
                         fmt::format("the bytes that the driver sends for {} fill {} on this chip",
                                     counted(at(meant / group), "pixel"), shown / group),
                         "pack the pixels as the chip's page in the manual shows under DDRAM, and "
                         "set the pixel format and the window to match"};
        }
    }
    return std::nullopt;
}

std::optional<Cause> explain_short_rows(const Comparison& pictures) {
    const Grid& shown = pictures.shown;
    const int background = shown(shown.width - 1, 0);
    int drawn = 0;
    everywhere(shown, [&](int x, int y) {
        drawn = shown(x, y) != background ? std::max(drawn, x + 1) : drawn;
        return true;
    });
    // A transfer may end inside a column.
    const int whole = drawn - pictures.dots_per_pixel();
    int right = 0;
    int missing = 0;
    const bool starts_right = everywhere(shown, [&](int x, int y) {
        const bool has_ink = pictures.meant(x, y) != background;
        right += x < whole && has_ink ? 1 : 0;
        missing += x >= drawn && has_ink ? 1 : 0;
        return x >= whole || shown(x, y) == pictures.meant(x, y);
    });
    if (!starts_right || right < least_evidence ||
        missing < std::max(least_evidence, shown.height / 2)) {
        return std::nullopt;
    }
    return Cause{Mistake::short_rows,
                 fmt::format("only the first {} of each row's {} pixels are drawn",
                             drawn / pictures.dots_per_pixel(),
                             shown.width / pictures.dots_per_pixel()),
                 "send each row whole; a transfer that is limited in length, as Arduino's Wire is "
                 "to 32 bytes, must be split"};
}

} // namespace lcdsim::detail::causes
