// Follows the words of a capture, for what only a replay can get wrong about them.
#pragma once

#include "capture/level_follower.hpp"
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
        : bus_{spec.bus}, is_spi_{!is_parallel(bus_) && bus_ != Bus::i2c},
          i2c_address_{spec.i2c_address}, word_bits_{spi_word_bits(spec)} {}

    /// Takes the levels of the next time stamp. Tells whether data changed with its latching edge.
    bool step(Pins pins) {
        const traffic::LevelChange change = levels_.follow(pins);
        if ((change.before & change.after & mask_of(Pin::rst)) == 0) {
            restart();
            return false;
        }
        return is_spi_            ? step_spi(change)
               : bus_ == Bus::i2c ? step_i2c(change)
                                  : step_parallel(change);
    }

    /// Whether a word for the chip has begun, and is not complete.
    [[nodiscard]] bool is_inside_word() const {
        // A single clock may lead up to a STOP, or be the return to idle of SPI without a select.
        return is_writing_ || spi_.pending_bits() > (has_select_ ? 0 : 1) ||
               (i2c_.pending_clocks() > 1 && is_addressed_.value_or(true));
    }

private:
    static constexpr traffic::SpiLines spi_lines{mask_of(Pin::scl), 0, mask_of(Pin::cs)};
    static constexpr traffic::I2cLines i2c_lines{mask_of(Pin::scl), mask_of(Pin::sda)};

    void restart() {
        spi_ = traffic::SpiDecoder{spi_lines, word_bits_};
        i2c_ = traffic::I2cDecoder{i2c_lines};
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

    bool step_spi(traffic::LevelChange change) {
        if (change.moved(mask_of(Pin::cs))) {
            has_select_ = true;
        }
        return spi_.step(change).bit && change.moved(mask_of(Pin::sda));
    }

    bool step_i2c(traffic::LevelChange change) {
        using Kind = traffic::I2cStep::Kind;
        const bool latches = i2c_.in_transfer() && change.rose(i2c_lines.clock);
        const traffic::I2cStep step = i2c_.step(change);
        if (step.kind == Kind::start) {
            is_addressed_.reset();
        } else if (step.kind == Kind::byte && !is_addressed_) {
            is_addressed_ = step.byte >> 1 == i2c_address_;
        }
        return latches && change.moved(i2c_lines.data);
    }

    Bus bus_;
    bool is_spi_;
    int i2c_address_;
    int word_bits_;
    LevelFollower levels_{mask_of(Pin::rst, Pin::cs, Pin::wr)}; // An idle bus.
    bool has_select_ = false;
    traffic::SpiDecoder spi_{spi_lines, word_bits_};
    traffic::I2cDecoder i2c_{i2c_lines};
    std::optional<bool> is_addressed_; ///< Empty until the address is complete.
    bool is_writing_ = false;
};

} // namespace lcdsim::detail::capture
