// Word-level SPI and I2C, for adapters to a platform's own serial sockets.
#pragma once

#include <lcdsim/word_device.hpp>

#include <cstdint>
#include <memory>
#include <optional>

namespace lcdsim {

/// What SpiTarget and I2cTarget share. No member calls wait(). Those that take a `delay` add the
/// time of their clocks to it; the others begin at the kernel's time.
class SerialTarget : public WordDevice {
public:
    /// States the clock rate, which each word from now on checks against the limits. With 0, as at
    /// the start, Checks::serial_hz counts, and without that words are untimed. Throws Error unless
    /// it is 0 or from 1 Hz to 1 THz.
    void set_clock(double hz);

    /// For senders that let no time pass for a word, or that have waited already: the clock is
    /// checked, but a word is latched at `delay`, which comes back unchanged.
    void set_keep_delay(bool keep) { keep_delay_ = keep; }

protected:
    SerialTarget(const sc_core::sc_module_name& name, Chip chip);

    /// Adds so many clocks to `delay`, and returns the time at their end.
    Time add_clocks(int clocks, sc_core::sc_time& delay) const;

    /// Checks the stated clock for a word that ends at `time`.
    void check_clock(Time time);

    void archive_target(detail::Archive& archive) override;

private:
    /// Zero for untimed words.
    [[nodiscard]] Time period() const;

    Time period_{};
    bool keep_delay_ = false;
};

/// A chip on Bus::spi4 or Bus::spi3. It starts out selected, so select edges may be left out.
class SpiTarget : public SerialTarget {
public:
    /// Throws Error if the chip is on another bus.
    SpiTarget(const sc_core::sc_module_name& name, Chip chip);
    ~SpiTarget() override;

    // Either may stay unbound. A signal changes only when its writer yields to the kernel, so a
    // caller that runs ahead should use select() and set_a0() instead.
    Input<bool> cs_n{"cs_n"};
    Input<bool> a0{"a0"};

    /// Asserts or releases the chip select. Releasing it drops a word that is not complete.
    void select(bool selected, const sc_core::sc_time& offset = sc_core::SC_ZERO_TIME);

    /// The level of A0 for the words that follow, while `a0` is unbound. It starts low.
    void set_a0(bool level) { a0_level_ = level; }

    /// How many bits a write() shifts; at the start, one word of the chip. They need not line up
    /// with its words. Throws Error unless it is from 1 to 32.
    void set_frame_bits(int bits);

    /// Shifts in one frame, the most significant bit first.
    void write(std::uint32_t frame, sc_core::sc_time& delay);
    void write(std::uint32_t frame);

private:
    struct PinWatches;

    void on_reset_edge() override { shifted_bits_ = 0; }
    void archive_target(detail::Archive& archive) override;
    void follow_pins();
    void sample_pins(Time start);
    PinWatches& watches();

    std::unique_ptr<PinWatches> watches_;
    int word_bits_;
    int frame_bits_;
    std::uint64_t shifted_ = 0;
    int shifted_bits_ = 0;
    bool selected_ = true;
    bool a0_level_ = false;
};

/// A chip on Bus::i2c.
class I2cTarget : public SerialTarget {
public:
    /// Throws Error if the chip is on another bus.
    I2cTarget(const sc_core::sc_module_name& name, Chip chip);

    /// A START or repeated START, and the address byte: seven bits, then 1 to read. Returns whether
    /// the chip acknowledges.
    bool start(std::uint8_t address_byte, sc_core::sc_time& delay);
    bool start(std::uint8_t address_byte);

    /// A control byte or a word. Returns whether the chip acknowledges.
    bool write(std::uint8_t byte, sc_core::sc_time& delay);
    bool write(std::uint8_t byte);

    /// Empty unless the chip was addressed for reading.
    std::optional<std::uint8_t> read(sc_core::sc_time& delay);
    std::optional<std::uint8_t> read();

    /// A STOP, which ends the transfer.
    void stop(const sc_core::sc_time& offset = sc_core::SC_ZERO_TIME);

private:
    void archive_target(detail::Archive& archive) override;
};

} // namespace lcdsim
