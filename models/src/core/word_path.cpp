#include "core/word_path.hpp"

#include "figures/spec_figures.hpp"

namespace lcdsim::detail {
namespace {

template <typename Action>
Decoder::Outcome unjudged(Checker& checker, Action action) {
    const Checker::Muted before = checker.mute(Checker::Muted::everything);
    const Decoder::Outcome outcome = action();
    checker.mute(before);
    return outcome;
}

} // namespace

WordPath::WordPath(const Protocol& protocol, const BusSpec& spec, const Config& config,
                   const Time& now, Controller& controller, Panel& panel, History& history,
                   Checker& checker, const Observers& observers)
    : parameters_{protocol.parameters}, panel_{panel}, history_{history}, controller_{controller},
      decoder_{protocol.parameters, controller, checker}, reset_{protocol.early_words, checker},
      spec_{spec}, config_{config}, now_{now}, checker_{checker}, observers_{observers} {
    if (protocol.power_on_reset) {
        // A recording does not show when the power came.
        reset_.set_power_on_reset(config.checks.recorded ? PowerOnReset{}
                                                         : *protocol.power_on_reset);
    }
}

bool WordPath::write(Time time, Register reg, std::uint16_t value) {
    const bool admitted = admit(time);
    if (checker_.end_word() && config_.checks.corrupt_words) {
        value = static_cast<std::uint16_t>(~value & word_mask(spec_.bus));
    }
    const Decoder::Outcome outcome = !admitted      ? Decoder::Outcome{}
                                     : undisturbed_ ? decode_after_upset(time, reg, value)
                                                    : decoder_.write(time, reg, value);
    const bool controls = outcome.executed && outcome.command->kind == CommandInfo::Kind::control;
    if (outcome.role == Access::Role::pixel) {
        panel_.touch();
        history_.begin_drawing(now_);
    } else if (outcome.executed) {
        before_command_.reset();
        if (controls) {
            follow_control(*outcome.command);
        } else if (outcome.command->kind == CommandInfo::Kind::write_ram) {
            history_.begin_drawing(now_);
        } else if (outcome.command->kind == CommandInfo::Kind::read_ram && !spec_.reads_data) {
            report_missing_read(time, Register::data);
        }
    }
    conclude({time, reg, value}, outcome);
    return controls;
}

bool WordPath::admit(Time time) {
    if (!powered_) {
        checker_.report(
            {time, Rule::unpowered},
            {"a word was sent, and lost, while the chip's power was off; a real chip is "
             "then fed through its pins",
             "bring the power back and reset the chip before sending"});
        return false;
    }
    return reset_.settled() || reset_.admit(time);
}

Decoder::Outcome WordPath::decode_after_upset(Time time, Register reg, std::uint16_t value) {
    const auto undisturbed = [&] { return undisturbed_->decoder.write(time, reg, value); };
    if (std::exchange(loses_word_, false)) {
        undisturbed();
        return {};
    }
    const std::uint64_t objections = checker_.muted_count();
    const Decoder::Outcome outcome =
        unjudged(checker_, [&] { return decoder_.write(time, reg, value); });
    if (undisturbed_->was_read && checker_.muted_count() == objections) {
        unjudged(checker_, undisturbed);
    } else {
        undisturbed();
    }
    return outcome;
}

void WordPath::follow_control(const CommandInfo& row) {
    before_command_ = panel_.figures();
    refresh();
    history_.follow_command(now_, row, decoder_.executed_call(), History::Origin::master);
    panel_.check(now_);
}

void WordPath::follow_board(History::Origin origin) {
    refresh(origin);
    history_.follow_board();
}

ReadResult WordPath::read(Time time, Register reg) {
    ReadResult result{0, false};
    Decoder::Outcome outcome;
    if (!can_read(spec_, reg)) {
        report_missing_read(time, reg);
    } else if (powered_ && reg == Register::command) {
        // Polling the status is how an MPU waits for a reset to end.
        const bool busy = reset_.busy(time);
        if (!busy) {
            reset_.admit(time);
        }
        result = {controller_.read_status(time, busy)};
        outcome.role = Access::Role::status;
    } else if (admit(time)) {
        outcome = (undisturbed_ ? undisturbed_->decoder : decoder_).read_data(time, result);
        if (undisturbed_) {
            outcome = unjudged(checker_, [&] { return decoder_.read_data(time, result); });
        }
    }
    if (undisturbed_) {
        undisturbed_->was_read = true;
    }
    conclude({time, reg, result.value, true}, outcome);
    return result;
}

void WordPath::report_missing_read(Time time, Register reg) {
    checker_.report({time, Rule::unexpected_data},
                    {"the chip has no {} read on the {} bus",
                     "leave the read out, and keep a copy of what was written"},
                    reg == Register::command ? "status" : "data", to_string(spec_.bus));
}

std::uint16_t WordPath::peek(Register reg) const {
    if (!can_read(spec_, reg)) {
        return 0;
    }
    return reg == Register::command ? controller_.status(reset_.busy(now_)) : decoder_.holder();
}

void WordPath::conclude(Access&& access, Decoder::Outcome outcome) {
    history_.word_clock().add(access.time);
    allow_streaming();
    if (observers_.accesses.empty()) {
        return;
    }
    const Address address = controller_.address();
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

bool WordPath::words_go_unwatched() const {
    return powered_ && !undisturbed_ && reset_.settled() && observers_.accesses.empty() &&
           !config_.checks.corrupt_words;
}

void WordPath::allow_streaming() {
    streaming_ = decoder_.state() == DecoderState::ram_write && words_go_unwatched();
}

bool WordPath::open_stream() {
    if (!streaming_ && words_go_unwatched() && decoder_.open_stream()) {
        checker_.end_word();
        history_.begin_drawing(now_);
        streaming_ = true;
    }
    return streaming_;
}

void WordPath::change_reset(bool asserted, Time since) {
    notify(observers_.all, &Observer::on_reset, now_, asserted);
    if (asserted) {
        reset_.assert_since(since);
        end_flows(Ending::reset);
        reset_registers();
    } else {
        reset_.release(since, now_);
    }
    allow_streaming();
    refresh();
    if (asserted) {
        history_.follow_reset(now_, SetupWatch::Reset::pin);
    }
}

void WordPath::set_power(bool on) {
    notify(observers_.all, &Observer::on_power, now_, on);
    if (on) {
        reset_.power_on(now_);
    } else {
        reset_.power_off(now_);
        history_.check_power_cut(now_);
        end_flows(Ending::power);
        reset_registers();
    }
    powered_ = on;
    checker_.mute(on ? Checker::Muted::nothing : Checker::Muted::pins);
    allow_streaming();
    refresh();
    if (!on) {
        history_.follow_reset(now_, SetupWatch::Reset::power);
        lose_ram();
    }
}

void WordPath::lose_ram() {
    controller_.lose_ram();
    panel_.touch();
    history_.follow_ram(now_);
}

void WordPath::end_flows(Ending ending) {
    (undisturbed_ ? *undisturbed_->controller : controller_).end(now_, ending);
}

void WordPath::reset_registers() {
    controller_.reset();
    decoder_.reset();
    if (undisturbed_) {
        undisturbed_->controller->reset();
        undisturbed_->decoder.reset();
    }
    if (!loses_word_) {
        undisturbed_.reset();
    }
}

void WordPath::strike(Upset upset) {
    if (!undisturbed_) {
        undisturbed_ = std::make_unique<Undisturbed>(parameters_, controller_, decoder_, checker_);
    }
    if (upset.kind == Upset::Kind::lose_word) {
        loses_word_ = true;
    } else if (upset.kind != Upset::Kind::command) {
        const bool loses_power = upset.kind == Upset::Kind::power_loss;
        controller_.reset();
        decoder_.reset();
        refresh_after_upset();
        history_.follow_reset(now_,
                              loses_power ? SetupWatch::Reset::power : SetupWatch::Reset::pin);
        if (loses_power) {
            lose_ram();
        }
    } else if (powered_ && !reset_.busy(now_)) {
        // The master gets no coverage for it.
        const std::vector<std::uint64_t> counts = decoder_.counts();
        const Decoder::Outcome outcome =
            unjudged(checker_, [&] { return decoder_.write(now_, Register::command, upset.code); });
        decoder_.counts() = counts;
        refresh_after_upset();
        if (outcome.executed) {
            history_.follow_command(now_, *outcome.command, decoder_.executed_call(),
                                    History::Origin::surroundings);
        }
    }
    allow_streaming();
}

void WordPath::set_reset_unknown(bool unknown) {
    reset_.set_unknown(unknown);
    panel_.set_reset_unknown(unknown);
}

void WordPath::configure_panel() {
    panel_.setup().faults.clear();
    controller_.configure(panel_.setup());
    panel_.update(now_, reset_.asserted() || !powered_);
}

void WordPath::refresh(History::Origin origin) {
    configure_panel();
    history_.follow(now_, powered_, origin);
}

// A fault that the upset itself leaves standing is not the master's.
void WordPath::refresh_after_upset() {
    const Checker::Muted before = checker_.mute(Checker::Muted::everything);
    configure_panel();
    checker_.mute(before);
    history_.follow(now_, powered_, History::Origin::surroundings);
}

void WordPath::begin() {
    follow_board(History::Origin::surroundings);
    before_command_.reset();
    allow_streaming();
}

std::string WordPath::explain() const {
    return decoder_.explain() + (before_command_ ? panel_.changes_since(*before_command_) : "");
}

void WordPath::finish() {
    (undisturbed_ ? undisturbed_->decoder : decoder_).finish(now_);
    end_flows(Ending::input);
}

void WordPath::archive(Archive& archive) {
    decoder_.archive(archive);
    reset_.archive(archive);
    bool was_upset = undisturbed_ != nullptr;
    if (archive.has_format(3)) {
        archive.fields(powered_, loses_word_, was_upset);
    } else {
        powered_ = true;
        loses_word_ = was_upset = false;
    }
    if (archive.loading()) {
        checker_.mute(powered_ ? Checker::Muted::nothing : Checker::Muted::pins);
        undisturbed_ =
            was_upset ? std::make_unique<Undisturbed>(parameters_, controller_, decoder_, checker_)
                      : nullptr;
    }
    if (was_upset) {
        undisturbed_->archive(archive);
    }
}

} // namespace lcdsim::detail
