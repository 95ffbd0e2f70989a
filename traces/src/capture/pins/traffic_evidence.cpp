#include "capture/pins/traffic_evidence.hpp"

#include "figures/numbers.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace lcdsim::detail::capture {
namespace {

using traffic::LevelChange;

/// A line has a role only if more than four in five of its events fit that.
constexpr int net_count(int fitting, int against) { return std::max(0, fitting - 4 * against); }

/// The place of the lowest line in a mask.
std::size_t place_of(Line lines) { return std::bitset<32>{(lines - 1) & ~lines}.count(); }

template <typename Counts>
int sum(const Counts& counts) {
    return std::accumulate(counts.begin(), counts.end(), 0);
}

} // namespace

void TrafficEvidence::watch(PinSignal signal) {
    if (!moments_ && watched_.size() < max_preview_lines && line_of(signal) == 0) {
        watched_.push_back(signal);
    }
}

Line TrafficEvidence::line_of(PinSignal signal) const {
    const auto found = std::find(watched_.begin(), watched_.end(), signal);
    return found == watched_.end() ? 0 : 1U << (found - watched_.begin());
}

const Moments& TrafficEvidence::moments() {
    return moments_ ? *moments_ : moments_.emplace(previewer_.read(watched_, length_));
}

// Sampling may stretch a period of two samples to three.
Pace TrafficEvidence::pace(Line line) {
    constexpr int fewest_edges = 16; // Fewer may be evenly spaced by chance.
    const auto [entry, is_new] = paces_.try_emplace(line);
    Pace& seen = entry->second;
    if (!is_new || line == 0 || moments().empty()) {
        return seen;
    }
    std::array last_edges{moments().front().time, moments().front().time};
    Time shortest = never;
    Time longest{};
    for (const auto& [time, levels] : moments()) {
        if (levels.moved(line)) {
            longest = std::max(longest, time - last_edges[0]);
            shortest = seen.edges++ < 2 ? never : std::min(shortest, time - last_edges[0]);
            last_edges = {last_edges[1], time};
        }
    }
    longest = std::max(longest, moments().back().time - last_edges[0]);
    seen.is_periodic = seen.edges >= fewest_edges && longest <= shortest + shortest / 2;
    return seen;
}

std::vector<PinSignal> TrafficEvidence::busiest() {
    const auto edges_of = [&](PinSignal signal) { return pace(line_of(signal)).edges; };
    std::vector<PinSignal> moving;
    std::copy_if(watched_.begin(), watched_.end(), std::back_inserter(moving), edges_of);
    std::stable_sort(moving.begin(), moving.end(),
                     [&](PinSignal a, PinSignal b) { return edges_of(a) > edges_of(b); });
    return moving;
}

Gating TrafficEvidence::gating(Line clock, Line line, Level passing) {
    constexpr int stray_latches = 4; // Pins move as a board powers up.
    const auto [entry, is_new] = gatings_.try_emplace({clock, line, passing});
    Gating& seen = entry->second;
    if (!is_new || clock == 0 || line == 0) {
        return seen;
    }
    Time fall = never;
    for (const Moment& moment : moments()) {
        const LevelChange levels = moment.levels.inverted(passing == Level::low ? line : 0);
        if (levels.rose(clock)) {
            ++seen.latches;
            seen.blocked += levels.was_high(line) ? 0 : 1;
        }
        if (levels.fell(line)) {
            fall = moment.time;
        } else if (levels.rose(line) && fall != never) {
            ++seen.pulses;
            seen.pulses_first = seen.pulses_first || seen.latches - seen.blocked <= stray_latches;
            seen.longest_pulse = std::max(seen.longest_pulse, moment.time - fall);
        }
    }
    return seen;
}

// Stretches without a clock do not count, as a select has one after each frame.
int TrafficEvidence::word_alignment(Line clock, Line line, int word_bits) {
    std::vector<int> stretches{0}; // The clocks from one edge of the line to the next.
    for (const Moment& moment : moments()) {
        stretches.back() += moment.levels.rose(clock) ? 1 : 0;
        if (moment.levels.moved(line) && (stretches.size() > 1 || stretches.back() > 0)) {
            stretches.push_back(0);
        }
    }
    const auto add = [&](int balance, int clocks) {
        return balance + (clocks == 0 ? 0 : clocks % word_bits == 0 ? 1 : -1);
    };
    return stretches.size() == 1 ? 0 : std::accumulate(stretches.begin(), stretches.end(), 0, add);
}

// A reset has a low pulse before the words, and then rests.
Evidence TrafficEvidence::as_reset(Line clock, Line line) {
    constexpr int most_pulses = 4;
    const Gating seen = gating(clock, line, Level::high);
    return {seen.seldom_blocks() && seen.pulses_first && seen.pulses <= most_pulses ? 1 : 0};
}

// One that is inverted or cuts words short is found too, so that the replay shows the mistake.
Evidence TrafficEvidence::as_select(Line clock, Line line, int word_bits) {
    const auto [entry, is_new] = selects_.try_emplace({clock, line, word_bits});
    if (is_new) {
        const Evidence low = count_frames({clock, line, word_bits});
        entry->second = low.count > 0 ? low : count_frames({clock, line, word_bits, line});
    }
    return entry->second;
}

// A select is active for most of every word, and its frames end at one place in a word.
Evidence TrafficEvidence::count_frames(const SpiFraming& framing) {
    constexpr int byte_bits = 8;
    traffic::SpiDecoder decoder{{framing.clock, 0, framing.select}, framing.word_bits};
    std::array<int, most_word_bits> frames_ending_at{};
    int inside = 0;
    int outside = 0;
    int outside_in_a_row = 0;
    std::optional<Time> selected_at;
    int bits_in_frame = 0; // A frame that began before the preview has none.
    Time setup{};
    for (const auto& [time, levels] : moments()) {
        if (!levels.moved(framing.clock | framing.select)) {
            continue;
        }
        const traffic::SpiStep step = decoder.step(levels.inverted(framing.inverted));
        if (step.selects) {
            selected_at = time;
            outside_in_a_row = 0;
        }
        if (step.bit) {
            ++inside;
            if (selected_at && ++bits_in_frame == 1) {
                setup = time - *selected_at;
            }
        } else if (levels.rose(framing.clock)) {
            ++outside;
            if (++outside_in_a_row >= byte_bits) {
                return {};
            }
        }
        if (step.deselects && std::exchange(bits_in_frame, 0) > 0) {
            ++frames_ending_at[at(step.cut_bits)];
        }
    }
    const int frames = sum(frames_ending_at);
    if (frames == 0) { // Any lamp selects once and for good, so that counts only where it matters.
        const bool matters = outside > 0 || setup < std::chrono::microseconds{1};
        const bool selects = bits_in_frame >= framing.word_bits && framing.inverted == 0;
        return {matters && selects && inside >= 3 * outside ? 1 : 0, false, true};
    }
    const auto* const usual = std::max_element(frames_ending_at.begin(), frames_ending_at.end());
    const int regular = *usual - (frames - *usual);
    const bool covers_all = 50 * outside <= inside; // Then it is the clock that has strays.
    const Evidence found{std::max(regular, covers_all ? 1 : 0), framing.inverted != 0,
                         usual != frames_ending_at.begin() || regular <= 0};
    constexpr int frames_by_chance = 2; // A reset, or a lamp, looks like so many odd frames.
    const bool is_chance = (found.odd_level || found.odd_timing) && frames <= frames_by_chance;
    const bool is_brief = 2 * inside < frames * framing.word_bits || inside < 3 * outside;
    return is_chance || is_brief ? Evidence{} : found;
}

const TrafficEvidence::Activity& TrafficEvidence::activity(const SpiFraming& framing, Line line) {
    const auto [entry, is_new] = activities_.try_emplace(framing);
    auto& lines = entry->second;
    if (!is_new) {
        return lines[place_of(line)];
    }
    const Line clock = framing.clock;
    traffic::SpiDecoder decoder{{clock, 0, framing.select}, framing.word_bits};
    std::optional<Line> latched;
    for (const auto& [time, levels] : moments()) {
        const std::size_t phase = (levels.is_high(clock) ? 2U : 0U) + (levels.moved(clock) ? 0 : 1);
        const Line in_word = decoder.pending_bits() > 0 ? levels.before ^ levels.after : 0;
        for (Line moved = in_word & ~clock; moved != 0; moved &= moved - 1) {
            ++lines[place_of(moved)].edges_in_phase[phase];
        }
        const std::optional<int> bit = decoder.step(levels.inverted(framing.inverted)).bit;
        if (!bit) {
            continue;
        }
        for (Line moved = levels.before ^ latched.value_or(0); moved != 0; moved &= moved - 1) {
            Activity& of_line = lines[place_of(moved)];
            of_line.begins_high = of_line.begins_high || !latched;
            of_line.changes_before_bit[at(*bit)] += latched ? 1 : 0;
        }
        latched = levels.before;
    }
    return lines[place_of(line)];
}

// Data changes inside words, and keeps to one part of the clock's cycle, which a signal from
// elsewhere does not. If it is badly sampled, it at least avoids one of the clock's levels.
Evidence TrafficEvidence::as_spi_data(const SpiFraming& framing, Line line) {
    const Activity& seen = activity(framing, line);
    const auto [fall, low, rise, high] = seen.edges_in_phase;
    const int changes = sum(seen.changes_before_bit) - seen.changes_before_bit[0];
    for (const bool badly_sampled : {false, true}) {
        const int stray = std::min(low, high) + (badly_sampled ? 0 : std::min(fall, rise));
        if (const int count = net_count(changes - stray, stray); count > 0) {
            return {count, false, badly_sampled};
        }
    }
    return {};
}

// A0 changes at one place in a word, which is its start unless that is the mistake.
Evidence TrafficEvidence::as_a0(const SpiFraming& framing, Line line) {
    const Activity& seen = activity(framing, line);
    const auto& changes = seen.changes_before_bit;
    const auto* const usual = std::max_element(changes.begin(), changes.end());
    const bool is_inside = usual != changes.begin();
    const int fitting = *usual - (is_inside ? 1 : 0); // Any one change is at some place.
    return {net_count(fitting, sum(changes) - *usual), seen.begins_high, is_inside};
}

// Between a START and the next START or STOP there are whole bytes.
Evidence TrafficEvidence::as_i2c_data(Line clock, Line line) {
    const auto [entry, is_new] = i2c_pairs_.try_emplace({clock, line});
    if (!is_new) {
        return entry->second;
    }
    using Kind = traffic::I2cStep::Kind;
    traffic::I2cDecoder decoder{{clock, line}};
    int whole = 0;
    int broken = 0;
    bool has_byte = false;
    for (const Moment& moment : moments()) {
        const traffic::I2cDecoder before = decoder;
        const traffic::I2cStep step = decoder.step(moment.levels);
        if (step.kind == Kind::byte) {
            has_byte = has_byte || step.byte != 0; // A line that is merely low gives zeros.
        } else if (step.kind != Kind::nothing && before.in_transfer()) {
            // One more clock leads up to the START or STOP, which 9-bit SPI lacks.
            ++(std::exchange(has_byte, false) && before.pending_clocks() == 1 ? whole : broken);
        }
    }
    return entry->second = {std::max(0, whole - 2 * broken)};
}

} // namespace lcdsim::detail::capture
