// Turns any bytes into things that happen to a chip, for the property tests and the fuzzers.
#pragma once

#include <lcdsim/catalog.hpp>

#include <vector>

namespace lcdsim::test {

class Mischief {
public:
    explicit Mischief(std::vector<std::uint8_t> bytes) : bytes_{std::move(bytes)} {}
    Mischief(std::uint32_t seed, std::size_t size);

    [[nodiscard]] bool done() const { return position_ >= bytes_.size(); }
    std::uint8_t next() { return done() ? 0 : bytes_[position_++]; }

    /// A chip, bus and board, as the next bytes choose.
    Chip make_chip();

    /// One deed: pin noise with X and Z, a word on the pins or past them, a wait or a reset.
    void strike(Chip& chip);

    /// A whole command from the chip's table, of one kind or of any.
    void send_command(Chip& chip, std::optional<CommandInfo::Kind> kind = std::nullopt);

    /// Strikes with all the bytes that are left. Throws Error if the chip asks to be woken at once,
    /// which would hang the kernel.
    void strike_until_done(Chip& chip);

    /// Takes in everything that can be looked at.
    static void look_at(const Chip& chip);

private:
    void set(Chip& chip, Pin pin, Level level, Time after);
    void clock_in(Chip& chip, Register reg, std::uint16_t word);

    std::vector<std::uint8_t> bytes_;
    std::size_t position_ = 0;
    std::optional<Pins> pins_;
};

} // namespace lcdsim::test
