// A0 moves on to the next transfer before the last words are out.
#include "causes/repairs/altering.hpp"
#include "text/wording.hpp"

namespace lcdsim::detail::causes {
namespace {

/// Holds A0 from the first bit of each SPI word to its last, or through each parallel write.
std::optional<Repaired> hold_a0(const Recording& recording) {
    const Bus bus = recording.bus();
    const int bits = spi_word_bits(recording.spec());
    return mend_selections(recording, [=](Samples& samples, Range selection) {
        const auto is_writing = [&](std::size_t n) {
            return is_8080(bus) ? samples[n].pins[Pin::wr] == Level::low
                                : samples[n].pins[Pin::e] == Level::high;
        };
        Mended mended = Mended::nothing;
        const int all_clocks = count_clocks(samples, selection);
        int clocks = 0;
        for (std::size_t n = selection.first + 1; n < selection.last; ++n) {
            clocks += clock_rises(samples, n - 1) ? 1 : 0;
            const bool in_word =
                is_parallel(bus) ? is_writing(n - 1) && is_writing(n) : clocks % bits != 0;
            if (const Level held = samples[n - 1].pins[Pin::a0];
                in_word && samples[n].pins[Pin::a0] != held) {
                samples[n].pins.set(Pin::a0, held);
                // No word follows that a master could have set it for.
                const bool is_last = all_clocks - clocks < bits;
                mended = is_last && !is_parallel(bus) ? Mended::an_odd_shape : Mended::something;
            }
        }
        return mended;
    });
}

/// A master may also set A0 late, inside the word that it is for. The words then make sense.
bool removes_faults(const Outcome& before, const Outcome& after) {
    return after.faults() < before.faults() || after.blank_reasons < before.blank_reasons ||
           after.wrong_dots < before.wrong_dots;
}

/// Gives every word of a selection the A0 of its first.
std::optional<Repaired> keep_a0_of_selection(const Recording& recording) {
    Repaired repaired = copy_of(recording, Layer::frames);
    Calls& calls = repaired.traffic.calls;
    for (const Range run : serial_runs(calls)) {
        for (std::size_t n = run.first; n < run.last; ++n) {
            calls[n].reg = calls[run.first].reg;
        }
    }
    return repaired;
}

/// Whether a FIFO has time to drain in a pause, before A0 moves.
enum class InPauses : bool { moves_early, waits };

/// Gives each word the A0 that came `depth` words before it.
auto delaying_a0(std::size_t depth, InPauses in_pauses) {
    return [=](const Recording& recording) {
        Repaired repaired = copy_of(recording, Layer::words);
        std::vector<Register> levels;
        Time latest{};
        for (WordCall& call : repaired.traffic.calls) {
            if (call.kind == CallKind::write) {
                if (call.time - std::exchange(latest, call.time) >= least_pause &&
                    in_pauses == InPauses::waits) {
                    levels.clear();
                }
                levels.push_back(call.reg);
                // After a pause, drivers begin with a command.
                call.reg =
                    levels.size() > depth ? levels[levels.size() - 1 - depth] : Register::command;
            }
        }
        return std::optional{std::move(repaired)};
    };
}

} // namespace

Variants a0_early(const Recording& recording) {
    const Bus bus = recording.bus();
    if (is_parallel(bus) && recording.has_edges()) {
        return {{{Mistake::a0_early, "A0 changes before the write strobe has ended",
                  "change A0 only after the write"},
                 hold_a0,
                 Reach::own_shape}};
    }
    if (bus != Bus::spi4) {
        return {};
    }
    const auto cause = [](std::string message) {
        return Cause{Mistake::a0_early, std::move(message),
                     "wait until the transmitter is idle, and not only its buffer empty, before "
                     "changing A0"};
    };
    Variants variants;
    if (recording.has_edges()) {
        variants.push_back({cause("A0 changes while the last word is still being shifted out, and "
                                  "the chip takes it at that word's last bit"),
                            hold_a0, Reach::own_shape, 1, removes_faults});
    }
    variants.push_back({cause("A0 changes while the last words of the selection are still waiting "
                              "to be sent"),
                        keep_a0_of_selection});
    for (const std::size_t depth : {1U, 2U, 3U, 4U, 8U}) {
        for (const InPauses in_pauses : {InPauses::moves_early, InPauses::waits}) {
            variants.push_back({cause(fmt::format("A0 changes {} too soon, while the transmitter's "
                                                  "FIFO still drains",
                                                  counted(depth, "word"))),
                                delaying_a0(depth, in_pauses)});
        }
    }
    return variants;
}

} // namespace lcdsim::detail::causes
