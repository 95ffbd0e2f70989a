// Plays a traffic on a twin of a chip.
#pragma once

#include "record/traffic.hpp"

#include <lcdsim/chip.hpp>

namespace lcdsim::detail::record {

enum class Pace : std::uint8_t {
    exact,
    hurried, ///< Shortens most pauses, so that the scan does not cost more than the words.
};

class Player {
public:
    /// The twin has the type, straps and Config of `model`. `traffic` must outlive the player.
    Player(const Chip& model, const Traffic& traffic, Pace pace);

    Chip& chip() { return chip_; }

    /// Has the twin act on all inputs before `time`.
    void play_until(Time time);

    /// The same for all that are left.
    void play_to_end();

    /// The same up to and with the next call, which is read only now.
    void play_next_call();

    /// Lets time pass until the glass shows the present state. Later inputs come so much later.
    void settle();

private:
    /// False if no input is left before `time`.
    bool play_next_before(Time time);
    Time chip_time(Time given);

    Chip chip_;
    const Traffic& traffic_;
    Pace pace_;
    std::size_t next_checkpoint_ = 0;
    std::size_t next_sample_ = 0;
    std::size_t next_call_ = 0;
    Time given_{};   ///< The latest time of the traffic,
    Time reached_{}; ///< and that of the twin which stands for it.
    int long_pauses_left_ = 32;
};

} // namespace lcdsim::detail::record
