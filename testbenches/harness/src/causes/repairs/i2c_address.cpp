// The master calls another I2C address than the chip has.
#include "causes/repairs/altering.hpp"

#include <map>

namespace lcdsim::detail::causes {
namespace {

/// The straps choose the low two bits of an address.
bool is_strap_away(int address, int own) { return address >> 2 == own >> 2; }

Cause calls_other_address(std::uint8_t first_byte, int own) {
    const int called = first_byte >> 1;
    std::string advice =
        fmt::format("call {:02X}h, which is {:02X}h with the write bit", own, own << 1);
    if (is_strap_away(called, own)) {
        advice +=
            fmt::format(", or strap the SA pads for {:02X}h (--set sa={})", called, called & 3);
    } else if (is_strap_away(first_byte, own)) {
        advice = "the address was not shifted left; " + advice;
    } else if (is_strap_away(first_byte >> 2, own)) {
        advice = "the address was shifted left twice; " + advice;
    }
    return {Mistake::i2c_address,
            fmt::format("the traffic goes to the I2C address {:02X}h, but the chip has {:02X}h",
                        called, own),
            advice};
}

/// With `is_odd`, no working master would make these calls.
auto readdressing(std::uint8_t wrong, bool is_odd) {
    return [=](const Recording& recording) {
        Repaired repaired = copy_of(recording, Layer::frames);
        Calls& calls = repaired.traffic.calls;
        for (const Range run : serial_runs(calls)) {
            if (WordCall& address = calls[run.first]; address.value == wrong) {
                address.value = byte(recording.spec().i2c_address << 1);
                if (is_odd) {
                    mark_odd(repaired, recording, address.time);
                }
            }
        }
        return std::optional{std::move(repaired)};
    };
}

/// What follows one address byte in a recording.
struct Callee {
    std::size_t bytes = 0;
    bool has_commands = false;
    bool has_data = false;
    bool has_other_bytes = false; ///< In the place of the control byte.

    [[nodiscard]] bool is_a_display() const { return has_commands && has_data && !has_other_bytes; }
};

std::map<std::uint8_t, Callee> callees_in(const Calls& calls) {
    constexpr unsigned data_bit = 0x40;
    std::map<std::uint8_t, Callee> callees;
    for (const Range run : serial_runs(calls)) {
        if (run.first == 0 || calls[run.first - 1].kind != CallKind::i2c_start) {
            continue;
        }
        Callee& callee = callees[byte(calls[run.first].value)];
        callee.bytes += run.size() - 1;
        if (run.size() > 1) {
            const unsigned control = calls[run.first + 1].value;
            (control % data_bit != 0     ? callee.has_other_bytes
             : (control & data_bit) != 0 ? callee.has_data
                                         : callee.has_commands) = true;
        }
    }
    return callees;
}

} // namespace

// Once the chip has traffic of its own, the rest is for other devices, a second display among them.
// But no display has the address that comes of shifting the chip's wrongly.
Variants i2c_address(const Recording& recording) {
    if (recording.bus() != Bus::i2c) {
        return {};
    }
    constexpr std::size_t most_variants = 8;
    const int own = recording.spec().i2c_address;
    const bool is_served = recording.was_addressed();
    const std::map<std::uint8_t, Callee> callees = callees_in(recording.at(Layer::frames).calls);
    Variants variants;
    for (const auto& [first_byte, callee] : callees) {
        const Cause cause = calls_other_address(first_byte, own);
        const bool is_misshifted = first_byte == own || first_byte == byte(own << 2);
        if (first_byte >> 1 == own) {
            continue;
        }
        if (is_served && is_misshifted && callee.is_a_display()) {
            variants.push_back({cause, readdressing(first_byte, true), Reach::own_shape});
        } else if (!is_served && callee.bytes > 0 && variants.size() < most_variants) {
            variants.push_back({cause, readdressing(first_byte, false), Reach::whole_run});
        } else if (!is_served && callees.size() == 1 &&
                   (is_strap_away(first_byte >> 1, own) || is_strap_away(first_byte, own) ||
                    is_strap_away(first_byte >> 2, own))) {
            // The master gives up when its address is not acknowledged.
            variants.push_back({cause, readdressing(first_byte, true), Reach::whole_run_unseen});
        }
    }
    return variants;
}

} // namespace lcdsim::detail::causes
