// The bus master on the pins of the C interface, and a record of what it did.
#pragma once

#include "support/pin_rig.hpp"

#include <lcdsim/lcdsim.h>

namespace lcdsim::test {

/// "--chip ... --bus ...", with noise in DDRAM so that there is something to read and to see.
std::string session_options(const Setup& setup);

/// The one rule that a session breaks: a strobe or a clock is 1 ns short in its last words.
Rule rule_broken_on(Bus bus);

class PinSession final : private detail::Wires {
public:
    struct Change {
        Time time{};
        Pins levels;          ///< What the master drives from then on.
        bool samples = false; ///< It looks at the bus first.
    };

    /// Resets and starts the chip, writes pixels, makes the reads that the bus has, and then
    /// breaks a rule.
    PinSession(const Setup& setup, lcdsim_chip* chip);

    /// The same words and reads on a chip without pins.
    static Values play_words(Rig& rig);

    mutable std::vector<Change> changes;
    mutable Values samples; ///< The data bus or SDA, each time that the master looked.
    Values reads;

private:
    [[nodiscard]] Time now() const override;
    void wait_until(Time time) override;
    void drive(std::uint32_t mask, Pins levels) override;
    [[nodiscard]] Pins sense() const override;

    lcdsim_chip* chip_;
    Bus bus_;
    Pins driven_;
};

} // namespace lcdsim::test
