// The start of a chip's input, exactly as it was given, for running it again.
#pragma once

#include "inspection/packed_samples.hpp"

#include <lcdsim/chip.hpp>

#include <vector>

namespace lcdsim::detail {

/// A call of one of Chip's members for words, named after it.
struct WordCall {
    enum class Kind : std::uint8_t {
        set_reset, ///< `value` is 1 to assert it.
        write,
        read,
        spi_write,
        spi_deselect,
        i2c_start,
        i2c_write,
        i2c_read,
        i2c_stop,
    };

    Time time{};
    Kind kind = Kind::write;
    Register reg = Register::command;
    std::uint16_t value = 0;
};

/// The two fixed limits hold a start-up and one frame of the largest chip.
struct Tape {
    static constexpr std::size_t max_samples = 1U << 20;
    static constexpr std::size_t max_calls = 1U << 17;

    /// Has the chip add its input to `tape` until that is full, or until it is given null.
    static void record(Chip& chip, Tape* tape);

    /// A new chip with the type, straps and memories of `chip`, to run the tape on. `config` must
    /// be valid for it, and have the same word length.
    static Chip twin(const Chip& chip, const Config& config);

    /// `words` is the Chip::word_count().
    [[nodiscard]] bool is_full(std::uint64_t words) const {
        return words >= last_word || samples.size() >= max_samples || calls.size() >= max_calls;
    }

    PackedSamples samples;
    std::vector<WordCall> calls;
    std::uint64_t last_word = UINT64_MAX; ///< The Chip::word_count() at which to stop.
    bool shuns_short_ways = false;        ///< For comparing them with the long way.
};

} // namespace lcdsim::detail
