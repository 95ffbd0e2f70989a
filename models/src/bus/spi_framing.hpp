// The layer of the SPI buses between bits and words. Pins and word-level callers share it.
#pragma once

#include "bus/checker.hpp"
#include "bus/word_port.hpp"

namespace lcdsim::detail {

/// Finds the level of A0 in each of the three ways that SPI buses carry it.
class SpiFraming {
public:
    SpiFraming(const BusSpec& spec, WordPort& port, Checker& checker);

    [[nodiscard]] int bits_per_word() const { return style_ == Style::ninth_bit ? 9 : 8; }

    [[nodiscard]] const WordPort& port() const { return port_; }

    void word(Time time, unsigned bits, Register a0);
    void deselect(Time time);

    /// Reports a run of stated length that the input left open.
    void finish(Time time);

    void reset();
    void archive(Archive& archive);

private:
    enum class Style : std::uint8_t { a0_pin, ninth_bit, length_prefix };

    void length_prefixed(Time time, std::uint8_t value);
    void end_run(Time time, std::string_view cause);

    Style style_;
    bool expects_length_ = false;
    int data_left_ = 0;
    WordPort& port_;
    Checker& checker_;
};

} // namespace lcdsim::detail
