// Reads SPI and I2C from the levels of up to 32 lines, without a chip and without timing checks.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

namespace lcdsim::detail::traffic {

/// The bit of one line in a mask of levels; 0 for a line that is absent, and so always low.
using Line = std::uint32_t;

/// The lines that were high before one time stamp, and those that are high after it.
struct LevelChange {
    std::uint32_t before = 0;
    std::uint32_t after = 0;

    [[nodiscard]] bool was_high(Line line) const { return (before & line) != 0; }
    [[nodiscard]] bool is_high(Line line) const { return (after & line) != 0; }
    [[nodiscard]] bool moved(Line line) const { return ((before ^ after) & line) != 0; }
    [[nodiscard]] bool rose(Line line) const { return moved(line) && is_high(line); }
    [[nodiscard]] bool fell(Line line) const { return moved(line) && was_high(line); }
    [[nodiscard]] LevelChange inverted(Line lines) const { return {before ^ lines, after ^ lines}; }
};

struct SpiLines {
    Line clock = 0;
    Line data = 0;
    Line select = 0; ///< Active low.
};

/// What one time stamp did on an SPI bus, in this order.
struct SpiStep {
    bool selects = false;
    std::optional<int> bit;            ///< The place in its word of a bit that was taken, from 0.
    std::optional<std::uint16_t> word; ///< The word that this bit completed.
    bool deselects = false;
    int cut_bits = 0; ///< The bits of a word that the deselection cut off.
};

/// As the chips do, it takes the data from before a rising edge, also at an edge of the select.
class SpiDecoder {
public:
    SpiDecoder(SpiLines lines, int word_bits) : lines_{lines}, word_bits_{word_bits} {}

    SpiStep step(LevelChange change) {
        SpiStep step;
        step.selects = change.fell(lines_.select);
        step.deselects = change.rose(lines_.select);
        if (change.rose(lines_.clock) && (step.deselects || !change.is_high(lines_.select))) {
            value_ = value_ << 1 | (change.was_high(lines_.data) ? 1U : 0U);
            step.bit = count_++;
            if (count_ == word_bits_) {
                step.word = static_cast<std::uint16_t>(std::exchange(value_, 0));
                count_ = 0;
            }
        }
        if (step.deselects) {
            step.cut_bits = std::exchange(count_, 0);
            value_ = 0;
        }
        return step;
    }

    /// How many bits of the next word have come.
    [[nodiscard]] int pending_bits() const { return count_; }

private:
    SpiLines lines_;
    int word_bits_;
    int count_ = 0;
    unsigned value_ = 0;
};

struct I2cLines {
    Line clock = 0;
    Line data = 0;
};

/// What one time stamp did on an I2C bus.
struct I2cStep {
    enum class Kind : std::uint8_t { nothing, start, byte, stop };

    Kind kind = Kind::nothing;
    std::uint8_t byte = 0;
    bool acknowledged = false;
    int cut_bits = 0; ///< The bits of a byte that this START or STOP cut off.
};

/// Clocks outside a transfer, as in a bus clear, give nothing.
class I2cDecoder {
public:
    explicit I2cDecoder(I2cLines lines) : lines_{lines} {}

    I2cStep step(LevelChange change) {
        constexpr int byte_clocks = 9;
        I2cStep step;
        if (change.moved(lines_.data) && change.was_high(lines_.clock) &&
            change.is_high(lines_.clock)) {
            started_ = change.fell(lines_.data);
            step.kind = started_ ? I2cStep::Kind::start : I2cStep::Kind::stop;
            // The last clock only leads up to the START or STOP.
            step.cut_bits = clocks_ > 0 ? clocks_ - 1 : 0;
            clocks_ = 0;
        } else if (started_ && change.rose(lines_.clock)) {
            value_ = value_ << 1 | (change.was_high(lines_.data) ? 1U : 0U);
            if (++clocks_ == byte_clocks) {
                step.kind = I2cStep::Kind::byte;
                step.byte = static_cast<std::uint8_t>(value_ >> 1);
                step.acknowledged = (value_ & 1U) == 0;
                clocks_ = 0;
            }
        }
        return step;
    }

    /// How many clocks of the next byte have come.
    [[nodiscard]] int pending_clocks() const { return clocks_; }

    /// Whether a START has come, and no STOP since.
    [[nodiscard]] bool in_transfer() const { return started_; }

private:
    I2cLines lines_;
    bool started_ = false;
    int clocks_ = 0;
    unsigned value_ = 0;
};

} // namespace lcdsim::detail::traffic
