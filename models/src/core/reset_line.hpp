// The reset pulse, the recovery after it, and what they do to words.
#pragma once

#include "bus/checker.hpp"

namespace lcdsim::detail {

/// What becomes of a word that arrives after the pulse but before the recovery time is over.
enum class EarlyWords : std::uint8_t { lost, obeyed };

/// Of a chip that resets itself when the power comes, and so needs no pulse.
struct PowerOnReset {
    Time length{};
    Time least_off{}; ///< The power must have been off for longer than this.
};

class ResetLine {
public:
    ResetLine(EarlyWords early_words, Checker& checker)
        : early_words_{early_words}, checker_{checker} {}

    /// While set, the times given are later than the true ones, so no interval is judged by them.
    void set_late(bool late) { late_ = late; }

    void set_power_on_reset(PowerOnReset own) { power_on_reset_ = own; }

    /// `since` is long_ago for a pulse whose beginning was not seen.
    void assert_since(Time since);

    /// The pin rose at some moment from `earliest` to `time`.
    void release(Time earliest, Time time);

    /// A pulse that is under way counts from here, and any earlier one not at all.
    void power_on(Time time);
    void power_off(Time time) { power_changed_ = late_ ? long_ago : time; }

    /// While set, the pin is X or Z, and counts as the level that it had before.
    void set_unknown(bool unknown) { unknown_ = unknown; }

    [[nodiscard]] bool asserted() const { return phase_ == Phase::asserted; }

    /// Whether admit() has nothing more to check.
    [[nodiscard]] bool settled() const { return phase_ == Phase::settled; }

    /// Whether the status byte shows a reset in progress.
    [[nodiscard]] bool busy(Time time) const;

    /// Checks a word against the reset rules, and returns whether the chip takes it.
    bool admit(Time time);

    void archive(Archive& archive);

private:
    enum class Phase : std::uint8_t { never_reset, asserted, recovering, settled };

    EarlyWords early_words_;
    Checker& checker_;
    std::optional<PowerOnReset> power_on_reset_;
    Time power_changed_{};
    Phase phase_ = Phase::never_reset;
    Time edge_ = long_ago;
    bool late_ = false;
    bool unknown_ = false;
};

} // namespace lcdsim::detail
