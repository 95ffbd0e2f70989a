// Follows the words of a capture, for what only a replay can get wrong about them.
#pragma once

#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"
#include "traffic/serial_decoders.hpp"

#include <lcdsim/types.hpp>

#include <cstdint>
#include <optional>

namespace lcdsim::detail::capture {

class WordWatch {
public:
    explicit WordWatch(const BusSpec& spec)
        : bus_{spec.bus}, i2c_address_{spec.i2c_address}, word_bits_{spi_word_bits(spec)} {}

    /// Takes the levels of the next time stamp. Tells whether data changed with its latching edge.
    bool step(Pins pins) {
        // A pin keeps its level through X, and Z is high. Its first level is no edge.
        const std::uint32_t known = ~(pins.unknown & pins.high);
        const std::uint32_t after = (high_ & ~known) | ((pins.high | pins.unknown) & known);
        const traffic::LevelChange change{(high_ & seen_) | (after & ~seen_), after};
        high_ = after;
        seen_ |= known;
        has_select_ = has_select_ || change.moved(spi_lines.select);
        if ((change.before & change.after & mask_of(Pin::rst)) == 0) {
            restart();
            return false;
        }
        return is_parallel(bus_)  ? step_parallel(change)
               : bus_ == Bus::i2c ? step_i2c(change)
                                  : spi_.step(change).bit && change.moved(mask_of(Pin::sda));
    }

    /// Whether a word for the chip has begun, and is not complete.
    [[nodiscard]] bool is_inside_word() const {
        // A single clock may lead up to a STOP, or be the return to idle of SPI without a select.
        return is_writing_ || spi_.pending_bits() > (has_select_ ? 0 : 1) ||
               (i2c_clocks_ > 1 && is_addressed_.value_or(true));
    }

private:
    static constexpr traffic::SpiLines spi_lines{mask_of(Pin::scl), mask_of(Pin::sda),
                                                 mask_of(Pin::cs)};
    static constexpr traffic::I2cLines i2c_lines{mask_of(Pin::scl), mask_of(Pin::sda)};

    void restart() {
        spi_ = {spi_lines, word_bits_};
        i2c_ = traffic::I2cDecoder{i2c_lines};
        i2c_clocks_ = 0;
        is_writing_ = false;
    }

    bool step_parallel(traffic::LevelChange change) {
        const std::uint32_t strobe = is_8080(bus_) ? mask_of(Pin::wr) : mask_of(Pin::e, Pin::rw);
        const auto writes = [&](std::uint32_t high) {
            return (high & (strobe | mask_of(Pin::cs))) == (strobe & mask_of(Pin::e));
        };
        is_writing_ = writes(change.after) && (is_writing_ || !writes(change.before));
        return writes(change.before) && !writes(change.after) && change.moved(word_mask(bus_));
    }

    bool step_i2c(traffic::LevelChange change) {
        using Kind = traffic::I2cStep::Kind;
        const bool latches = i2c_.in_transfer() && change.rose(i2c_lines.clock);
        const traffic::I2cStep step = i2c_.step(change);
        i2c_clocks_ = step.kind != Kind::nothing ? 0 : i2c_clocks_ + (latches ? 1 : 0);
        if (step.kind == Kind::start) {
            is_addressed_.reset();
        } else if (step.kind == Kind::byte && !is_addressed_) {
            is_addressed_ = step.byte >> 1 == i2c_address_;
        }
        return latches && change.moved(i2c_lines.data);
    }

    Bus bus_;
    int i2c_address_;
    int word_bits_;
    std::uint32_t high_ = mask_of(Pin::rst, Pin::cs, Pin::wr); ///< Idle, until they are known.
    std::uint32_t seen_ = 0;
    traffic::SpiDecoder spi_{spi_lines, word_bits_};
    traffic::I2cDecoder i2c_{i2c_lines};
    int i2c_clocks_ = 0;               ///< Of the present byte.
    std::optional<bool> is_addressed_; ///< Empty until the address is complete.
    bool is_writing_ = false;
    bool has_select_ = false;
};

} // namespace lcdsim::detail::capture
