// The way of a word from a receiver or a caller, past the reset rules, to the decoder.
#include "core/core.hpp"

#include <algorithm>

namespace lcdsim::detail {

void Core::write_in_full(Time time, Register reg, std::uint16_t value) {
    act(time, [&] { put(now_, reg, static_cast<std::uint16_t>(value & word_mask(spec_.bus))); });
}

void Core::write(Time first, Time pitch, Register reg, const std::uint8_t* words,
                 std::size_t count) {
    const std::size_t width = at(word_bits(spec_.bus) / 8);
    const auto word = [&](std::size_t n) -> std::uint16_t {
        return width == 2 ? wide_word(words + 2 * n) : words[n];
    };
    pitch = std::clamp(pitch, Time{}, max_time);
    Time time = std::clamp(first, Time{}, max_time);
    for (std::size_t done = 0; done < count; ++done) {
        if (reg == Register::data && streams_at(time)) {
            // All but the last of the words that arrive before the next line is latched.
            const std::size_t rest = count - done - 1;
            const std::size_t run =
                pitch == Time{} ? rest : std::min(rest, at((next_work_ - tick - time) / pitch));
            controller_->store_run(time, pitch, words + done * width, run);
            done += run;
            time += pitch * static_cast<Time::rep>(run);
        }
        write(time, reg, word(done));
        time = std::min(time + pitch, max_time);
    }
}

void Core::put(Time time, Register reg, std::uint16_t value) {
    move_to(time);
    if (streaming_ && reg == Register::data) {
        stream(time, value);
        return;
    }
    const bool admitted = reset_.admit(time);
    if (checker_.end_word() && config_.checks.corrupt_words) {
        value = static_cast<std::uint16_t>(~value & word_mask(spec_.bus));
    }
    const Decoder::Outcome outcome =
        admitted ? decoder_.write(time, reg, value) : Decoder::Outcome{};
    if (outcome.role == Access::Role::pixel) {
        panel_.touch();
    } else if (outcome.executed) {
        before_command_ = panel_.figures();
        if (outcome.command->kind == CommandInfo::Kind::control) {
            refresh();
            panel_.check(now_);
        }
    }
    conclude_word({time, reg, value}, outcome);
}

std::uint16_t Core::read(Time time, Register reg) {
    ReadResult result;
    act(time, [&] { result = get(now_, reg); });
    return result.value;
}

ReadResult Core::get(Time time, Register reg) {
    move_to(time);
    ReadResult result{0, false};
    Decoder::Outcome outcome;
    const bool is_status = reg == Register::command;
    if (!(is_status ? spec_.reads_status : spec_.reads_data)) {
        checker_.report({time, Rule::unexpected_data}, "the chip has no {} read on the {} bus",
                        is_status ? "status" : "data", to_string(spec_.bus));
    } else if (is_status) {
        // Polling the status is how an MPU waits for a reset to end.
        const bool busy = reset_.busy(time);
        if (!busy) {
            reset_.admit(time);
        }
        result = {controller_->status(busy)};
        outcome.role = Access::Role::status;
    } else if (reset_.admit(time)) {
        outcome = decoder_.read_data(time, result);
    }
    conclude_word({time, reg, result.value, true}, outcome);
    return result;
}

std::uint16_t Core::peek(Register reg) const {
    if (reg == Register::command) {
        return spec_.reads_status ? controller_->status(reset_.busy(now_)) : 0;
    }
    return spec_.reads_data ? decoder_.holder() : 0;
}

void Core::conclude_word(Access access, const Decoder::Outcome& outcome) {
    allow_streaming();
    if (observers_.accesses.empty()) {
        return;
    }
    const Address address = controller_->address();
    access.role = outcome.role;
    access.command = outcome.command != nullptr ? outcome.command->name : std::string_view{};
    access.executed = outcome.executed;
    // A chip that obeys early words has left its reset state for them.
    const bool decoded =
        outcome.role != Access::Role::ignored && outcome.role != Access::Role::status;
    access.state = !decoded && reset_.busy(access.time) ? DecoderState::reset : decoder_.state();
    access.column = address.column;
    access.row = address.row;
    notify(observers_.accesses, &Observer::on_access, access);
}

void Core::allow_streaming() {
    streaming_ = decoder_.state() == DecoderState::ram_write && reset_.settled() &&
                 observers_.accesses.empty() && !config_.checks.corrupt_words;
}

bool Core::is_length_prefix(std::uint8_t code) const { return decoder_.is_length_prefix(code); }

std::string Core::explain() const {
    return decoder_.explain() + panel_.changes_since(before_command_);
}

std::size_t Core::poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count) {
    std::vector<std::uint8_t>& ram = controller_->ram();
    offset = std::min(offset, ram.size());
    count = std::min(count, ram.size() - offset);
    std::copy_n(bytes, count, ram.data() + offset);
    panel_.touch();
    return count;
}

} // namespace lcdsim::detail
