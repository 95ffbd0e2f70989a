// Where the receivers deliver words.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>

namespace lcdsim::detail {

struct ReadResult {
    std::uint16_t value = 0;
    bool defined = true; ///< False where a real chip may return anything, as in a dummy read.
};

class WordPort {
public:
    virtual void put(Time time, Register reg, std::uint16_t value) = 0;
    virtual ReadResult get(Time time, Register reg) = 0;

    /// Takes this byte as the next command if it is the length prefix, and returns whether it is.
    virtual bool take_length_prefix(std::uint8_t code) = 0;

    [[nodiscard]] virtual bool in_reset() const = 0;

    /// Of all words so far, whichever way they came.
    [[nodiscard]] virtual std::uint64_t word_count() const = 0;

protected:
    ~WordPort() = default;
};

} // namespace lcdsim::detail
