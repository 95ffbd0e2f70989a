// A slow bus master of the tests' own, which makes the mistakes that it is told to make.
#pragma once

#include "support/rig.hpp"

#include <optional>

namespace lcdsim::test {

struct Faults {
    enum class Style : std::uint8_t {
        right,
        spi_mode_1,
        spi_mode_2,
        spi_mode_3,
        late_polarity,
        other_family, ///< 6800 cycles for 8080, and the other way round.
        other_length, ///< 8-bit words for 9, and the other way round.
        stray_clock,
        a0_early,
        select_early,
        no_control_byte,
        smbus_length,
        wide_frames,
        cut_short,  ///< Gives up inside the last word.
        short_hold, ///< Breaks a time limit, and nothing else.
    };

    Style style = Style::right;
    bool low_bit_first = false;
    bool never_selects = false;
    std::optional<Pin> inverted;
    std::optional<std::pair<Pin, Pin>> swapped;
    std::optional<int> address_byte;
};

/// How a correct master goes about it.
enum class Manner : std::uint8_t {
    selects_each_step,
    selects_each_word,
    select_tied_low,
    serial_calls, ///< Chip::spi_write() and its kin. Of the faults, only those of whole bytes
                  ///< apply.
    word_calls,   ///< Chip::write(). No fault applies.
};

struct FaultyStep {
    Step step;
    Faults faults;
};

void send(Chip& chip, const std::vector<FaultyStep>& steps, Manner manner);

/// Resets the chip and sends each step as one transfer.
void send(Chip& chip, const std::vector<Step>& steps, const Faults& faults);

} // namespace lcdsim::test
