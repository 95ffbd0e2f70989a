// Of the buses that have all their pins, the one whose best assignment scores most.
#include "capture/pins/patch_board.hpp"
#include "capture/pins/wiring.hpp"
#include "figures/spec_figures.hpp"

#include <algorithm>
#include <array>

namespace lcdsim::detail::capture {
namespace {

/// What a bus gets on top of the mean score of its pins' names.
namespace bus_weight {
constexpr double words = 40;        // It carries I2C, or words of nine bits.
constexpr double own_names = 40;    // Whoever calls a parallel port's pins as lcdsim does means it.
constexpr double serial = 16;       // Beside a serial master, a parallel port is mostly its host's.
constexpr double weak_clock = 10;   // Beside all the other pins of a bus, "en" is not so weak.
constexpr double out_of_step = -10; // Little, since that may be the fault to be found.
constexpr double idle_i2c = -20;    // More, if its names may as well be those of an I2C bus.
constexpr double no_a0 = -80;       // Any clock and data line would do as well.
} // namespace bus_weight

/// What no score outweighs.
std::pair<bool, Claim> rank_of(const BusFit& fit) {
    return {fit.is_complete, fit.is_complete ? std::max(fit.claim, Claim::usual) : fit.claim};
}

KnownPins clock_and_data(const BusFit& fit) {
    KnownPins pins{fit.signals.begin(), fit.signals.end()};
    pins.erase(Pin::a0);
    pins.erase(Pin::cs);
    return pins;
}

class BusChooser {
public:
    BusChooser(const ChipType& type, const CaptureSignals& signals, const PinMap& map)
        : type_{type}, signals_{signals}, map_{map} {}

    [[nodiscard]] Bus choose() const {
        const std::array fits{spi4_, spi3_, i2c_, by_names(Bus::i8080), by_names(Bus::m6800)};
        const BusFit& first = *std::max_element(
            fits.begin(), fits.end(), [](auto& a, auto& b) { return rank_of(a) < rank_of(b); });
        if (!first.is_complete && map_.guess) {
            return by_traffic(spi3_);
        }
        if (!first.is_complete) {
            return first.claim == Claim::none ? Bus::i8080 : judge(first).bus;
        }
        // Only a display has an A0 that keeps time with a serial clock.
        if (first.bus == Bus::spi4 && is_confirmed(spi4_, Bus::spi4, 8)) {
            return Bus::spi4;
        }
        Verdict best = judge(first);
        for (const BusFit& fit : fits) {
            if (fit.bus != first.bus && rank_of(fit) == rank_of(first)) {
                best = std::max(best, judge(fit), [](auto a, auto b) { return a.score < b.score; });
            }
        }
        return best.bus;
    }

private:
    struct Verdict {
        Bus bus;
        double score;
    };

    [[nodiscard]] Verdict judge(const BusFit& fit) const {
        double score = fit.mean_score + (fit.claim == Claim::weak ? bus_weight::weak_clock : 0);
        if (is_parallel(fit.bus)) {
            return {fit.bus, score + (fit.uses_own_names ? bus_weight::own_names : 0)};
        }
        const Bus shown = by_traffic(fit);
        if (shown != Bus::spi4 && chip_has(shown)) {
            score += bus_weight::words;
        } else if (fit.bus != Bus::spi4) {
            score += bus_weight::no_a0;
        } else if (signals_.agreement(fit.signals, Bus::spi4, 8) == Agreement::out_of_step) {
            const bool may_be_i2c =
                clock_and_data(fit) == clock_and_data(i2c_) && i2c_.mean_score >= spi3_.mean_score;
            score += may_be_i2c ? bus_weight::idle_i2c : bus_weight::out_of_step;
        }
        return {shown, score + bus_weight::serial};
    }

    /// The same two names serve three buses, and a signal called A0 may serve none of them. Words
    /// of eight bits without A0 may be those of a 4-line bus whose A0 has an odd name.
    [[nodiscard]] Bus by_traffic(const BusFit& fit) const {
        if (spi4_.is_complete && given_pins(Bus::spi4).count(Pin::a0) > 0) {
            return Bus::spi4;
        }
        // A system clock may use up a preview of all the channels before the first word.
        if (is_confirmed(fit, Bus::i2c, 8)) {
            return Bus::i2c;
        }
        if (is_confirmed(fit, Bus::spi3, word_bits(Bus::spi3)) &&
            !is_confirmed(fit, Bus::spi3, 8)) {
            return Bus::spi3;
        }
        TrafficEvidence traffic{signals_.previewer, brief_preview};
        const auto find = [&](Bus bus) {
            return guess_pins(query(bus, clock_and_data(fit)), signals_, traffic);
        };
        PinChoices i2c = find(Bus::i2c);
        PinChoices spi4 = find(Bus::spi4);
        // Lines that merely lie beside a bus may make one transfer by chance.
        const auto differ = [&](Pin pin) { return i2c[pin].bits != spi4[pin].bits; };
        const bool is_beside =
            spi4[Pin::sda].evidence.count > 0 && (differ(Pin::scl) || differ(Pin::sda));
        if (i2c[Pin::sda].evidence.count > (is_beside ? 1 : 0)) {
            return Bus::i2c;
        }
        const auto whole_frames = [](PinChoices choices) {
            const Evidence& frames = choices[Pin::cs].evidence;
            return frames.odd_timing ? 0 : frames.count;
        };
        // One frame may be no more than A0, low for nine commands.
        const int to_beat = std::max(whole_frames(spi4), spi4[Pin::a0].evidence.count > 0 ? 1 : 0);
        const bool has_ninth_bit = word_bits(Bus::spi3) > 8;
        return has_ninth_bit && whole_frames(find(Bus::spi3)) > to_beat ? Bus::spi3 : Bus::spi4;
    }

    [[nodiscard]] BusFit by_names(Bus bus) const {
        return fit_by_names(query(bus, given_pins(bus)), signals_);
    }

    [[nodiscard]] PinQuery query(Bus bus, KnownPins known) const {
        return {bus, word_bits(bus), std::move(known), {{Pin::cs, Level::low}}, map_.scope};
    }

    [[nodiscard]] bool is_confirmed(const BusFit& fit, Bus bus, int bits) const {
        return signals_.agreement(fit.signals, bus, bits) == Agreement::confirmed;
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
            for (const std::string_view port : {port_name(pin), to_string(pin)}) {
                if (const auto text = setting_for(port, map_.signals)) {
                    known[pin] = signal_of(*text);
                } else if (setting_for(port, map_.ties)) {
                    known[pin] = std::nullopt;
                }
            }
        }
        return known;
    }

    [[nodiscard]] std::optional<PinSignal> signal_of(std::string_view text) const {
        const SignalSearch search{signals_.table, map_.scope};
        const bool inverted = search.is_inverted(text);
        try {
            const std::vector<SignalBit> bits = search.find(text.substr(inverted ? 1 : 0));
            return bits.empty() ? std::nullopt : std::optional{PinSignal{bits.front(), inverted}};
        } catch (const Error&) {
            return std::nullopt;
        }
    }

    const ChipType& type_;
    const CaptureSignals& signals_;
    const PinMap& map_;
    BusFit spi4_ = by_names(Bus::spi4);
    BusFit spi3_ = by_names(Bus::spi3);
    BusFit i2c_ = by_names(Bus::i2c);
};

} // namespace

Bus choose_bus(const ChipType& type, const CaptureSignals& signals, const PinMap& map) {
    return BusChooser{type, signals, map}.choose();
}

} // namespace lcdsim::detail::capture
