// The I2C control byte is missing, or wrong.
#include "causes/repairs/altering.hpp"

#include <set>

namespace lcdsim::detail::causes {
namespace {

constexpr std::uint16_t continuation_bit = 0x80;
constexpr std::uint16_t unused_bits = 0x3F;

std::optional<Repaired> clear_continuation(const Recording& recording) {
    Repaired repaired = copy_of(recording, Layer::frames);
    for (const Range run : own_i2c_runs(recording)) {
        repaired.traffic.calls[run.first + 1].value &= continuation_bit - 1;
    }
    return repaired;
}

/// A driver has two or four control bytes, with their low six bits 0, but many first words.
std::optional<Repaired> leave_out_bare_words(const Recording& recording) {
    constexpr std::size_t least_misfits = 3;
    Repaired repaired = copy_of(recording, Layer::frames);
    const Calls& calls = repaired.traffic.calls;
    std::set<std::uint16_t> misfits;
    Range struck{calls.size(), 0};
    for (const Range run : own_i2c_runs(recording)) {
        if (const WordCall& first_word = calls[run.first + 1];
            (first_word.value & unused_bits) != 0) {
            misfits.insert(first_word.value);
            mark_odd(repaired, recording, first_word.time);
            struck = {std::min(struck.first, run.first), run.last};
        }
    }
    if (misfits.size() < least_misfits) {
        return std::nullopt;
    }
    std::vector<bool> dropped(calls.size());
    for (std::size_t n = struck.first; n < struck.last; ++n) {
        dropped[n] = calls[n].kind == CallKind::i2c_write;
    }
    drop_calls(repaired.traffic, dropped);
    return repaired;
}

} // namespace

Variants control_byte(const Recording& recording) {
    if (recording.bus() != Bus::i2c) {
        return {};
    }
    return {{{Mistake::control_byte,
              "the control byte has Co set, so the chip takes every second byte of the run for "
              "another control byte",
              "send 00h before a run of commands, and 40h before a run of data"},
             clear_continuation},
            {{Mistake::control_byte,
              "no control byte follows the address, so the chip takes the first word of each "
              "transfer for one",
              "after the address, send 00h before commands and 40h before data"},
             leave_out_bare_words,
             Reach::whole_run_unseen,
             0}};
}

} // namespace lcdsim::detail::causes
