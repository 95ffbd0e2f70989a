// Watches for a chip select that goes on moving after its clock or strobe has stopped, as when
// another peripheral takes over the pin.
#pragma once

#include "bus/checker.hpp"
#include "bus/word_port.hpp"

namespace lcdsim::detail {

class UnclockedSelections {
public:
    /// `clocks` are the pins of the serial clock, or of the strobes.
    UnclockedSelections(const WordPort& port, Checker& checker, std::uint32_t clocks)
        : port_{port}, checker_{checker}, clocks_{clocks} {}

    /// A selection in which a word arrived counts as clocked too, since some callers move the
    /// select as a pin and send whole words.
    void end_selection(Time time, bool clocked);

    void archive(Archive& archive);

private:
    void look_for_words();

    const WordPort& port_;
    Checker& checker_;
    std::uint32_t clocks_;

    std::uint64_t word_count_ = 0; ///< At the last look.
    bool had_words_ = false;
    bool has_new_words_ = false; ///< Since the last selection ended.
    int in_a_row_ = 0;
};

} // namespace lcdsim::detail
