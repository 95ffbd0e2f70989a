#include "master/sequencer.hpp"

#include "figures/bus_pins.hpp"
#include "figures/spec_figures.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {
namespace {

constexpr Time longest_interval = std::chrono::hours{1};

/// The shortest that an interval can be made without losing one of its edges.
Time least_length(Rule rule) {
    switch (rule) {
    case Rule::address_setup:
    case Rule::address_hold:
    case Rule::data_setup:
    case Rule::data_hold:
    case Rule::select_setup:
    case Rule::select_hold: return {};
    case Rule::write_cycle:
    case Rule::read_cycle:
    case Rule::clock_period: return 2 * tick;
    default: return tick;
    }
}

/// Throws Error if the exact phases of a cycle cannot make up its exact length.
void require_agreement(const Intervals& intervals) {
    constexpr std::array<std::array<Rule, 3>, 3> cycles{{
        {Rule::write_cycle, Rule::write_active, Rule::write_idle},
        {Rule::read_cycle, Rule::read_active, Rule::read_idle},
        {Rule::clock_period, Rule::clock_high, Rule::clock_low},
    }};
    for (const auto& [whole_rule, first_rule, second_rule] : cycles) {
        const Interval whole = intervals[at(whole_rule)];
        const Interval first = intervals[at(first_rule)];
        const Interval second = intervals[at(second_rule)];
        const Time taken =
            (first.exact ? first.length : Time{}) + (second.exact ? second.length : Time{});
        if (whole.exact &&
            (first.exact && second.exact ? taken != whole.length : taken >= whole.length)) {
            throw Error{
                fmt::format("{} of {} must be the sum of {} and {}, which are set to take {}",
                            to_string(whole_rule), to_string(whole.length), to_string(first_rule),
                            to_string(second_rule), to_string(taken))};
        }
    }
}

} // namespace

void require_length(std::string_view what, Time length, Time least) {
    if (length < least || length > longest_interval) {
        throw Error{fmt::format("{} cannot be {}; it must be at {} {}", what, to_string(length),
                                length < least ? "least" : "most",
                                to_string(length < least ? least : longest_interval))};
    }
}

std::unique_ptr<Sequencer> Sequencer::create(const BusSpec& spec, Wires& wires) {
    std::unique_ptr<Sequencer> sequencer = is_parallel(spec.bus)
                                               ? make_parallel_sequencer(spec, wires)
                                           : spec.bus == Bus::i2c ? make_i2c_sequencer(spec, wires)
                                                                  : make_spi_sequencer(spec, wires);
    sequencer->clear_intervals();
    return sequencer;
}

Sequencer::Sequencer(const BusSpec& spec, Wires& wires)
    : spec_{spec}, timeline_{wires, idle_bus(spec.bus)} {}

void Sequencer::set_interval(Rule rule, Time length) {
    if (!spec_.limit(rule)) {
        throw Error{
            fmt::format("the {} bus has no {} interval", to_string(spec_.bus), to_string(rule))};
    }
    require_length(to_string(rule), length,
                   rule == Rule::reset_recovery ? lead_time() : least_length(rule));
    Intervals wanted = intervals_;
    wanted[at(rule)] = {length, true};
    require_agreement(wanted);
    intervals_ = wanted;
    retime();
}

void Sequencer::clear_intervals() {
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        const auto rule = static_cast<Rule>(n);
        intervals_[n] = {std::max(minimum(spec_, rule), least_length(rule))};
    }
    retime();
}

void Sequencer::reset(std::optional<Time> width, std::optional<Time> recovery) {
    timeline_.resume();
    close();
    timeline_.play_all();
    const Time start = timeline_.now() + least_gap;
    const Time end = start + width.value_or(interval(Rule::reset_width).length);
    timeline_.plan(start, Pin::rst, false);
    timeline_.plan(end, Pin::rst, true);
    const Interval usual = interval(Rule::reset_recovery);
    const bool times_next_word = usual.exact && !recovery;
    first_latch_ = times_next_word ? end + usual.length : long_ago;
    timeline_.play_until(times_next_word ? end : end + recovery.value_or(usual.length));
}

bool Sequencer::write(Register reg, const std::uint16_t* words, std::size_t count) {
    timeline_.resume();
    const bool acknowledged = count == 0 || write_words(reg, words, count);
    conclude();
    return acknowledged;
}

std::optional<std::uint16_t> Sequencer::read(Register reg) {
    timeline_.resume();
    const std::optional<std::uint16_t> value = read_word(reg);
    conclude();
    return value;
}

void Sequencer::end_transfer() {
    held_open_ = false;
    timeline_.resume();
    conclude();
}

void Sequencer::conclude() {
    if (held_open_) {
        pause();
        return;
    }
    close();
    timeline_.play_all();
    // The last change is then in the past, and a caller sees its effect on the chip.
    timeline_.play_until(timeline_.now() + least_gap);
}

} // namespace lcdsim::detail
