#include "capture/pins/wiring.hpp"

#include "capture/pins/patch_board.hpp"
#include "figures/spec_figures.hpp"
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

class Wirer {
public:
    Wirer(const Chip& chip, const CaptureSignals& signals, const PinMap& map)
        : chip_{chip}, signals_{signals}, map_{map} {}

    Wiring finish() && {
        if (map_.guess && is_parallel(bus_)) {
            throw Error{
                fmt::format("--guess-pins tells apart the pins of SPI and I2C, not those of "
                            "the {} bus; use --map",
                            to_string(bus_))};
        }
        PinChoices choices = map_.guess ? guess(long_preview) : find_pins(query(), signals_);
        refuse_doubtful_pins(choices);
        Settings guessed;
        for (const auto& [pin, choice] : choices) {
            if (choice.bits.empty()) {
                continue;
            }
            board_.connect(pin == Pin::d0 ? board_.data_pins() : std::vector{pin}, choice.bits);
            if (choice.evidence.count > 0) {
                guessed.push_back({std::string{to_string(pin)}, map_names(choice.bits).front()});
            }
        }
        find_by_own_names();
        refuse_missing_pins();
        std::map<Pin, std::vector<std::string>> likely = suggest(choices);
        for (const auto& [pin, level] : query().optional) {
            board_.hold(pin, level, Connection::Kind::absent);
        }
        Wiring wiring = std::move(board_).finish();
        wiring.guessed = std::move(guessed);
        wiring.likely = std::move(likely);
        return wiring;
    }

private:
    /// For the pins that are still open.
    [[nodiscard]] PinQuery query() const {
        PinQuery query{bus_, spi_word_bits(chip_.bus_spec()), board_.known(), {}, map_.scope};
        if (!board_.open_pins(Pins::data_mask).empty()) {
            query.known.erase(Pin::d0);
        }
        for (const Pin pin : board_.open_pins()) {
            if (const std::optional<Level> level = level_if_absent(pin, chip_.idle_pins())) {
                query.optional[pin] = *level;
            }
        }
        return query;
    }

    [[nodiscard]] PinChoices guess(std::size_t preview) const {
        TrafficEvidence traffic{signals_.previewer, preview};
        return guess_pins(query(), signals_, traffic);
    }

    [[nodiscard]] std::vector<std::string> map_names(const std::vector<SignalBit>& bits) const {
        std::vector<std::string> names(bits.size());
        std::transform(bits.begin(), bits.end(), names.begin(),
                       [&](SignalBit bit) { return search_.map_name_of(bit); });
        return names;
    }

    void refuse_doubtful_pins(const PinChoices& choices) const {
        std::string doubts;
        std::string_view port;
        for (const auto& [pin, choice] : choices) {
            if (choice.tied.empty()) {
                continue;
            }
            port = port_name(pin);
            SignalSearch::Signals tied(choice.tied.size());
            std::transform(choice.tied.begin(), choice.tied.end(), tied.begin(),
                           [](SignalBit bit) { return bit.signal; });
            doubts += map_.guess ? fmt::format("pin {} may as well be {}; ", port,
                                               one_of(map_names(choice.tied)))
                                 : fmt::format("pin {} is ambiguous, as the capture has {}; ", port,
                                               search_.list(tied));
        }
        if (!doubts.empty()) {
            throw Error{fmt::format("{}{}name one, as in --map {}=SIGNAL{}",
                                    map_.guess ? "by the traffic, " : "", doubts, port,
                                    map_.guess ? "" : ", or its scope or prefix with --scope")};
        }
    }

    /// For single data pins and the pads that few captures have, and to say what is wrong with a
    /// signal that has a pin's name but not its width.
    void find_by_own_names() {
        if (!board_.open_pins(Pins::data_mask).empty() && !search_.has("d0") && search_.has("d")) {
            board_.connect("d", board_.data_pins(), "d");
        }
        for (const Pin pin : board_.open_pins()) {
            const bool has_usual_names =
                pin == Pin::rst || pin == Pin::cs || pin == Pin::rd || pin == Pin::rw;
            if (!has_usual_names && search_.has(to_string(pin))) {
                board_.connect(to_string(pin), {pin}, to_string(pin));
            }
        }
    }

    /// What each absent pin may be on: a name that was not trusted, a channel whose traffic fits,
    /// or else a name with a part of the pin's in it.
    std::map<Pin, std::vector<std::string>> suggest(PinChoices& choices) const {
        constexpr std::size_t most_suggested = 3;
        PinChoices by_traffic;
        std::map<Pin, std::vector<std::string>> likely;
        for (const auto& [pin, level] : query().optional) {
            std::vector<SignalBit> bits = choices[pin].passed_over;
            if (bits.empty() && traffic_may_show(pin)) {
                by_traffic = by_traffic.empty() ? guess(brief_preview) : by_traffic;
                const PinChoice& fit = by_traffic[pin];
                bits = fit.tied.empty() ? fit.bits : fit.tied;
            }
            if (bits.empty()) {
                bits = first_with_fragment(pin);
            }
            bits.resize(std::min(bits.size(), most_suggested));
            likely[pin] = map_names(bits);
        }
        return likely;
    }

    [[nodiscard]] std::vector<SignalBit> first_with_fragment(Pin pin) const {
        constexpr int widest = 4; // A few selects may come as one vector.
        const std::vector<std::string_view> fragments = fragments_of(pin);
        for (const Signal& signal : signals_.table.signals()) {
            const std::string name =
                lower_case(signal.name.substr(signal.name.find_last_of("./|") + 1));
            const auto is_in_name = [&](std::string_view part) {
                return name.find(part) != std::string::npos;
            };
            const bool is_narrow = signal.may_be_one_bit() || (signal.kind == Signal::Kind::bits &&
                                                               signal.range.width() <= widest);
            if (is_narrow && std::any_of(fragments.begin(), fragments.end(), is_in_name) &&
                !is_pin({&signal, 0})) {
                return {{&signal, 0}};
            }
        }
        return {};
    }

    /// Only the few channels of an analyser are worth a look.
    [[nodiscard]] bool traffic_may_show(Pin pin) const {
        const std::vector<SignalBit> channels = channels_of(signals_.table, max_preview_lines + 1);
        return (pin == Pin::rst || (pin == Pin::cs && bus_ != Bus::i2c)) && !is_parallel(bus_) &&
               !map_.guess && channels.size() <= max_preview_lines &&
               !std::all_of(channels.begin(), channels.end(),
                            [&](SignalBit bit) { return is_pin(bit); });
    }

    [[nodiscard]] bool is_pin(SignalBit bit) const {
        return std::any_of(board_.known().begin(), board_.known().end(), [&](const auto& known) {
            return known.second && known.second->bit == bit;
        });
    }

    void refuse_missing_pins() const {
        const bool lacks_bus = board_.open_pins(Pins::data_mask) == board_.data_pins();
        std::vector<std::string> open;
        for (const Pin pin :
             board_.open_pins(lacks_bus ? ~Pins::data_mask | Pins::mask(Pin::d0) : ~0U)) {
            if (!level_if_absent(pin, {})) {
                open.emplace_back(lacks_bus ? port_name(pin) : to_string(pin));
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
    const CaptureSignals& signals_;
    const PinMap& map_;
    Bus bus_ = chip_.config().bus;
    SignalSearch search_{signals_.table, map_.scope};
    PatchBoard board_{chip_, search_, map_}; ///< What was asked for goes before what is found.
};

} // namespace

Wiring connect_pins(const Chip& chip, const CaptureSignals& signals, const PinMap& map) {
    return Wirer{chip, signals, map}.finish();
}

} // namespace lcdsim::detail::capture
