// The part of Core that takes whole words.
#include "core/core.hpp"

namespace lcdsim::detail {

std::optional<std::uint16_t> Core::perform(const WordCall& call) {
    const bool late = call.time < now_;
    if (word_is_fast(call.time)) {
        now_ = call.time;
    } else {
        catch_up(call.time);
    }
    tell_listeners(&InputListener::on_call, call);
    return carry_out(call, late);
}

std::optional<std::uint16_t> Core::carry_out(const WordCall& call, bool late) {
    using Kind = WordCall::Kind;
    std::optional<std::uint16_t> answer;
    words_.set_late(late);
    switch (call.kind) {
    case Kind::set_reset: change_reset(call.value != 0, now_); break;
    case Kind::write: put(now_, call.reg, call.value & word_mask_); break;
    case Kind::read: answer = get(now_, call.reg).value; break;
    case Kind::spi_write: spi_.word(now_, call.value, call.reg); break;
    case Kind::spi_deselect: spi_.deselect(now_); break;
    case Kind::i2c_start: i2c_.start(now_); break;
    case Kind::i2c_write: answer = i2c_.write(now_, byte(call.value)); break;
    case Kind::i2c_read: answer = i2c_.read(now_); break;
    case Kind::i2c_stop: i2c_.stop(now_); break;
    case Kind::set_power: change_power(call.value != 0); break;
    case Kind::strike: strike(call.upset()); break;
    }
    words_.set_late(false);
    if (!word_is_fast(now_)) {
        plan();
    }
    return answer;
}

Time Core::write(Time time, Register reg, std::uint16_t value) {
    const CallGate::Call gated{gate_};
    const WordCall call{time, WordCall::Kind::write, reg, value};
    if (!word_is_fast(time)) {
        perform(call);
        return next_event_;
    }
    now_ = time;
    tell_listeners(&InputListener::on_call, call);
    if (words_.streams(call.reg)) {
        words_.stream(call.time, call.value & word_mask_);
    } else if (words_.write(call.time, call.reg, call.value & word_mask_)) {
        plan();
    }
    return next_event_;
}

void Core::write(Burst burst) {
    if (burst.count == 0) {
        return;
    }
    const Time pitch = burst.pitch = std::clamp(burst.pitch, Time{}, max_time);
    Time time = burst.first = std::clamp(burst.first, Time{}, max_time);
    advance(time);
    tell_listeners(&InputListener::on_burst, burst);

    in_burst_ = true;
    const std::size_t width = word_mask_ == 0xFF ? 1 : 2;
    while (burst.count > 0) {
        if (time >= fast_words_until_) {
            advance(time);
        }
        std::size_t run = 1;
        if (burst.reg == Register::data && word_is_fast(time) && words_.open_stream()) {
            // The words that arrive before the next line is latched.
            run = pitch == Time{}
                      ? burst.count
                      : std::min(burst.count, at((fast_words_until_ - tick - time) / pitch) + 1);
            now_ = time + pitch * static_cast<Time::rep>(run - 1);
            words_.stream_run(std::exchange(time, now_), pitch, burst.words, run);
        } else {
            const bool late = time < now_;
            catch_up(time);
            const std::uint16_t word = width == 2 ? wide_word(burst.words) : *burst.words;
            carry_out({time, WordCall::Kind::write, burst.reg, word}, late);
        }
        time = std::min(time + pitch, max_time);
        burst.words += run * width;
        burst.count -= run;
    }
    in_burst_ = false;
    if (!ties_.injections.empty()) {
        plan();
    }
}

void Core::put(Time time, Register reg, std::uint16_t value) {
    if (time < fast_edges_until_) {
        now_ = std::max(now_, time);
    } else {
        move_to(time);
    }
    if (words_.streams(reg)) {
        words_.stream(time, value);
    } else if (words_.write(time, reg, value)) {
        close_fast_paths();
    }
}

ReadResult Core::get(Time time, Register reg) {
    move_to(time);
    return words_.read(time, reg);
}

void Core::change_reset(bool asserted, Time since) {
    if (asserted != words_.in_reset()) {
        close_fast_paths();
        words_.change_reset(asserted, since);
        floating_.follow_reset(now_, asserted);
        receiver_->reset();
        spi_.reset();
        i2c_.reset();
    }
}

void Core::change_power(bool on) {
    if (on != words_.powered()) {
        close_fast_paths();
        words_.set_power(on);
        receiver_->reset();
        spi_.reset();
        i2c_.reset();
    }
}

} // namespace lcdsim::detail
