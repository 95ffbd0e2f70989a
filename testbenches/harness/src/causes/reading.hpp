// Reading edges as words, also in ways that the chip would not.
#pragma once

#include "causes/traffic.hpp"

namespace lcdsim::detail::causes {

/// When the level of A0 is taken for an SPI word. The chips take it at the last bit.
enum class A0At : std::uint8_t { last_bit, first_bit, word_before, selection };

/// As spi_write() calls of `bits` each. Calls that the traffic has already are kept.
Traffic read_spi(const Traffic& traffic, int bits, A0At a0_at = A0At::last_bit);

/// A traffic at each level, worked out when it is first asked for.
class Readings {
public:
    explicit Readings(Traffic traffic) : given_{std::move(traffic)} {}

    /// `model` is the chip as it was when the tape began. The tape must outlive the readings.
    Readings(const Tape& tape, const Chip& model) : given_{Traffic::to(model)}, packed_{&tape} {}

    [[nodiscard]] const Chip& model() const { return *given_.model; }

    const Traffic& given();

    /// No more than about `count` samples and calls.
    [[nodiscard]] Traffic start(std::size_t count) const;

    /// Without edges, but with the framing of a serial bus and the bytes for other I2C devices.
    const Traffic& frames();

    /// Only the resets, and the words that arrive.
    const Traffic& words();

private:
    Traffic given_;
    const Tape* packed_ = nullptr; ///< Until `given_` has its input.
    std::optional<Traffic> frames_;
    std::optional<Traffic> words_;
};

} // namespace lcdsim::detail::causes
