// The commands with which a chip would move its picture.
#pragma once

#include <lcdsim/chip.hpp>

#include <optional>
#include <string>
#include <vector>

namespace lcdsim::detail {

enum class Adjustment : std::uint8_t {
    roll_up,
    mirror_x,
    mirror_y,
    mirror_both,
    mirror_columns, ///< Only the direction of the column address, whatever that does within a
                    ///< column.
    mirror_columns_and_rows,
    invert,
    pixel_order, ///< Of the bits, pixels or colours within a word.
};

struct Mending {
    struct Word {
        Register reg = Register::command;
        std::uint8_t value = 0;
        std::uint8_t changed_bits = 0; ///< Those in which it differs from the word it replaces.
    };

    /// How to apply the words. For all but `once`, the picture must be drawn again, and they are
    /// commands of the first instruction page.
    enum class Use : std::uint8_t {
        once,        ///< They mend the chip as it is now.
        for_drawing, ///< They come before the pixels, and every such command gets the changed bits.
        as_offsets,  ///< Their parameters are added to those of every such command.
    };

    /// Every command or strap that may make the adjustment, from the chip's present registers and
    /// the likeliest first. `rows` says by how many scanned lines the picture lies too far towards
    /// the higher COM pads.
    static std::vector<Mending> all(const Chip& chip, Adjustment adjustment, int rows = 0);

    /// Empty unless the all-points-on command is in force.
    static std::optional<Mending> end_of_all_on(const Chip& chip);

    std::string phrase; ///< Such as "send 40h in place of 60h".
    std::vector<Word> words{};
    Use use = Use::once;
    Settings straps{}; ///< To be changed as well.
};

struct V0Advice {
    /// The legal setting that suits the glass best. Empty if there is none, if no command sets V0,
    /// or if it is not known what the glass needs at this temperature.
    static std::optional<V0Advice> of(const Chip& chip);

    std::string phrase; ///< Such as "C0h E3h 00h gives 12.68 V".
};

} // namespace lcdsim::detail
