// The part of Core that takes words.
#include "core/core.hpp"

namespace lcdsim::detail {
namespace {

constexpr std::size_t pause_after_refusal = 32;

} // namespace

[[gnu::noinline]] std::optional<std::uint16_t> Core::perform(const WordCall& call) {
    using Kind = WordCall::Kind;
    const bool late = call.time < now_;
    std::optional<std::uint16_t> answer;
    advance(call.time);
    if (tape_ != nullptr) {
        tape_->calls.push_back(call);
        tape_ = tape_->is_full() ? nullptr : tape_;
    }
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
    }
    words_.set_late(false);
    plan();
    return answer;
}

// This runs for every word. It only chooses among the next three, and so needs no stack frame.
Time Core::write(Time time, Register reg, std::uint16_t value) {
    if (inlet_ != nullptr || !is_idle_at(time)) {
        return write_fully(time, reg, value);
    }
    return words_.streams(reg) ? stream(time, value & word_mask_)
                               : decode(time, reg, value & word_mask_);
}

[[gnu::noinline]] Time Core::write_fully(Time time, Register reg, std::uint16_t value) {
    close_inlet();
    if (is_idle_at(time) && !words_.streams(reg)) {
        return decode(time, reg, value & word_mask_);
    }
    perform({time, WordCall::Kind::write, reg, value});
    return next_event_;
}

[[gnu::noinline]] Time Core::stream(Time time, std::uint16_t value) {
    now_ = time;
    words_.stream(time, value);
    return next_event_;
}

[[gnu::noinline, gnu::flatten]] Time Core::decode(Time time, Register reg, std::uint16_t value) {
    now_ = time;
    if (words_.write(time, reg, value)) {
        plan();
    }
    return next_event_;
}

void Core::write(Time first, Time pitch, Register reg, const std::uint8_t* words,
                 std::size_t count) {
    close_inlet();
    const std::size_t width = word_mask_ == 0xFF ? 1 : 2;
    pitch = std::clamp(pitch, Time{}, max_time);
    Time time = std::clamp(first, Time{}, max_time);
    while (count > 0) {
        std::size_t run = 1;
        if (reg == Register::data && is_idle_at(time) && words_.open_stream()) {
            // The words that arrive before the next line is latched.
            run = pitch == Time{} ? count
                                  : std::min(count, at((next_work_ - tick - time) / pitch) + 1);
            now_ = time + pitch * static_cast<Time::rep>(run - 1);
            words_.stream_run(std::exchange(time, now_), pitch, words, run);
        } else {
            write(time, reg, width == 2 ? wide_word(words) : *words);
        }
        time = std::min(time + pitch, max_time);
        words += run * width;
        count -= run;
    }
}

void Core::open_inlet(Inlet& inlet) {
    if (!words_.streams(Register::data) || !is_idle_at(now_)) {
        return;
    }
    const bool may_gather = word_mask_ == 0xFF && !ram_lent_;
    inlet.room = may_gather ? std::min(controller_->quiet_words(), inlet.bytes.size()) : 0;
    if (inlet.room == 0) {
        inlet.pause = pause_after_refusal;
        return;
    }
    inlet.latest = now_;
    inlet.until = next_work_;
    inlet_ = &inlet;
    calm_until_ = no_calm;
}

[[gnu::noinline]] void Core::empty_inlet() {
    Inlet& inlet = *std::exchange(inlet_, nullptr);
    inlet.room = 0;
    if (const std::size_t count = std::exchange(inlet.count, 0); count > 0) {
        // These bytes cause no finding, so only the time of the last one matters.
        now_ = inlet.latest;
        words_.stream_run(now_, {}, inlet.bytes.data(), count);
    }
}

void Core::put(Time time, Register reg, std::uint16_t value) {
    move_to(time);
    if (words_.streams(reg)) {
        words_.stream(time, value);
    } else if (words_.write(time, reg, value)) {
        calm_until_ = no_calm;
    }
}

ReadResult Core::get(Time time, Register reg) {
    move_to(time);
    return words_.read(time, reg);
}

} // namespace lcdsim::detail
