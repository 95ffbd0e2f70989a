#include "core/decoder.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {
namespace {

using Kind = CommandInfo::Kind;
using Role = Access::Role;

constexpr Call blank_call;

} // namespace

Decoder::Outcome Decoder::write(Time time, Register reg, std::uint16_t value) {
    const bool is_data = reg == Register::data;
    const bool is_parameter =
        state_ == DecoderState::parameter && is_data == (parameters_ == Parameters::as_data);
    if (value > 0xFF && (is_parameter || (!is_data && !opens_stream(byte(value))))) {
        checker_.report(
            {time, Rule::out_of_range},
            {"the command or parameter {:04X}h has bits in D15 to D8, which are ignored",
             "send commands and parameters in the low byte, with the high byte 0"},
            value);
    }
    if (state_ == DecoderState::parameter) {
        if (is_parameter) {
            return take_parameter(time, byte(value));
        }
        report_unfinished(time, is_data ? "display data came" : "another command came");
    }
    return is_data ? take_data(time, value) : begin_command(time, byte(value));
}

Decoder::Outcome Decoder::begin_command(Time time, std::uint8_t code) {
    ++tally_.words;
    if (!codes_seen_[code]) {
        codes_seen_[code] = true;
        tally_.latest_new_code = time;
    }
    const int page = controller_.instruction_page();
    controller_.begin_command(time, code);
    state_ = DecoderState::idle;
    command_ = controller_.commands().find(page, code);
    call_ = &calls_[executed_call_ == calls_.data() ? 1 : 0];
    *call_ = blank_call;
    call_->code = code;
    received_ = 0;
    unfinished_reported_ = false;

    const int variant = page << 8 | code;
    if (command_ == nullptr) {
        const bool elsewhere = controller_.commands().find(1 - page, code) != nullptr;
        checker_.report({time, Rule::unknown_command, variant}, "{:02X}h is not a command{}", code,
                        elsewhere ? " of the instruction page that is selected"
                                  : controller_.remark_on_unknown(code));
        return {Role::command};
    }
    if (command_->kind == Kind::reserved) {
        checker_.report({time, Rule::reserved_command, variant},
                        "{:02X}h ({}) must not be used; the model ignores it", code,
                        command_->name);
    }
    if (command_->parameters > 0) {
        state_ = DecoderState::parameter;
        return {Role::command, false, command_};
    }
    execute(time);
    return {Role::command, true, command_};
}

Decoder::Outcome Decoder::take_parameter(Time time, std::uint8_t value) {
    call_->parameters[at(received_++)] = value;
    const bool complete = received_ == command_->parameters;
    if (complete) {
        execute(time);
    }
    return {Role::parameter, complete, command_};
}

void Decoder::execute(Time time) {
    const Address before = holder_.defined ? controller_.address() : Address{};
    controller_.execute(time, *command_, *call_);
    count(*command_);
    executed_ = command_;
    executed_call_ = call_;

    const Kind kind = command_->kind;
    state_ = kind == Kind::write_ram  ? DecoderState::ram_write
             : kind == Kind::read_ram ? DecoderState::ram_read
                                      : DecoderState::idle;
    holder_.defined = holder_.defined && kind != Kind::addressing && state_ == DecoderState::idle &&
                      controller_.address() == before;
}

bool Decoder::opens_stream(std::uint8_t code) const {
    const CommandInfo* const row =
        controller_.commands().find(controller_.instruction_page(), code);
    return row != nullptr && (row->kind == Kind::write_ram || row->kind == Kind::read_ram);
}

bool Decoder::accepts(DecoderState stream) const {
    return parameters_ == Parameters::as_commands || state_ == stream ||
           (state_ != DecoderState::parameter && controller_.modifying());
}

Decoder::Outcome Decoder::take_data(Time time, std::uint16_t value) {
    if (!accepts(DecoderState::ram_write)) {
        checker_.report({time, Rule::unexpected_data, call_->code},
                        "data {:02X}h is lost: the last command, {:02X}h, was not waiting for any",
                        value, call_->code);
        return {Role::ignored};
    }
    begin_data();
    stream(time, value);
    return {Role::pixel};
}

bool Decoder::open_stream() {
    const bool opens = state_ != DecoderState::parameter && accepts(DecoderState::ram_write);
    if (opens) {
        begin_data();
    }
    return opens;
}

void Decoder::begin_data() {
    if (state_ != DecoderState::parameter) {
        state_ = DecoderState::ram_write;
    }
    holder_.defined = false;
    controller_.begin_data();
}

Decoder::Outcome Decoder::read_data(Time time, ReadResult& result) {
    if (!accepts(DecoderState::ram_read)) {
        checker_.report({time, Rule::unexpected_data},
                        "data was read without the command that opens DDRAM for reading");
        result = {holder_.value, false};
        return {Role::ignored};
    }
    if (state_ == DecoderState::parameter) {
        report_unfinished(time, "display data was read");
    } else {
        state_ = DecoderState::ram_read;
    }
    result = std::exchange(holder_, controller_.fetch(time));
    return {result.defined ? Role::pixel : Role::dummy};
}

bool Decoder::take_length_prefix(std::uint8_t code) {
    const CommandInfo* const row =
        controller_.commands().find(controller_.instruction_page(), code);
    const bool taken =
        state_ != DecoderState::parameter && row != nullptr && row->kind == Kind::length_prefix;
    if (taken) {
        count(*row);
    }
    return taken;
}

std::string Decoder::explain() const {
    if (executed_ == nullptr) {
        return {};
    }
    const std::string meaning = executed_call_->meaning();
    return fmt::format("{}{}{}", executed_->name, meaning.empty() ? "" : " ", meaning);
}

void Decoder::reset() {
    state_ = DecoderState::idle;
    holder_ = {0, false};
}

void Decoder::finish(Time time) {
    if (state_ == DecoderState::parameter) {
        report_unfinished(time, "the input ended");
    }
}

void Decoder::report_unfinished(Time time, std::string_view cause) {
    if (!std::exchange(unfinished_reported_, true)) {
        checker_.report({time, Rule::missing_parameter, call_->code},
                        "{} when {:02X}h ({}) had {} of its {} parameters", cause, call_->code,
                        command_->name, received_, command_->parameters);
    }
}

void Decoder::archive(Archive& archive) {
    archive.field(state_, DecoderState::idle, DecoderState::ram_read);
    archive.fields(call_->code, unfinished_reported_, holder_.value, holder_.defined);
    archive.bytes(call_->parameters);
    archive.field(received_, 0, max_parameters);
    if (archive.loading()) {
        command_ = controller_.commands().find(controller_.instruction_page(), call_->code);
        executed_ = nullptr;
    }
    archive.require(state_ != DecoderState::parameter ||
                    (command_ != nullptr && received_ < command_->parameters));
}

} // namespace lcdsim::detail
