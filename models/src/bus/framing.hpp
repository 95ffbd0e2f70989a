// The layer of the serial buses between bits and words. Pins and word-level callers share it.
#pragma once

#include "bus/checker.hpp"
#include "bus/word_port.hpp"

#include <optional>

namespace lcdsim::detail {

/// Finds the level of A0 in each of the three ways that SPI buses carry it.
class SpiFraming {
public:
    SpiFraming(const BusSpec& spec, WordPort& port, Checker& checker);

    [[nodiscard]] int bits_per_word() const { return style_ == Style::ninth_bit ? 9 : 8; }

    void word(Time time, unsigned bits, Register a0);
    void deselect(Time time);
    void reset();
    void archive(Archive& archive);

private:
    enum class Style : std::uint8_t { a0_pin, ninth_bit, length_prefix };

    void length_prefixed(Time time, std::uint8_t value);

    Style style_;
    bool expects_length_ = false;
    int data_left_ = 0;
    WordPort& port_;
    Checker& checker_;
};

/// Addressing and the Co/A0 control bytes of an I2C slave.
class I2cFraming {
public:
    I2cFraming(const BusSpec& spec, WordPort& port) : spec_{spec}, port_{port} {}

    void start() {
        phase_ = Phase::address;
        history_ = std::max(history_, History::started);
    }
    void stop() { phase_ = Phase::idle; }

    /// Returns whether the byte is acknowledged.
    bool write(Time time, std::uint8_t value);

    /// Empty unless the slave is transmitting.
    std::optional<std::uint8_t> read(Time time);

    /// Whether the traffic is, or may yet turn out to be, meant for this slave.
    [[nodiscard]] bool listening() const { return phase_ != Phase::idle; }
    [[nodiscard]] bool transmitting() const { return phase_ == Phase::transmit; }

    /// Reports traffic that never reached this slave, which would otherwise pass in silence.
    void finish(Time time, Checker& checker);

    void reset();
    void archive(Archive& archive);

private:
    enum class Phase : std::uint8_t { idle, address, control, one_word, stream, transmit };

    /// The furthest that any transfer has come.
    enum class History : std::uint8_t { silent, started, other_address, accounted_for };

    [[nodiscard]] Phase after_address(std::uint8_t value);

    Phase phase_ = Phase::idle;
    Register register_ = Register::command;
    History history_ = History::silent;
    std::uint8_t other_address_ = 0;
    const BusSpec& spec_;
    WordPort& port_;
};

} // namespace lcdsim::detail
