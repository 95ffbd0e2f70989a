#include "capture/pins/bus_choice.hpp"

#include "figures/spec_figures.hpp"
#include "text/text.hpp"

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

struct Option {
    Bus bus;
    FoundPins found;
};

/// What speaks for an option beyond the name of its clock; a later one is better.
enum class Standing : std::uint8_t {
    plain,
    explains_a0, ///< A parallel port that has the A0 of a serial bus which does not fit it.
    has_words,   ///< Of I2C, or of nine bits.
    is_default,  ///< Whoever uses lcdsim's own names for its default bus means them.
    has_a0,      ///< Only a display has an A0 that keeps time with a serial clock.
};

bool share(const FoundPins& a, const FoundPins& b, Pin pin) {
    return a.signals.count(pin) > 0 && b.signals.count(pin) > 0 &&
           a.signals.at(pin) == b.signals.at(pin);
}

const Signal* a0_of(const FoundPins& found) {
    const auto a0 = found.pins.find(Pin::a0);
    return a0 == found.pins.end() || a0->second.bits.empty() ? nullptr : a0->second.bits[0].signal;
}

/// What no traffic outweighs.
std::pair<bool, Claim> name_rank(const Option& option) {
    return {option.found.is_complete, std::max(option.found.claim, Claim::usual)};
}

class BusChooser {
public:
    BusChooser(const ChipType& type, const CaptureSignals& signals, const PinMap& map)
        : type_{type}, signals_{signals}, map_{map}, search_{signals.table, map.scope} {}

    /// Beside a serial master, a parallel port is mostly its host's, so it comes last of equals.
    [[nodiscard]] Bus choose() const {
        const Option spi3 = by_names(Bus::spi3);
        if (map_.guess && !spi3.found.is_complete && !parallel_.found.is_complete) {
            return by_traffic(spi3.found);
        }
        Option best = spi4_;
        for (const Option& other : {spi3, by_names(Bus::i2c), parallel_}) {
            const bool are_rivals = best.found.is_complete && name_rank(other) == name_rank(best) &&
                                    !share(other.found, best.found, Pin::scl);
            const auto rank = [&](const Option& any) {
                return std::tuple{name_rank(any), are_rivals ? standing(any) : Standing::plain,
                                  any.found.claim};
            };
            best = rank(other) > rank(best) ? other : best;
        }
        if (!best.found.is_complete && best.found.claim == Claim::none) {
            return Bus::i8080;
        }
        return is_parallel(best.bus) ? best.bus : by_traffic(best.found);
    }

private:
    [[nodiscard]] Option choose_parallel() const {
        const Option i8080 = by_names(Bus::i8080);
        const Option m6800 = by_names(Bus::m6800);
        const auto rank = [](const FoundPins& any) {
            return std::pair{any.is_complete, any.claim};
        };
        const bool is_clearer = m6800.found.is_complete &&
                                m6800.found.name_score >= i8080.found.name_score + close_call;
        return is_clearer || rank(m6800.found) > rank(i8080.found) ? m6800 : i8080;
    }

    [[nodiscard]] Standing standing(const Option& option) const {
        const auto& [bus, found] = option;
        const auto only_if = [](bool holds, Standing high) {
            return holds ? high : Standing::plain;
        };
        if (bus == Bus::i8080 && found.uses_own_names) {
            return Standing::is_default;
        }
        if (is_parallel(bus)) {
            return only_if(
                found.is_one_family && a0_of(found) == a0_of(spi4_.found) && is_spi_anothers() &&
                    (found.claim > Claim::weak || agreement(option) != Agreement::dead_clock),
                Standing::explains_a0);
        }
        if (bus == Bus::spi4 && agreement(option) == Agreement::confirmed) {
            return Standing::has_a0;
        }
        if (bus == Bus::spi4 && found.is_one_family && found.has_prefix) {
            return Standing::has_words; // Its names say as much.
        }
        const Bus shown = by_traffic(found);
        return only_if(shown != Bus::spi4 && chip_has(shown), Standing::has_words);
    }

    /// In one family with A0, SPI's own names are believed, since a misfit is then the fault.
    [[nodiscard]] bool is_spi_anothers() const {
        const bool is_named_spi = spi4_.found.claim > Claim::weak && signals_.names.has_spi({});
        return spi4_.found.is_one_family
                   ? agreement(spi4_) == Agreement::dead_clock && !is_named_spi
                   : agreement(spi4_) <= Agreement::out_of_step;
    }

    [[nodiscard]] Agreement agreement(const Option& option) const {
        return signals_.agreement(option.found.signals, option.bus, word_bits(option.bus));
    }

    [[nodiscard]] bool chip_has(Bus bus) const {
        const std::vector<Bus> buses = type_.buses();
        return std::count(buses.begin(), buses.end(), bus) > 0;
    }

    [[nodiscard]] int word_bits(Bus bus) const {
        return chip_has(bus) ? spi_word_bits(type_.bus_spec(bus, type_.max_vdd())) : 8;
    }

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
        return {bus, find_pins({bus, given_pins(bus), {}, false, word_bits(bus)}, signals_, search_,
                               unread)};
    }

    /// The same two names serve three buses, and a signal called A0 may serve none of them. Words
    /// of eight bits without A0 may be those of a 4-line bus whose A0 has an odd name.
    [[nodiscard]] Bus by_traffic(const FoundPins& named) const {
        if (spi4_.found.is_complete && given_pins(Bus::spi4).count(Pin::a0) > 0) {
            return Bus::spi4;
        }
        KnownPins pair = given_pins(Bus::spi3);
        for (const auto& [pin, choice] : named.pins) {
            if (pin != Pin::a0 && !choice.bits.empty() && choice.tied.empty()) {
                pair[pin] = PinSignal{choice.bits.front()};
            }
        }
        // A system clock may use up a preview of all the channels before the first word.
        const auto is_confirmed = [&](Bus bus, int bits) {
            return pair.size() == 2 &&
                   signals_.agreement(named.signals, bus, bits) == Agreement::confirmed;
        };
        if (is_confirmed(Bus::i2c, 8)) {
            return Bus::i2c;
        }
        if (!spi4_.found.is_complete && is_confirmed(Bus::spi3, word_bits(Bus::spi3)) &&
            !is_confirmed(Bus::spi3, 8)) {
            return Bus::spi3;
        }
        TrafficEvidence traffic{signals_.previewer, brief_preview};
        const auto find = [&](Bus bus, int bits) {
            return find_pins({bus, pair, {{Pin::cs, Level::low}}, true, bits}, signals_, search_,
                             traffic);
        };
        const auto seen = [](FoundPins& found, Pin pin) { return found.pins[pin].evidence.count; };
        FoundPins i2c = find(Bus::i2c, 8);
        FoundPins bytes = find(Bus::spi4, 8);
        // Lines that merely lie beside a bus may make one transfer by chance.
        const bool is_beside = seen(bytes, Pin::sda) > 0 &&
                               !(share(i2c, bytes, Pin::scl) && share(i2c, bytes, Pin::sda));
        if (seen(i2c, Pin::sda) > (is_beside ? 1 : 0)) {
            return Bus::i2c;
        }
        if (!chip_has(Bus::spi3)) {
            return Bus::spi4;
        }
        FoundPins words =
            find(spi4_.found.is_complete ? Bus::spi4 : Bus::spi3, word_bits(Bus::spi3));
        const auto whole_frames = [&](FoundPins& found) {
            return found.pins[Pin::cs].evidence.odd_timing ? 0 : seen(found, Pin::cs);
        };
        // One frame may be no more than A0, low for nine commands.
        const bool has_a0 =
            seen(words, Pin::a0) > 0 || (seen(bytes, Pin::a0) > 0 && whole_frames(words) <= 1);
        const bool has_data = 2 * seen(words, Pin::sda) >= seen(bytes, Pin::sda);
        return whole_frames(words) > whole_frames(bytes) && has_data && !has_a0 ? Bus::spi3
                                                                                : Bus::spi4;
    }

    const ChipType& type_;
    const CaptureSignals& signals_;
    const PinMap& map_;
    SignalSearch search_;
    Option spi4_ = by_names(Bus::spi4);
    Option parallel_ = choose_parallel();
};

} // namespace

Bus choose_bus(const ChipType& type, const CaptureSignals& signals, const PinMap& map) {
    return BusChooser{type, signals, map}.choose();
}

} // namespace lcdsim::detail::capture
