#include "record/player.hpp"

#include "inspection/chip_access.hpp"
#include "inspection/settling.hpp"

namespace lcdsim::detail::record {
namespace {

template <typename Input>
Time time_of(const std::vector<Input>& inputs, std::size_t next) {
    return next < inputs.size() ? inputs[next].time : never;
}

} // namespace

Player::Player(const Chip& model, const Traffic& traffic, Pace pace)
    : chip_{ChipAccess::twin(model, model.config())}, traffic_{traffic}, pace_{pace} {}

void Player::play_until(Time time) {
    while (play_next_before(time)) {
    }
    chip_.advance(chip_time(time));
}

void Player::play_to_end() {
    while (play_next_before(never)) {
    }
    chip_.advance(chip_.now() + last_edge_delay);
}

void Player::play_next_call() {
    for (const std::size_t call = next_call_; next_call_ == call && play_next_before(never);) {
    }
}

void Player::settle() {
    chip_.advance(chip_.now() + last_edge_delay);
    chip_.advance(end_of_run(chip_));
    reached_ = chip_.now();
}

bool Player::play_next_before(Time time) {
    const Time checkpoint = time_of(traffic_.checkpoints, next_checkpoint_);
    const Time call = time_of(traffic_.calls, next_call_);
    const Time sample = time_of(traffic_.samples, next_sample_);
    const Time next = std::min(checkpoint, std::min(call, sample));
    if (next >= time) {
        return false;
    }
    const Time now = chip_time(next);
    if (next == checkpoint) {
        ChipAccess::resume(chip_, now, *traffic_.checkpoints[next_checkpoint_++].state);
    } else if (next == call) {
        WordCall moved = traffic_.calls[next_call_++];
        moved.time = now;
        ChipAccess::play(chip_, moved);
    } else {
        chip_.drive(now, traffic_.samples[next_sample_++].pins);
    }
    return true;
}

// The first long pauses stay, since they are the waits of the start-up.
Time Player::chip_time(Time given) {
    constexpr Time above_any_limit = std::chrono::microseconds{20};
    constexpr Time long_pause = std::chrono::milliseconds{1};
    constexpr Time longest_wait = std::chrono::seconds{1};
    Time pause = std::max(given - given_, Time{});
    given_ += pause;
    if (pause > above_any_limit && pace_ == Pace::hurried) {
        const bool stays = pause >= long_pause && long_pauses_left_-- > 0;
        pause = std::min(pause, stays ? longest_wait : above_any_limit);
    }
    return reached_ += pause;
}

} // namespace lcdsim::detail::record
