#include "waveform/signal_source.hpp"

#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail {
namespace {

using Scope = Signal::Scope;
using Kind = Signal::Kind;

constexpr int counter_bits = 16;

// No vector may be a multiple of 32 bits wide: SystemC 2.3 then shifts a word by its whole width,
// which is undefined, in sc_lv_base::clean_tail().
constexpr int frame_bits = 31;

/// By how much the spike filter of I2C can delay a call.
constexpr Time longest_lag = std::chrono::nanoseconds{50} + tick;

/// Holds the name of any role, state or rule.
constexpr std::size_t short_text = 20;

/// An odd number of characters, for the same reason.
constexpr int text_bits(std::size_t characters) { return 8 * static_cast<int>(characters | 1U); }

std::size_t longest_command_name(const Chip& chip) {
    std::size_t longest = short_text;
    for (const CommandInfo& command : chip.type().commands()) {
        longest = std::max(longest, command.name.size());
    }
    return longest;
}

std::string_view role_name(const Access& access) {
    switch (access.role) {
    case Access::Role::command: return "command";
    case Access::Role::parameter: return "parameter";
    case Access::Role::pixel: return access.is_read ? "pixel-read" : "pixel";
    case Access::Role::dummy: return "dummy-read";
    case Access::Role::status: return "status";
    case Access::Role::ignored: break;
    }
    return "ignored";
}

std::string identifier(Rule rule) {
    std::string name{to_string(rule)};
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
}

bool has_pad(const Geometry& geometry, Pad pad) {
    const int count = pad.kind == Pad::Kind::seg   ? geometry.segs
                      : pad.kind == Pad::Kind::com ? geometry.coms
                                                   : geometry.rows() - geometry.coms;
    return pad.number >= 0 && pad.number < count;
}

} // namespace

std::optional<Time> measured_interval(const Finding& finding, const Violation& violation) {
    const Time length = violation.to - violation.from;
    // A word that is lost inside a reset breaks the recovery time without any interval.
    if (!is_timing(finding.rule) || (finding.rule == Rule::reset_recovery && length == Time{})) {
        return std::nullopt;
    }
    return length;
}

// No name here may be that of a pin, or replay would not know which signal to take.
SignalSource::SignalSource(Chip& chip, const Choice& choice) : Tap{chip}, now_{chip.now()} {
    if (choice.pins) {
        add_pins(chip);
    }
    latched_ = add(Scope::word, "latched", Kind::event);
    value_ = add(Scope::word, "value", Kind::bits, word_bits(chip.bus_spec().bus));
    role_.signal = add(Scope::word, "role", Kind::text, text_bits(short_text));
    command_.signal =
        add(Scope::word, "command", Kind::text, text_bits(longest_command_name(chip)));

    in_reset_ = add(Scope::decoder, "in_reset", Kind::bits);
    state_.signal = add(Scope::decoder, "state", Kind::text, text_bits(short_text));
    column_ = add(Scope::decoder, "column", Kind::number, counter_bits);
    row_ = add(Scope::decoder, "row", Kind::number, counter_bits);

    marker_ = add(Scope::findings, "marker", Kind::event);
    rule_.signal = add(Scope::findings, "rule", Kind::text, text_bits(short_text));
    injected_ = add(Scope::findings, "injected", Kind::event);
    upset_.signal = add(Scope::findings, "upset", Kind::text, text_bits(short_text));
    if (choice.rules) {
        add_rules(chip);
    }

    frame_ = add(Scope::scan, "frame", Kind::number, frame_bits);
    line_ = add(Scope::scan, "line", Kind::number, counter_bits);
    polarity_ = add(Scope::scan, "polarity", Kind::bits);
    powered_ = add(Scope::supply, "powered", Kind::bits);
    v0_ = add(Scope::supply, "v0", Kind::volts);
    add_pads(chip, choice.pads);
}

SignalId SignalSource::add(Scope scope, std::string name, Kind kind, int width) {
    table_.signals.push_back({scope, std::move(name), kind, width});
    values_.emplace_back();
    return static_cast<SignalId>(values_.size() - 1);
}

void SignalSource::add_pins(const Chip& chip) {
    const std::uint32_t used = chip.used_pins();
    for (int bit = static_cast<int>(Pin::rst); bit < pin_count; ++bit) {
        const auto pin = static_cast<Pin>(bit);
        if ((used & Pins::mask(pin)) != 0) {
            pin_signals_[static_cast<std::size_t>(bit)] =
                add(Scope::bus, std::string{to_string(pin)}, Kind::bits);
            shown_pins_ |= Pins::mask(pin);
        }
    }
    if (const Bus bus = chip.bus_spec().bus; is_parallel(bus)) {
        const int width = word_bits(bus);
        data_ = add(Scope::bus, "d", Kind::bits, width);
        shown_pins_ |= (1U << width) - 1;
    }
}

void SignalSource::add_rules(const Chip& chip) {
    for (const Rule rule : timing_rules(chip.bus_spec())) {
        intervals_[at(rule)] = {
            add(Scope::intervals, identifier(rule) + "_ns", Kind::nanoseconds),
            add(Scope::intervals, identifier(rule) + "_limit_ns", Kind::nanoseconds)};
    }
    first_rule_ = static_cast<SignalId>(values_.size());
    for (std::size_t rule = 0; rule < rule_count; ++rule) {
        add(Scope::rules, identifier(static_cast<Rule>(rule)), Kind::event);
    }
}

void SignalSource::add_pads(const Chip& chip, const std::vector<Pad>& pads) {
    const Geometry geometry = chip.geometry();
    std::vector<bool> taken(geometry.pad_count());
    for (const Pad pad : pads) {
        if (!has_pad(geometry, pad)) {
            throw Error{fmt::format("the {} has no pad {}; it has seg0-{}, com0-{}{}",
                                    chip.type().name(), to_string(pad), geometry.segs - 1,
                                    geometry.coms - 1, geometry.has_icon ? " and coms" : "")};
        }
        const std::size_t index = geometry.index(pad);
        if (!taken[index]) {
            taken[index] = true;
            pads_.push_back(
                {add(Scope::pads, to_string(pad), Kind::volts), static_cast<std::uint32_t>(index)});
        }
    }
}

Interests SignalSource::interests() const {
    Interests wanted;
    wanted.pins = shown_pins_ != 0;
    wanted.accesses = true;
    wanted.lines = true;
    wanted.pads = !pads_.empty();
    return wanted;
}

void SignalSource::on_pins(Time time, Pins pins) {
    follow_pins(time, pins, [this](auto list) {
        list([this](SignalId signal, Value value) { change(now_, signal, value); });
    });
}

void SignalSource::on_reset(Time time, bool asserted) {
    reach(time);
    set_number(in_reset_, asserted ? 1 : 0);
    set_text(state_, to_string(asserted ? DecoderState::reset : DecoderState::idle));
    forget_decoder();
}

void SignalSource::on_power(Time time, bool on) {
    reach(time);
    set_number(powered_, on ? 1 : 0);
    set_text(state_, {});
    forget_decoder();
}

void SignalSource::on_upset(Time time, Upset upset) {
    reach(time);
    trigger(injected_);
    upset_.shown = nullptr; // This name is no constant, so its address says nothing.
    set_text(upset_, to_string(upset));
    forget_decoder();
}

// Only the next word tells what these have become.
void SignalSource::forget_decoder() {
    set_text(command_, {});
    set(column_, Value{});
    set(row_, Value{});
}

void SignalSource::on_access(const Access& access) {
    reach(access.time);
    ++words_;
    trigger(latched_);
    set_number(value_, access.value);
    set_text(role_, role_name(access));
    set_text(command_, access.command);
    set_text(state_, to_string(access.state));
    set_number(column_, access.column);
    set_number(row_, access.row);
    if (!is_known(in_reset_) && access.state != DecoderState::reset) {
        set_number(in_reset_, 0);
    }
}

void SignalSource::on_finding(std::size_t /*index*/, const Finding& finding,
                              const Violation& violation) {
    reach(violation.time);
    if (finding.severity != Severity::waived) {
        if (std::exchange(marked_at_, now_) != now_ || !first_rule_) {
            trigger(marker_);
        }
        name_rule(finding);
    }
    if (!first_rule_) {
        return;
    }
    trigger(*first_rule_ + static_cast<SignalId>(finding.rule));
    if (const std::optional<Time> length = measured_interval(finding, violation)) {
        if (const std::optional<IntervalSignals>& signals = intervals_[at(finding.rule)]) {
            set_time(signals->measured, *length);
            set_time(signals->limit, finding.limit);
        }
    }
}

// A name takes as much room in a VCD as four clocks do. Names that took turns at every edge would
// fill most of the dump, and could not be read.
void SignalSource::name_rule(const Finding& finding) {
    constexpr std::uint64_t always_named = 4;
    constexpr std::uint64_t words_nearby = 32;
    if (std::exchange(last_rule_, finding.rule) != finding.rule && words_ < last_rule_until_) {
        several_rules_until_ = words_ + words_nearby;
    }
    last_rule_until_ = words_ + words_nearby;
    const bool is_one_of_many = finding.count > always_named && words_ < several_rules_until_;
    set_text(rule_, is_one_of_many ? "several rules" : to_string(finding.rule));
}

void SignalSource::on_note(const Finding& note) {
    // Some notes are known only in hindsight, and would stand at a time that means nothing.
    if (first_rule_ && note.last >= now_ - longest_lag) {
        reach(note.last);
        trigger(*first_rule_ + static_cast<SignalId>(note.rule));
    }
}

void SignalSource::on_v0(Time time, double volts) {
    reach(time);
    set(v0_, Value::real(volts));
    if (!is_known(powered_)) {
        set_number(powered_, chip()->powered() ? 1 : 0);
    }
}

void SignalSource::on_line(Time time, ScanPosition position) {
    reach(time);
    set(frame_, Value::bits(static_cast<std::uint32_t>(position.frame)));
    set_number(line_, position.line);
    set_number(polarity_, position.polarity ? 1 : 0);
}

void SignalSource::on_pads(Time time, const PadLevels& levels) {
    reach(time);
    for (const auto& [signal, index] : pads_) {
        set(signal, Value::real(levels.volts(index)));
    }
}

void SignalSource::set_time(SignalId signal, Time time) {
    set(signal, Value::real(std::chrono::duration<double, std::nano>{time}.count()));
}

void SignalSource::set_number(SignalId signal, std::int64_t number) {
    constexpr std::int64_t mask = (1 << counter_bits) - 1;
    set(signal, Value::bits(static_cast<std::uint32_t>(number & mask)));
}

void SignalSource::set_text(TextSignal& signal, std::string_view text) {
    std::vector<std::string>& texts = table_.texts;
    if (text.empty()) {
        signal.shown = nullptr;
        set(signal.signal, Value{});
    } else if (std::exchange(signal.shown, text.data()) != text.data()) {
        auto place = std::find(texts.begin(), texts.end(), text);
        if (place == texts.end()) {
            place = texts.emplace(place, text);
        }
        set(signal.signal, Value::bits(static_cast<std::uint32_t>(place - texts.begin())));
    }
}

void SignalSource::trigger(SignalId signal) {
    set(signal, Value::bits(is_known(signal) ? values_[signal].high() + 1 : 1));
}

} // namespace lcdsim::detail
