#include "capture/pins/bus_choice.hpp"

#include "figures/spec_figures.hpp"
#include "text/text.hpp"

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

bool differ(SignalBit a, SignalBit b) {
    return a.signal != nullptr && b.signal != nullptr && !a.is_same_net(b);
}

class BusChooser {
public:
    BusChooser(const ChipType& type, const CaptureSignals& signals, const PinMap& map)
        : type_{type}, signals_{signals}, map_{map}, search_{signals.table, map.scope} {}

    [[nodiscard]] Bus choose() const {
        std::vector<Option> options;
        for (const Bus bus : {Bus::i8080, Bus::m6800, Bus::spi4, Bus::spi3, Bus::i2c}) {
            if (Option option = by_names(bus);
                option.found.is_complete || !is_parallel(bus) || !map_.guess) {
                options.push_back(std::move(option));
            }
        }
        const auto best = [&] {
            return std::max_element(options.begin(), options.end(),
                                    [](const Option& a, const Option& b) {
                                        return a.found.bus_score < b.found.bus_score;
                                    });
        };
        // As within a bus, a dead clock loses a close call.
        const double close = best()->found.bus_score - close_call;
        const SignalBit first = best()->found.clock;
        const auto is_rival = [&](const Option& any) {
            return any.found.bus_score > close && differ(any.found.clock, first);
        };
        if (std::any_of(options.begin(), options.end(), is_rival) && signals_.is_dead(first)) {
            for (Option& option : options) {
                option.found.bus_score +=
                    is_rival(option) && !signals_.is_dead(option.found.clock) ? close_call : 0;
            }
        }
        return is_parallel(best()->bus) ? best()->bus : by_traffic(best()->found);
    }

private:
    struct Option {
        Bus bus;
        FoundPins found;
    };

    /// The needed pins that the user named. Wiring the chip refuses a signal that is not there.
    [[nodiscard]] KnownPins given_pins(Bus bus) const {
        KnownPins known;
        for (const Pin pin : needed_pins(bus)) {
            for (const Settings* settings : {&map_.ties, &map_.signals}) {
                for (const auto& [name, value] : *settings) {
                    const std::string port = lower_case(trim(name));
                    if (port == to_string(pin) || (pin == Pin::d0 && port == "d")) {
                        known[pin] = settings == &map_.ties ? std::nullopt : signal_of(trim(value));
                    }
                }
            }
        }
        return known;
    }

    [[nodiscard]] std::optional<PinSignal> signal_of(std::string_view text) const {
        const bool inverted = search_.is_inverted(text);
        try {
            const std::vector<SignalBit> bits = search_.find(text.substr(inverted ? 1 : 0));
            return bits.empty() ? std::nullopt : std::optional{PinSignal{bits.front(), inverted}};
        } catch (const Error&) {
            return std::nullopt;
        }
    }

    [[nodiscard]] Option by_names(Bus bus) const {
        TrafficEvidence unread{signals_.previewer, 0};
        return {bus, find_pins({bus, given_pins(bus)}, signals_, search_, unread)};
    }

    /// The same two names serve three buses, and a signal called A0 may serve none of them. Words
    /// of eight bits without A0 may be those of a 4-line bus whose A0 has an odd name.
    [[nodiscard]] Bus by_traffic(const FoundPins& named) const {
        const bool has_spi4_names = by_names(Bus::spi4).found.is_complete;
        if (has_spi4_names && given_pins(Bus::spi4).count(Pin::a0) > 0) {
            return Bus::spi4;
        }
        KnownPins pair = given_pins(Bus::spi3);
        for (const auto& [pin, choice] : named.pins) {
            if (pin != Pin::a0 && !choice.bits.empty() && choice.tied.empty()) {
                pair[pin] = PinSignal{choice.bits.front()};
            }
        }
        TrafficEvidence traffic{signals_.previewer, brief_preview};
        const auto find = [&](Bus bus, int word_bits) {
            return find_pins({bus, pair, {{Pin::cs, Level::low}}, true, word_bits}, signals_,
                             search_, traffic);
        };
        FoundPins i2c = find(Bus::i2c, 8);
        FoundPins bytes = find(Bus::spi4, 8);
        // Lines that merely lie beside a bus may make one transfer by chance.
        if (i2c.pins[Pin::sda].evidence.count > (differ(i2c.clock, bytes.clock) ? 1 : 0)) {
            return Bus::i2c;
        }
        const std::vector<Bus> buses = type_.buses();
        if (std::count(buses.begin(), buses.end(), Bus::spi3) == 0) {
            return Bus::spi4;
        }
        FoundPins words = find(has_spi4_names ? Bus::spi4 : Bus::spi3,
                               spi_word_bits(type_.bus_spec(Bus::spi3, type_.max_vdd())));
        const auto whole_frames = [](FoundPins& found) {
            const Evidence& frames = found.pins[Pin::cs].evidence;
            return frames.odd_timing ? 0 : frames.count;
        };
        const bool has_a0 =
            has_spi4_names &&
            words.pins[Pin::a0].evidence.count + bytes.pins[Pin::a0].evidence.count > 0;
        const bool has_data =
            2 * words.pins[Pin::sda].evidence.count >= bytes.pins[Pin::sda].evidence.count;
        return whole_frames(words) > whole_frames(bytes) && has_data && !has_a0 ? Bus::spi3
                                                                                : Bus::spi4;
    }

    const ChipType& type_;
    const CaptureSignals& signals_;
    const PinMap& map_;
    SignalSearch search_;
};

} // namespace

Bus choose_bus(const ChipType& type, const CaptureSignals& signals, const PinMap& map) {
    return BusChooser{type, signals, map}.choose();
}

} // namespace lcdsim::detail::capture
