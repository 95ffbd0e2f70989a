// Repairs of how a serial bus wraps its words.
#include "causes/repairs.hpp"

#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace lcdsim::detail::causes {
namespace {

constexpr unsigned continuation_bit = 0x80;

Traffic without(const Traffic& traffic, const std::vector<bool>& dropped) {
    Traffic kept = traffic.with({});
    for (std::size_t n = 0; n < traffic.calls.size(); ++n) {
        if (!dropped[n]) {
            kept.calls.push_back(traffic.calls[n]);
        }
    }
    return kept;
}

/// The transfers to this chip that have more than an address and a control byte.
std::vector<Transfer> own_transfers(const Traffic& frames) {
    std::vector<Transfer> own = transfers_of(frames.calls);
    own.erase(std::remove_if(own.begin(), own.end(),
                             [&](const Transfer& transfer) {
                                 return transfer.size() <= 2 ||
                                        frames.calls[transfer.first].value !=
                                            frames.model->bus_spec().i2c_address << 1;
                             }),
              own.end());
    return own;
}

std::optional<Traffic> drop_smbus_lengths(Readings& readings) {
    const Traffic& frames = readings.frames();
    std::vector<bool> dropped(frames.calls.size());
    const std::vector<Transfer> own = own_transfers(frames);
    for (const Transfer& transfer : own) {
        const bool cut_off = transfer.last == frames.calls.size();
        if (frames.calls[transfer.first + 2].value != byte(transfer.size() - 3) && !cut_off) {
            // A driver may well send its commands singly, without a length.
            if (transfer.size() == 3) {
                continue;
            }
            return std::nullopt;
        }
        dropped[transfer.first + 2] = true;
    }
    return std::count(dropped.begin(), dropped.end(), true) >= 2
               ? std::optional{without(frames, dropped)}
               : std::nullopt;
}

std::optional<Traffic> clear_continuation(Readings& readings) {
    Traffic frames = readings.frames();
    for (const Transfer& transfer : own_transfers(frames)) {
        frames.calls[transfer.first + 1].value &= continuation_bit - 1;
    }
    return frames;
}

/// If the chip has traffic of its own, the rest is for other devices.
std::optional<Traffic> call_own_address(Readings& readings, std::uint8_t wrong) {
    Traffic traffic = readings.frames();
    const auto own = byte(traffic.model->bus_spec().i2c_address << 1);
    for (const Transfer& transfer : transfers_of(traffic.calls)) {
        std::uint16_t& address = traffic.calls[transfer.first].value;
        if (address == own && transfer.size() > 1) {
            return std::nullopt;
        }
        address = address == wrong ? own : address;
    }
    return traffic;
}

void add_i2c_repairs(Readings& readings, Repairs& repairs) {
    const Traffic& frames = readings.frames();
    std::map<std::uint8_t, std::size_t> bytes_to;
    for (const Transfer& transfer : transfers_of(frames.calls)) {
        bytes_to[byte(frames.calls[transfer.first].value)] += transfer.size() - 1;
    }
    constexpr int most_addresses = 4;
    for (int n = 0; n < most_addresses && !bytes_to.empty(); ++n) {
        const auto busiest =
            std::max_element(bytes_to.begin(), bytes_to.end(),
                             [](const auto& a, const auto& b) { return a.second < b.second; });
        if (std::exchange(busiest->second, 0) == 0) {
            break;
        }
        repairs.push_back(
            {wrong_address_cause(busiest->first, frames), Proof::scrambles,
             [wrong = busiest->first](Readings& given) { return call_own_address(given, wrong); }});
    }
    repairs.push_back({{Mistake::extra_bytes,
                        "a length byte follows each control byte, as in an SMBus block write, and "
                        "the chip takes it for a word",
                        "use a plain I2C write, such as i2c_smbus_write_i2c_block_data()"},
                       Proof::fits,
                       drop_smbus_lengths});
    repairs.push_back({{Mistake::control_byte,
                        "the control byte has Co set, so the chip takes every second byte of the "
                        "run for another control byte",
                        "send 00h before a run of commands, and 40h before a run of data"},
                       Proof::scrambles,
                       clear_continuation});
}

/// Keeps one byte of each frame of two, if the other is always empty.
std::optional<Traffic> drop_empty_halves(Readings& readings, std::size_t empty_half) {
    const Traffic& frames = readings.frames();
    std::vector<bool> dropped(frames.calls.size());
    std::size_t count = 0;
    std::set<std::uint16_t> commands;
    for (std::size_t n = 0; n < frames.calls.size(); ++n) {
        const WordCall& call = frames.calls[n];
        if (call.kind != CallKind::spi_write && call.kind != CallKind::write) {
            continue;
        }
        dropped[n] = count++ % 2 == empty_half;
        if (dropped[n] && call.value != 0) {
            return std::nullopt;
        }
        if (call.reg == Register::command) {
            commands.insert(call.value);
        }
    }
    // Pixels may well be empty by turns, but the commands of a start-up are not.
    constexpr std::size_t least_commands = 5;
    return commands.size() < least_commands ? std::nullopt
                                            : std::optional{without(frames, dropped)};
}

/// Reads frames of `bits` whose low nine are A0 and a byte, if the rest is always empty.
std::optional<Traffic> as_nine_bit_words(Readings& readings, int bits) {
    Traffic traffic = read_spi(readings.given(), bits);
    for (WordCall& call : traffic.calls) {
        if (call.kind == CallKind::spi_write) {
            if (call.value >> 9 != 0) {
                return std::nullopt;
            }
            call = {call.time, CallKind::write,
                    bit(call.value, 8) ? Register::data : Register::command, byte(call.value)};
        }
    }
    return traffic;
}

/// A0 was not recorded, but no driver sends so many commands at once.
std::optional<Traffic> take_long_transfers_as_data(Readings& readings) {
    constexpr std::size_t most_commands = 48;
    Traffic traffic = readings.frames();
    for (const Transfer& transfer : transfers_of(traffic.calls)) {
        for (std::size_t n = transfer.first; n < transfer.last; ++n) {
            WordCall& call = traffic.calls[n];
            if (n == transfer.first && call.value == traffic.model->bus_spec().length_prefix) {
                return std::nullopt;
            }
            call.kind = CallKind::write;
            call.reg = transfer.size() > most_commands ? Register::data : Register::command;
        }
    }
    return traffic;
}

/// A chip that waits for a parameter takes the prefix of a run for it.
std::optional<Traffic> unwrap_single_bytes(Readings& readings) {
    const Traffic& frames = readings.frames();
    std::vector<bool> dropped(frames.calls.size());
    for (const Transfer& transfer : transfers_of(frames.calls)) {
        if (transfer.size() == 3 &&
            frames.calls[transfer.first].value == frames.model->bus_spec().length_prefix &&
            frames.calls[transfer.first + 1].value == 0) {
            dropped[transfer.first] = dropped[transfer.first + 1] = true;
        }
    }
    return without(frames, dropped);
}

void add_spi_repairs(const Traffic& traffic, Repairs& repairs) {
    const BusSpec& spec = traffic.model->bus_spec();
    const std::optional<Traffic> three_line = traffic.with({}).on(Bus::spi3);
    const bool has_nine_bits = three_line && has_ninth_bit(three_line->model->bus_spec());
    if (has_ninth_bit(spec)) {
        repairs.push_back({{Mistake::extra_bytes, "each 9-bit word is sent in a frame of 16 bits",
                            "set the SPI frame to 9 bits"},
                           Proof::fits,
                           [](Readings& given) { return as_nine_bit_words(given, 16); }});
        return;
    }
    repairs.push_back(
        {{Mistake::wrong_bus,
          "the master sends 9-bit words, but the chip is strapped for 8-bit words",
          has_nine_bits
              ? "strap the chip for 3-line SPI (--bus spi3), or send 8-bit words and drive A0"
              : "send 8-bit words and drive A0 (--bus spi4); this chip has no 9-bit bus"},
         Proof::scrambles,
         [](Readings& given) { return as_nine_bit_words(given, 9); }});
    if (spec.bus == Bus::spi3) {
        repairs.push_back(
            {missing_a0_cause(traffic), Proof::scrambles, take_long_transfers_as_data});
        repairs.push_back({{Mistake::parameter_level,
                            "parameters are sent as data, but this chip takes them as commands",
                            "send each command's parameters without a length prefix"},
                           Proof::fits,
                           unwrap_single_bytes});
        return;
    }
    if (three_line && !has_nine_bits) {
        repairs.push_back(
            {{Mistake::wrong_bus,
              "the master opens its data with a length prefix, but the chip is strapped for 4-line "
              "SPI",
              "strap the chip for 3-line SPI (--bus spi3), or drive A0 high for data"},
             Proof::scrambles,
             [](Readings& given) { return given.given().on(Bus::spi3); }});
    }
    for (const A0At when : {A0At::first_bit, A0At::selection, A0At::word_before}) {
        repairs.push_back(
            {{Mistake::a0_early,
              "A0 changes while the last word is still being shifted out, and the chip takes it at "
              "that word's last bit",
              "wait until the transmitter is idle, and not only its buffer empty, before changing "
              "A0"},
             when == A0At::first_bit ? Proof::fits : Proof::scrambles,
             [when](Readings& given) { return std::optional{read_spi(given.given(), 8, when)}; }});
    }
}

} // namespace

void add_framing_repairs(Readings& readings, Repairs& repairs) {
    const Traffic& traffic = readings.given();
    if (traffic.bus() == Bus::i2c) {
        add_i2c_repairs(readings, repairs);
        return;
    }
    if (!is_parallel(traffic.bus()) && !traffic.samples.empty()) {
        add_spi_repairs(traffic, repairs);
    }
    for (const std::size_t half : {0U, 1U}) {
        repairs.push_back(
            {{Mistake::extra_bytes,
              "each byte is sent in a frame of 16 bits, and the chip takes the empty half for a "
              "word too",
              "set the frame to 8 bits, and write the data register with 8-bit stores"},
             Proof::unmistakable,
             [half](Readings& given) { return drop_empty_halves(given, half); }});
    }
}

} // namespace lcdsim::detail::causes
