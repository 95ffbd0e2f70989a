#include "capture/pins/agreement.hpp"

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

/// Whether both pins have signals, and those share their scope and their prefix.
bool are_siblings(const Candidate* a, const Candidate* b) {
    return a != nullptr && b != nullptr && a->name->scope == b->name->scope &&
           a->name->prefix == b->name->prefix;
}

bool are_siblings(const Assignment& assignment, Pin pin, Pin other) {
    return are_siblings(candidate_for(assignment, pin), candidate_for(assignment, other));
}

/// A pin that misbehaves is the fault to be found, if its name ties it to the display or the other
/// signal is only its source.
bool yields_to(const Candidate& one, const Candidate& other) {
    const bool is_bare = one.fit == Fit::weak && one.name->prefix.empty(); // As a design's "clk".
    const bool is_source = other.depth > one.depth ||
                           (are_siblings(&other, &one) && other.name->word == one.name->word &&
                            !is_bare && other.name->extras > one.name->extras);
    const bool is_believed = one.names_display() && (one.pin == Pin::a0 || !other.names_display());
    return !is_source && !is_believed;
}

/// Reads these signals alone, so that no system clock uses up the preview.
Agreement agreement_of(const BusSignals& signals, Bus bus, int word_bits,
                       const Previewer& previewer) {
    TrafficEvidence traffic{previewer, brief_preview};
    std::map<Pin, Line> lines;
    for (const auto& [pin, signal] : signals) {
        traffic.watch(signal);
        lines[pin] = traffic.line_of(signal);
    }
    const auto is_dead = [&](Line line) {
        return line != 0 && (traffic.pace(line).edges == 0 || traffic.pace(line).is_periodic);
    };
    const Line clock = lines[latching_pin(bus)];
    const Line data = lines[Pin::sda];
    if (traffic.as_i2c_data(clock, data).count > 0) {
        return bus == Bus::i2c ? Agreement::confirmed : Agreement::out_of_step;
    }
    if (is_dead(clock) || is_dead(data)) {
        return is_dead(clock) ? Agreement::out_of_step : Agreement::dead_data;
    }
    if (clock == 0 || data == 0 || bus == Bus::i2c) { // Faulty I2C may look like anything.
        return Agreement::unproven;
    }
    const int a0 = traffic.word_alignment(clock, lines[Pin::a0], word_bits);
    const int select = traffic.word_alignment(clock, lines[Pin::cs], word_bits);
    if (traffic.as_spi_data({clock, 0, word_bits}, data).count == 0 || a0 < 0 || select < 0) {
        return Agreement::out_of_step;
    }
    // One edge of A0 falls between another device's words too often to prove anything.
    return (bus == Bus::spi4 ? a0 > 2 : select > 0) ? Agreement::confirmed : Agreement::unproven;
}

} // namespace

Agreement CaptureSignals::agreement(const BusSignals& signals, Bus bus, int word_bits) const {
    constexpr std::size_t most_signals = 20'000; // Each look reads the whole header again.
    const auto [entry, is_new] =
        agreements.try_emplace({signals, bus, word_bits}, Agreement::unproven);
    if (is_new && table.signals().size() <= most_signals) {
        entry->second = agreement_of(signals, bus, word_bits, previewer);
    }
    return entry->second;
}

bool may_replace(const Scored& other, const Scored& first, bool is_confirmed) {
    const auto keeps = [&](Pin pin) {
        return candidate_for(other.assignment, pin) == candidate_for(first.assignment, pin);
    };
    const auto yields = [&](const Candidate* one) {
        const Candidate* const rival = candidate_for(other.assignment, one->pin);
        return rival == one || (rival != nullptr && yields_to(*one, *rival));
    };
    const Candidate* const a0 = candidate_for(first.assignment, Pin::a0);
    const bool is_other_bus = !keeps(Pin::scl) && !keeps(Pin::sda);
    const bool leaves_its_prefix = is_other_bus &&
                                   are_siblings(first.assignment, Pin::a0, Pin::scl) &&
                                   !a0->name->prefix.empty();
    const bool splits_pair = are_siblings(first.assignment, Pin::scl, Pin::sda) &&
                             !are_siblings(other.assignment, Pin::scl, Pin::sda);
    // Another A0 with another clock is another display, and the traffic cannot tell which is meant.
    const bool is_same_display = keeps(Pin::a0) || (is_confirmed && keeps(Pin::scl));
    return first.score - other.score < (is_other_bus && is_confirmed ? widest_call : close_call) &&
           is_same_display && !leaves_its_prefix && !splits_pair &&
           std::all_of(first.assignment.begin(), first.assignment.end(), yields);
}

} // namespace lcdsim::detail::capture
