// Mistakes that cannot be repaired, since the bits that they lack were never sent.
#include "causes/repairs.hpp"

#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace lcdsim::detail::causes {
namespace {

/// Fewer transfers could have a shape by chance.
constexpr std::size_t least_transfers = 3;

/// The straps choose the low two bits of an address.
bool is_strap_away(int address, int own) { return address >> 2 == own >> 2; }

bool is_near_miss(std::uint8_t first_byte, int own) {
    return is_strap_away(first_byte >> 1, own) || is_strap_away(first_byte, own) ||
           is_strap_away(first_byte >> 2, own);
}

bool has_only_whole_bytes(const Traffic& traffic) {
    return read_spi(traffic, 8).partial_words == 0 &&
           read_spi(traffic, 9).partial_words >= least_transfers;
}

/// A master gives up when its address is not acknowledged, so there is nothing to try.
std::optional<Cause> unanswered_address(const Traffic& frames,
                                        const std::vector<Transfer>& transfers) {
    const int own = frames.model->bus_spec().i2c_address;
    const auto fits = [&](const Transfer& transfer) {
        const auto first_byte = byte(frames.calls[transfer.first].value);
        return transfer.size() == 1 && first_byte >> 1 != own && is_near_miss(first_byte, own);
    };
    if (transfers.empty() || !std::all_of(transfers.begin(), transfers.end(), fits)) {
        return std::nullopt;
    }
    return wrong_address_cause(byte(frames.calls[transfers.front().first].value), frames);
}

/// A driver has two or four control bytes, with their low six bits 0, but many first words.
bool lacks_control_bytes(const Traffic& frames, const std::vector<Transfer>& transfers) {
    constexpr unsigned unused_bits = 0x3F;
    std::set<std::uint16_t> misfits;
    for (const Transfer& transfer : transfers) {
        const WordCall* const bytes = &frames.calls[transfer.first];
        if (transfer.size() > 1 && bytes[0].value == frames.model->bus_spec().i2c_address << 1 &&
            (bytes[1].value & unused_bits) != 0) {
            misfits.insert(bytes[1].value);
        }
    }
    return misfits.size() >= least_transfers;
}

} // namespace

Cause missing_a0_cause(const Traffic& traffic) {
    const bool nine = has_ninth_bit(traffic.model->bus_spec());
    return {Mistake::wrong_bus,
            fmt::format(
                "the master sends plain 8-bit words, but the chip is strapped for 3-line SPI, {}",
                nine ? "whose words have 9 bits" : "on which a length prefix opens the data"),
            fmt::format("strap the chip for 4-line SPI (--bus spi4) and connect A0, or {}",
                        nine ? "send A0 as a ninth bit before each byte"
                             : fmt::format("send {:02X}h and the length less 1 before data",
                                           traffic.model->bus_spec().length_prefix))};
}

Cause wrong_address_cause(std::uint8_t first_byte, const Traffic& traffic) {
    const int own = traffic.model->bus_spec().i2c_address;
    const int called = first_byte >> 1;
    const std::string right =
        fmt::format("call {:02X}h, which is {:02X}h with the write bit", own, own << 1);
    std::string advice = right;
    if (is_strap_away(called, own)) {
        advice +=
            fmt::format(", or strap the SA pads for {:02X}h (--set sa={})", called, called & 3);
    } else if (is_strap_away(first_byte, own)) {
        advice = "the address was not shifted left; " + right;
    } else if (is_strap_away(first_byte >> 2, own)) {
        advice = "the address was shifted left twice; " + right;
    }
    return {Mistake::i2c_address,
            fmt::format("the traffic goes to the I2C address {:02X}h, but the chip has {:02X}h",
                        called, own),
            advice};
}

std::optional<Cause> cause_by_shape(Readings& readings) {
    const BusSpec& spec = readings.model().bus_spec();
    if (has_ninth_bit(spec) && has_only_whole_bytes(readings.given())) {
        return missing_a0_cause(readings.given());
    }
    if (spec.bus != Bus::i2c) {
        return std::nullopt;
    }
    const Traffic& frames = readings.frames();
    const std::vector<Transfer> transfers = transfers_of(frames.calls);
    if (lacks_control_bytes(frames, transfers)) {
        return Cause{Mistake::control_byte,
                     "no control byte follows the address, so the chip takes the first word of "
                     "each transfer for one",
                     "after the address, send 00h before commands and 40h before data"};
    }
    return unanswered_address(frames, transfers);
}

} // namespace lcdsim::detail::causes
