// Traffic without pins.
#pragma once

#include <lcdsim/catalog.hpp>

#include <initializer_list>

namespace lcdsim::test {

using namespace std::chrono_literals;

/// Gives a chip a word every microsecond.
struct WordFeed {
    Chip chip;
    Time time{}; ///< Of the last word.

    /// A pulse from 10 to 110 us after the present time. The next word comes `recovery` later.
    void reset(Time recovery = 50us) {
        chip.set_reset(time + 10us, true);
        chip.set_reset(time + 110us, false);
        time += 109us + recovery;
    }

    void send(Register reg, std::initializer_list<std::uint16_t> words, int times = 1) {
        for (int n = 0; n < times; ++n) {
            for (const std::uint16_t word : words) {
                chip.write(time += 1us, reg, word);
            }
        }
    }

    void command(std::initializer_list<std::uint16_t> words) { send(Register::command, words); }

    void data(std::initializer_list<std::uint16_t> words, int times = 1) {
        send(Register::data, words, times);
    }

    void read(Register reg) { chip.read(time += 1us, reg); }
};

} // namespace lcdsim::test
