// The commands with which a chip would move its picture.
#pragma once

#include <lcdsim/chip.hpp>

#include <optional>
#include <string>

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
    /// From the chip's present registers; empty if it has no command or strap for the adjustment.
    /// `rows` says by how many scanned lines the picture lies too far towards the higher COM pads.
    static std::optional<Mending> of(const Chip& chip, Adjustment adjustment, int rows = 0);

    std::string phrase; ///< Such as "send 40h in place of 60h".
};

} // namespace lcdsim::detail
