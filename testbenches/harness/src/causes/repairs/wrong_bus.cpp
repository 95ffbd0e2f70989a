// The master and the chip's straps disagree on the bus.
#include "causes/repairs/altering.hpp"

#include <lcdsim/catalog.hpp>

namespace lcdsim::detail::causes {
namespace {

/// The two families share their pads: /WR is R/W, and /RD is E. Makes the cycles that the chip is
/// strapped for out of the other kind.
Variant other_family(Bus bus) {
    const bool wide = word_bits(bus) == 16;
    const Bus other =
        is_8080(bus) ? (wide ? Bus::m6800_16 : Bus::m6800) : (wide ? Bus::i8080_16 : Bus::i8080);
    const auto from_6800 = [](Pins& pins) {
        const bool enabled = pins[Pin::rd] == Level::high;
        const bool reads = pins[Pin::wr] == Level::high;
        pins.set(Pin::wr, !enabled || reads);
        pins.set(Pin::rd, !enabled || !reads);
    };
    const auto from_8080 = [](Pins& pins) {
        const bool reads = pins[Pin::e] == Level::low;
        pins.set(Pin::e, reads || pins[Pin::rw] == Level::low);
        pins.set(Pin::rw, reads);
    };
    return {{Mistake::wrong_bus,
             fmt::format("the master makes {} cycles, but the chip is strapped for {}",
                         to_string(other), to_string(bus)),
             fmt::format("strap the chip for {0} (--bus {0}), or make {1} cycles", to_string(other),
                         to_string(bus))},
            altering_levels([=](Pins& pins) { is_8080(bus) ? from_6800(pins) : from_8080(pins); }),
            Reach::whole_run};
}

Cause lacks_a0(const BusSpec& spec) {
    const bool nine = has_ninth_bit(spec);
    return {Mistake::wrong_bus,
            fmt::format(
                "the master sends plain 8-bit words, but the chip is strapped for 3-line SPI, {}",
                nine ? "whose words have 9 bits" : "on which a length prefix opens the data"),
            fmt::format("strap the chip for 4-line SPI (--bus spi4) and connect A0, or {}",
                        nine ? "send A0 as a ninth bit before each byte"
                             : fmt::format("send {:02X}h and the length less 1 before data",
                                           spec.length_prefix))};
}

/// Every selection has whole bytes, which are no padded words of nine bits, and at least three
/// selections end inside such a word.
std::optional<Repaired> leave_out_whole_bytes(const Recording& recording) {
    constexpr std::size_t least_cuts = 3;
    Repaired repaired = copy_of(recording, Layer::frames);
    Traffic& traffic = repaired.traffic;
    if (traffic.cut_words.size() < least_cuts || !recording.read_spi(8).cut_words.empty() ||
        as_nine_bit_words(recording, 16).traffic.cut_words.empty()) {
        return std::nullopt;
    }
    for (const Time time : std::exchange(traffic.cut_words, {})) {
        mark_odd(repaired, recording, time);
    }
    std::vector<bool> dropped;
    for (const WordCall& call : traffic.calls) {
        dropped.push_back(call.kind == CallKind::spi_write);
    }
    drop_calls(traffic, dropped);
    return repaired;
}

/// A0 was not recorded, but no driver sends so many commands at once.
std::optional<Repaired> take_long_selections_as_data(const Recording& recording) {
    constexpr std::size_t most_commands = 48;
    Repaired repaired = copy_of(recording, Layer::frames);
    Calls& calls = repaired.traffic.calls;
    for (const Range run : serial_runs(calls)) {
        if (run.size() > 2 && calls[run.first].value == recording.spec().length_prefix &&
            calls[run.first + 1].value + 3U <= run.size()) {
            return std::nullopt;
        }
        for (std::size_t n = run.first; n < run.last; ++n) {
            calls[n].kind = CallKind::write;
            calls[n].reg = run.size() > most_commands ? Register::data : Register::command;
        }
    }
    return repaired;
}

/// Reads the words as a chip does that is strapped for `bus`.
std::optional<Repaired> read_as(const Recording& recording, Bus bus) {
    Config config = recording.model().config();
    config.bus = bus;
    Traffic frames = recording.at(Layer::frames);
    frames.checkpoints.clear();
    return Repaired{Layer::frames,
                    std::move(frames),
                    {},
                    std::make_shared<Chip>(ChipAccess::twin(recording.model(), config))};
}

} // namespace

Variants wrong_bus(const Recording& recording) {
    const BusSpec& spec = recording.spec();
    if (is_parallel(spec.bus) && recording.has_edges()) {
        return {other_family(spec.bus)};
    }
    if (!is_spi(spec.bus)) {
        return {};
    }
    if (has_ninth_bit(spec)) {
        return {{lacks_a0(spec), leave_out_whole_bytes, Reach::whole_run_unseen, 0}};
    }
    const ChipType& type = recording.model().type();
    const std::vector<Bus> buses = type.buses();
    const bool has_three_lines = std::count(buses.begin(), buses.end(), Bus::spi3) > 0;
    const bool has_nine_bits =
        has_three_lines && has_ninth_bit(type.bus_spec(Bus::spi3, recording.model().config().vdd));
    Variants variants;
    if (recording.has_edges()) {
        variants.push_back(
            {{Mistake::wrong_bus,
              "the master sends 9-bit words, but the chip is strapped for 8-bit words",
              has_nine_bits
                  ? "strap the chip for 3-line SPI (--bus spi3), or send 8-bit words and drive A0"
                  : "send 8-bit words and drive A0 (--bus spi4); this chip has no 9-bit bus"},
             [](const Recording& given) { return as_nine_bit_words(given, 9); },
             Reach::any_transfers,
             0.5});
    }
    if (spec.bus == Bus::spi3) {
        variants.push_back({lacks_a0(spec), take_long_selections_as_data, Reach::whole_run});
    } else if (has_three_lines && !has_nine_bits) {
        variants.push_back(
            {{Mistake::wrong_bus,
              "the master opens its data with a length prefix, but the chip is strapped for 4-line "
              "SPI",
              "strap the chip for 3-line SPI (--bus spi3), or drive A0 high for data"},
             [](const Recording& given) { return read_as(given, Bus::spi3); },
             Reach::other_board,
             0.25});
    }
    return variants;
}

} // namespace lcdsim::detail::causes
