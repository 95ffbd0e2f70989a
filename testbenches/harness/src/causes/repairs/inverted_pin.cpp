// One pin has the wrong polarity.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {
namespace {

std::string right_polarity(Pin pin) {
    switch (pin) {
    case Pin::rst: return "drive it low to reset the chip, and keep it high while the chip runs";
    case Pin::cs: return "drive it low during each transfer";
    case Pin::a0: return "drive it low for commands and high for data";
    case Pin::wr:
    case Pin::rd: return "let it rest high, and pulse it low";
    case Pin::e: return "let it rest low, and pulse it high";
    case Pin::rw: return "drive it low to write";
    default: return "look for an inverter or an inverting level shifter on it";
    }
}

Cause is_inverted(Pin pin) {
    return {Mistake::inverted_pin, pin_name(pin) + " is inverted", right_polarity(pin)};
}

auto inverting(Pin pin) {
    return altering_levels([pin](Pins& pins) { invert(pins, pin); });
}

/// A master may hold its strobe active and pulse the chip select, but it does not then lift the
/// strobe inside each selection.
Variant resting_strobe(Bus bus) {
    const Pin strobe = is_8080(bus) ? Pin::wr : Pin::e;
    const Level active = is_8080(bus) ? Level::low : Level::high;
    const auto apply = [=](const Recording& recording) -> std::optional<Repaired> {
        constexpr std::size_t least_selections = 3;
        const Samples& samples = recording.at(Layer::edges).samples;
        std::vector<Time> selections;
        bool lifted = false;
        for (std::size_t n = 1; n < samples.size(); ++n) {
            const Pins pins = samples[n].pins;
            if (!change_at(samples, n).moved(mask_of(Pin::cs))) {
                lifted |= pins[Pin::cs] == Level::low && pins[strobe] != active;
            } else if (samples[n - 1].pins[strobe] != active || pins[strobe] != active) {
                return std::nullopt;
            } else if (std::exchange(lifted, false)) {
                selections.push_back(samples[n].time);
            }
        }
        if (selections.size() < least_selections) {
            return std::nullopt;
        }
        Repaired repaired = *inverting(strobe)(recording);
        for (const Time time : selections) {
            mark_odd(repaired, recording, time);
        }
        return repaired;
    };
    return {is_inverted(strobe), apply, Reach::own_shape, 0.5};
}

Variant inverted_reset(const Recording& recording) {
    if (!recording.has_edges()) {
        return {{Mistake::inverted_pin, "reset is asserted while the traffic runs",
                 "release reset, which is active low, before the first command"},
                altering_calls(Layer::edges, CallKind::set_reset,
                               [](WordCall& call) { call.value ^= 1; }),
                Reach::whole_run};
    }
    return {is_inverted(Pin::rst), inverting(Pin::rst), Reach::whole_run};
}

} // namespace

// A0 and the data lines are quicker to try as words, which also serves callers that give no edges.
Variants inverted_pin(const Recording& recording) {
    const Bus bus = recording.bus();
    const Samples& samples = recording.at(Layer::edges).samples;
    Variants variants{
        inverted_reset(recording),
        {is_inverted(Pin::a0), altering_calls(Layer::words, CallKind::write, [](WordCall& call) {
             call.reg = call.reg == Register::data ? Register::command : Register::data;
         })}};
    if (is_parallel(bus) && recording.has_edges()) {
        variants.push_back(resting_strobe(bus));
    }
    for (const Pin pin : pins_in_use(recording)) {
        const auto is_high = [pin](PinSample sample) { return sample.pins[pin] == Level::high; };
        const auto is_low = [pin](PinSample sample) { return sample.pins[pin] == Level::low; };
        if (pin < Pin::rst) {
            variants.push_back({is_inverted(pin), mapping_words([pin](unsigned value) {
                                    return value ^ mask_of(pin);
                                })});
        } else if (pin == Pin::rst || pin == Pin::a0 || (pin == Pin::scl && is_spi(bus)) ||
                   (pin == Pin::cs && std::none_of(samples.begin(), samples.end(), is_low))) {
            continue; // Each has a variant above, or a cause of its own.
        } else if (recording.has_edges()) {
            variants.push_back({is_inverted(pin), inverting(pin)});
            if (std::none_of(samples.begin(), samples.end(), is_high)) {
                variants.back().cause.message = pin_name(pin) + " stays low";
                variants.back().cause.advice += "; check that its wire is not swapped with another";
            }
        }
    }
    return variants;
}

} // namespace lcdsim::detail::causes
