// The master pads its words, and the chip takes the padding for words too.
#include "causes/repairs/altering.hpp"

#include <set>

namespace lcdsim::detail::causes {
namespace {

constexpr double half = 0.5;

// A byte can equal the length by chance, so that is odd only in a long transfer, or again and
// again.
std::optional<Repaired> drop_smbus_lengths(const Recording& recording) {
    constexpr std::size_t header = 3; // The address, the control byte and the length.
    Repaired repaired = copy_of(recording, Layer::frames);
    const Calls& calls = repaired.traffic.calls;
    std::vector<bool> dropped(calls.size());
    std::set<std::uint16_t> lengths_in_a_row;
    for (const Range run : own_i2c_runs(recording)) {
        if (run.size() > header && calls[run.first + 2].value == byte(run.size() - header)) {
            dropped[run.first + 2] = true;
            lengths_in_a_row.insert(calls[run.first + 2].value);
            if (lengths_in_a_row.size() > 2) {
                mark_odd(repaired, recording, calls[run.first].time);
            }
        } else if (run.size() > header) {
            lengths_in_a_row.clear();
        }
    }
    drop_calls(repaired.traffic, dropped);
    return repaired;
}

/// Drops one byte of every two. A transfer in which those are not all empty has a cut frame.
Repaired drop_halves(const Recording& recording, std::size_t empty_half) {
    Repaired repaired = copy_of(recording, Layer::frames);
    const Calls& calls = repaired.traffic.calls;
    std::vector<Time>& cuts = repaired.traffic.cut_words;
    std::vector<bool> dropped(calls.size());
    for (const Transfer& transfer : recording.transfers()) {
        const Range range = inputs_of(calls, transfer);
        std::size_t words = 0;
        bool fits = true;
        for (std::size_t n = range.first; n < range.last; ++n) {
            if (calls[n].kind == CallKind::spi_write || calls[n].kind == CallKind::write) {
                dropped[n] = words++ % 2 == empty_half;
                fits = fits && (!dropped[n] || calls[n].value == 0);
            }
        }
        if (!fits || words % 2 != 0) {
            std::fill_n(dropped.begin() + static_cast<std::ptrdiff_t>(range.first), range.size(),
                        false);
            cuts.push_back(transfer.end);
        }
    }
    std::sort(cuts.begin(), cuts.end());
    drop_calls(repaired.traffic, dropped);
    return repaired;
}

/// Pixels may well be empty by turns, but the commands of a start-up are not.
std::optional<Repaired> drop_halves_throughout(const Recording& recording, std::size_t empty_half) {
    constexpr std::size_t least_commands = 5;
    const Calls& calls = recording.at(Layer::frames).calls;
    std::vector<bool> dropped(calls.size());
    std::vector<Time> new_commands;
    std::set<std::uint16_t> commands;
    std::size_t count = 0;
    for (std::size_t n = 0; n < calls.size(); ++n) {
        const WordCall& call = calls[n];
        if (call.kind == CallKind::spi_write || call.kind == CallKind::write) {
            dropped[n] = count++ % 2 == empty_half;
            if (dropped[n] && call.value != 0) {
                return std::nullopt;
            }
            if (call.reg == Register::command && commands.insert(call.value).second) {
                new_commands.push_back(call.time);
            }
        }
    }
    if (commands.size() < least_commands) {
        return std::nullopt;
    }
    Repaired repaired = copy_of(recording, Layer::frames);
    for (const Time time : new_commands) {
        mark_odd(repaired, recording, time);
    }
    drop_calls(repaired.traffic, dropped);
    return repaired;
}

} // namespace

Variants extra_bytes(const Recording& recording) {
    if (recording.bus() == Bus::i2c) {
        return {{{Mistake::extra_bytes,
                  "a length byte follows each control byte, as in an SMBus block write, and the "
                  "chip takes it for a word",
                  "use a plain I2C write, such as i2c_smbus_write_i2c_block_data()"},
                 drop_smbus_lengths,
                 Reach::own_shape,
                 half}};
    }
    Variants variants;
    if (has_ninth_bit(recording.spec()) && recording.has_edges()) {
        variants.push_back({{Mistake::extra_bytes, "each 9-bit word is sent in a frame of 16 bits",
                             "set the SPI frame to 9 bits"},
                            [](const Recording& given) { return as_nine_bit_words(given, 16); },
                            Reach::any_transfers,
                            half});
    }
    const Cause cause{Mistake::extra_bytes,
                      "each byte is sent in a frame of 16 bits, and the chip takes the empty half "
                      "for a word too",
                      "set the frame to 8 bits, and write the data register with 8-bit stores"};
    for (const std::size_t empty : {0U, 1U}) {
        variants.push_back(
            {cause, [=](const Recording& given) { return drop_halves_throughout(given, empty); },
             Reach::own_shape, half});
        variants.push_back({cause,
                            [=](const Recording& given) { return drop_halves(given, empty); },
                            Reach::any_transfers, half});
    }
    return variants;
}

} // namespace lcdsim::detail::causes
