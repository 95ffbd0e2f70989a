#include "capture/pins/bus_choice.hpp"

#include "figures/spec_figures.hpp"
#include "text/text.hpp"

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

class BusChooser {
public:
    BusChooser(const ChipType& type, const CaptureSignals& signals, const PinMap& map)
        : type_{type}, signals_{signals}, map_{map}, search_{signals.table, map.scope} {}

    [[nodiscard]] Bus choose() const {
        const KnownPins given = given_pins(Bus::spi4);
        if (given.count(Pin::scl) == 0 && has_own_8080_names()) {
            return Bus::i8080;
        }
        std::pair best{0.0, map_.guess ? Bus::spi4 : Bus::i8080};
        for (const Bus bus : {Bus::i8080, Bus::m6800, Bus::spi4, Bus::spi3}) {
            const FoundPins found = by_names(bus);
            if (found.bus_score > best.first &&
                (found.is_complete || !is_parallel(bus) || !map_.guess)) {
                best = {found.bus_score, bus};
            }
        }
        if (is_parallel(best.second)) {
            return best.second;
        }
        return given.count(Pin::a0) > 0 && by_names(Bus::spi4).is_complete ? Bus::spi4
                                                                           : by_traffic();
    }

private:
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

    /// Those are the pins of the default bus, whatever else the capture holds.
    [[nodiscard]] bool has_own_8080_names() const {
        const KnownPins given = given_pins(Bus::i8080);
        const auto has = [&](Pin pin) {
            return given.count(pin) > 0 || search_.has(to_string(pin));
        };
        return has(Pin::wr) && has(Pin::a0) && (has(Pin::d0) || search_.has("d"));
    }

    [[nodiscard]] FoundPins by_names(Bus bus) const {
        TrafficEvidence unread{signals_.previewer, 0};
        PinQuery query{bus, given_pins(bus)};
        query.may_be_i2c = bus == Bus::spi3;
        return find_pins(query, signals_.names, search_, unread);
    }

    /// The same two names serve three buses, and a signal called A0 may serve none of them. Words
    /// of eight bits without A0 may be those of a 4-line bus whose A0 has an odd name.
    [[nodiscard]] Bus by_traffic() const {
        KnownPins pair = given_pins(Bus::spi3);
        for (const auto& [pin, choice] : by_names(Bus::spi3).pins) {
            if (!choice.bits.empty() && choice.tied.empty()) {
                pair[pin] = PinSignal{choice.bits.front()};
            }
        }
        TrafficEvidence traffic{signals_.previewer, brief_preview};
        const auto find = [&](Bus bus, int word_bits) {
            const PinQuery query{bus, pair, {{Pin::cs, Level::low}}, true, word_bits};
            return find_pins(query, signals_.names, search_, traffic).pins;
        };
        const auto has_whole_words = [](const PinChoice& select) {
            return select.evidence.count > 0 && !select.evidence.odd_timing;
        };
        if (find(Bus::i2c, 8)[Pin::sda].evidence.count > 0) {
            return Bus::i2c;
        }
        const std::vector<Bus> buses = type_.buses();
        if (std::count(buses.begin(), buses.end(), Bus::spi3) == 0 ||
            has_whole_words(find(Bus::spi4, 8)[Pin::cs])) {
            return Bus::spi4;
        }
        auto pins = find(Bus::spi4, spi_word_bits(type_.bus_spec(Bus::spi3, type_.max_vdd())));
        // One change of an unnamed line may as well be a lamp's.
        const bool has_a0 =
            pins[Pin::a0].evidence.count > (by_names(Bus::spi4).is_complete ? 0 : 1);
        return has_whole_words(pins[Pin::cs]) && !has_a0 ? Bus::spi3 : Bus::spi4;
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
