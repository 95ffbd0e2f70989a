#include "capture/pins/bus_choice.hpp"

#include "capture/pins/pin_finder.hpp"
#include "capture/pins/pin_guess.hpp"
#include "text/text.hpp"

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

/// How well a capture's names show a pin; a later one is better.
enum class Evidence : std::uint8_t { none, weak_name, usual_name, display_name, given };

class BusChooser {
public:
    BusChooser(const ChipType& type, const PinSources& sources, const PinMap& map)
        : type_{type}, sources_{sources}, map_{map}, search_{sources.table, map.scope} {}

    [[nodiscard]] Bus choose() const {
        if (has_own_8080_names()) {
            return Bus::i8080;
        }
        // Beside an SPI master, a parallel port is most often that of its host.
        std::pair best{Evidence::none, Bus::i8080};
        for (const Bus bus : {Bus::spi4, Bus::i8080, Bus::m6800, Bus::spi3}) {
            if (const Evidence found = evidence(bus); found > best.first) {
                best = {found, bus};
            }
        }
        if (best.first == Evidence::none) {
            return map_.guess ? by_traffic({}) : by_fragments();
        }
        return is_parallel(best.second) ? best.second : among_serial();
    }

private:
    [[nodiscard]] bool is_given(Pin pin) const {
        const auto names_it = [&](const Setting& setting) {
            const std::string name = lower_case(trim(setting.name));
            return name == to_string(pin) || (pin == Pin::d0 && name == "d");
        };
        return std::any_of(map_.signals.begin(), map_.signals.end(), names_it) ||
               std::any_of(map_.ties.begin(), map_.ties.end(), names_it);
    }

    [[nodiscard]] bool has_own_8080_names() const {
        return (is_given(Pin::wr) || search_.has("wr")) &&
               (is_given(Pin::a0) || search_.has("a0")) &&
               (is_given(Pin::d0) || search_.has("d") || search_.has("d0")) && !is_given(Pin::scl);
    }

    [[nodiscard]] Evidence evidence(Pin pin, Bus bus) const {
        Evidence best = is_given(pin) ? Evidence::given : Evidence::none;
        for (const Candidate& any : sources_.candidates.of(pin, bus)) {
            best = std::max(best, any.name->owner == Owner::display ? Evidence::display_name
                                  : any.fit == Fit::weak            ? Evidence::weak_name
                                                                    : Evidence::usual_name);
        }
        return best;
    }

    [[nodiscard]] Evidence evidence(Bus bus) const {
        const std::vector<Pin> pins = needed_pins(bus);
        const bool has_all = std::all_of(pins.begin(), pins.end(), [&](Pin pin) {
            return evidence(pin, bus) != Evidence::none;
        });
        return has_all ? evidence(latching_pin(bus), bus) : Evidence::none;
    }

    [[nodiscard]] bool chip_has(Bus bus) const {
        const std::vector<Bus> buses = type_.buses();
        return std::find(buses.begin(), buses.end(), bus) != buses.end();
    }

    /// The same two names serve three buses, and a signal called A0 may serve none of them.
    [[nodiscard]] Bus among_serial() const {
        return is_given(Pin::a0) ? Bus::spi4 : by_traffic(connect_serial_pair(sources_, map_));
    }

    /// Words of eight bits without A0 may be those of a 4-line bus whose A0 has an odd name.
    [[nodiscard]] Bus by_traffic(const KnownPins& known) const {
        const PinGuesser guesser{search_, sources_.surveyor, known, brief_survey};
        if (guesser.on_i2c().count(Pin::sda) > 0) {
            return Bus::i2c;
        }
        if (chip_has(Bus::spi3) && guesser.on_spi({8, false, false}).count(Pin::cs) == 0) {
            const SpiShape shape = spi_shape_of(type_.bus_spec(Bus::spi3, type_.max_vdd()));
            const GuessedPins pins = guesser.on_spi({shape.word_bits, true, false});
            if (pins.count(Pin::cs) > 0 && pins.count(Pin::a0) == 0) {
                return Bus::spi3;
            }
        }
        return Bus::spi4;
    }

    [[nodiscard]] Bus by_fragments() const {
        for (const Bus bus : {Bus::i8080, Bus::spi4, Bus::m6800}) {
            if (evidence(latching_pin(bus), bus) > Evidence::weak_name) {
                return bus;
            }
        }
        return Bus::i8080;
    }

    const ChipType& type_;
    const PinSources& sources_;
    const PinMap& map_;
    SignalSearch search_;
};

} // namespace

Bus choose_bus(const ChipType& type, const PinSources& sources, const PinMap& map) {
    return BusChooser{type, sources, map}.choose();
}

} // namespace lcdsim::detail::capture
