#include "capture/pins/wiring.hpp"

#include "capture/pins/odd_names.hpp"
#include "capture/pins/patch_board.hpp"
#include "capture/pins/pin_finder.hpp"
#include "figures/numbers.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

/// For a pin that a capture may lack: selected, and otherwise as on an idle bus.
std::optional<Level> level_if_absent(Pin pin, Pins idle) {
    switch (pin) {
    case Pin::cs: return Level::low;
    case Pin::rw:
    case Pin::rst:
    case Pin::rd:
    case Pin::dof:
    case Pin::extb: return idle[pin];
    default: return std::nullopt;
    }
}

void find_needed_pins(PatchBoard& board, PinFinder& finder, Bus bus) {
    for (const auto& [pin, probe] : board.known()) {
        if (probe && (pin == Pin::d0 || (Pins::mask(pin) & Pins::data_mask) == 0)) {
            finder.note_mapped(pin, *probe);
        }
    }
    std::vector<Pin> open;
    for (const Pin pin : needed_pins(bus)) {
        if (pin == Pin::d0 ? board.is_open(board.data()) : board.is_open(pin)) {
            open.push_back(pin);
        }
    }
    for (const auto& [pin, choice] : finder.find_needed(open)) {
        board.connect(pin == Pin::d0 ? board.data().pins : std::vector{pin}, choice.bits);
    }
}

class Wirer {
public:
    Wirer(const Chip& chip, const PinSources& sources, const PinMap& map)
        : chip_{chip}, bus_{chip.config().bus}, sources_{sources}, map_{map}, search_{sources.table,
                                                                                      map.scope},
          board_{search_, bus_, chip.used_pins(), chip.idle_pins()}, finder_{sources.candidates,
                                                                             search_,
                                                                             sources.surveyor,
                                                                             bus_} {}

    // What was asked for goes before what is found.
    Wiring finish() && {
        board_.follow(map_);
        if (map_.guess) {
            guess();
        }
        find_needed_pins(board_, finder_, bus_);
        find_by_own_names();
        refuse_missing_pins();
        for (const Port& port : board_.ports()) {
            if (board_.is_open(port)) {
                find_optional(port.pins.front());
            }
        }
        suggest_by_traffic();
        Wiring wiring = std::move(board_).finish();
        wiring.guessed = std::move(guessed_);
        wiring.likely = std::move(likely_);
        return wiring;
    }

private:
    [[nodiscard]] GuessedPins traffic_roles(std::size_t moments) const {
        const PinGuesser guesser{search_, sources_.surveyor, board_.known(), moments};
        return bus_ == Bus::i2c ? guesser.on_i2c() : guesser.on_spi(spi_shape_of(chip_.bus_spec()));
    }

    [[nodiscard]] std::vector<std::string> map_names(const std::vector<SignalBit>& bits) const {
        std::vector<std::string> names;
        names.reserve(bits.size());
        for (const SignalBit bit : bits) {
            names.push_back(search_.map_name_of(bit));
        }
        return names;
    }

    /// Those that are also named like the pin, or all if none is.
    [[nodiscard]] std::vector<SignalBit> with_names_of(Pin pin,
                                                       const std::vector<SignalBit>& bits) const {
        std::vector<SignalBit> named;
        std::copy_if(bits.begin(), bits.end(), std::back_inserter(named), [&](SignalBit bit) {
            return name_fit(read_signal_name(bit.signal->name), pin, bus_).has_value();
        });
        return named.empty() ? bits : named;
    }

    void guess() {
        if (is_parallel(bus_)) {
            throw Error{
                fmt::format("--guess-pins tells apart the pins of SPI and I2C, not those of "
                            "the {} bus; use --map",
                            to_string(bus_))};
        }
        for (const auto& [pin, fitting] : traffic_roles(long_survey)) {
            if (!board_.is_open(pin)) {
                continue;
            }
            const std::vector<SignalBit> bits = with_names_of(pin, fitting);
            if (bits.size() > 1) {
                throw Error{fmt::format(
                    "by the traffic, pin {0} may as well be {1}; name one with --map {0}=SIGNAL",
                    to_string(pin), one_of(map_names(bits)))};
            }
            board_.connect({pin}, bits);
            guessed_.push_back({std::string{to_string(pin)}, search_.map_name_of(bits.front())});
        }
    }

    /// For single data pins and the pads that few captures have, and to say what is wrong with a
    /// signal that has a pin's name but not its width.
    void find_by_own_names() {
        const Port& data = board_.data();
        if (board_.is_open(data) && !search_.has("d0") && search_.has(data.name)) {
            board_.connect(data, data.name, PatchBoard::Surplus::ignored);
        }
        for (const Port& port : board_.ports()) {
            const Pin pin = port.pins.front();
            const bool has_usual_names =
                pin == Pin::rst || pin == Pin::cs || pin == Pin::rd || pin == Pin::rw;
            if (board_.is_open(port) && !has_usual_names && search_.has(port.name)) {
                board_.connect(port, port.name, PatchBoard::Surplus::refused);
            }
        }
    }

    void find_optional(Pin pin) {
        const Level level = level_if_absent(pin, chip_.idle_pins()).value_or(Level::x);
        const PinFinder::Choice choice = finder_.find_optional(pin, level);
        if (!choice.bits.empty()) {
            board_.connect({pin}, choice.bits);
            return;
        }
        board_.leave_absent(pin, level);
        likely_[pin] = map_names(choice.passed_over.empty()
                                     ? find_odd_name(pin, sources_.table, board_.known())
                                     : choice.passed_over);
    }

    /// An analyser's channels may have no names to go by.
    void suggest_by_traffic() {
        const bool lacks_hint = std::any_of(likely_.begin(), likely_.end(), [&](const auto& pin) {
            return pin.second.empty() &&
                   (pin.first == Pin::rst || (pin.first == Pin::cs && bus_ != Bus::i2c));
        });
        if (!lacks_hint || is_parallel(bus_) || map_.guess ||
            !PinGuesser::has_few_others(search_, board_.known())) {
            return;
        }
        for (const auto& [pin, bits] : traffic_roles(brief_survey)) {
            if (likely_.count(pin) > 0 && likely_[pin].empty()) {
                likely_[pin] = map_names(bits);
            }
        }
    }

    void refuse_missing_pins() const {
        const std::vector<Pin>& data = board_.data().pins;
        const bool lacks_bus = !data.empty() && std::all_of(data.begin(), data.end(), [&](Pin pin) {
            return board_.is_open(pin);
        });
        std::vector<std::string> open(lacks_bus ? 1 : 0, board_.data().name);
        for (std::size_t n = lacks_bus ? data.size() : 0; n < board_.ports().size(); ++n) {
            const Port& port = board_.ports()[n];
            if (board_.is_open(port) && !level_if_absent(port.pins.front(), {})) {
                open.push_back(port.name);
            }
        }
        if (open.empty()) {
            return;
        }
        const std::string_view otherwise =
            map_.guess ? ", since the traffic does not show it"
            : is_parallel(bus_)
                ? ", or another --bus; on SPI and I2C, --guess-pins finds pins by their traffic"
                : ", or let --guess-pins find it by its traffic";
        throw Error{fmt::format(
            "there is no signal for pin {0} of the {1} bus; use --map {2}=SIGNAL or --tie "
            "{2}=0{3}; {4}",
            one_of(open), to_string(bus_), open.front(), otherwise,
            search_.candidates(open.front()))};
    }

    const Chip& chip_;
    Bus bus_;
    const PinSources& sources_;
    const PinMap& map_;
    SignalSearch search_;
    PatchBoard board_;
    PinFinder finder_;
    Settings guessed_;
    std::map<Pin, std::vector<std::string>> likely_;
};

} // namespace

Wiring wire(const Chip& chip, const PinSources& sources, const PinMap& map) {
    return Wirer{chip, sources, map}.finish();
}

KnownPins connect_serial_pair(const PinSources& sources, const PinMap& map) {
    const SignalSearch search{sources.table, map.scope};
    PatchBoard board{search, Bus::spi3, mask_of(Pin::scl, Pin::sda), {}};
    PinFinder finder{sources.candidates, search, sources.surveyor, Bus::spi3};
    PinMap pair;
    std::copy_if(map.signals.begin(), map.signals.end(), std::back_inserter(pair.signals),
                 [](const Setting& signal) {
                     const std::string pin = lower_case(trim(signal.name));
                     return pin == to_string(Pin::scl) || pin == to_string(Pin::sda);
                 });
    try {
        board.follow(pair);
        find_needed_pins(board, finder, Bus::spi3);
    } catch (const Error&) {
        return {}; // Wiring the chip refuses it in the same way.
    }
    return board.known();
}

} // namespace lcdsim::detail::capture
