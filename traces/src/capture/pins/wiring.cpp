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
        : chip_{chip}, bus_{chip.config().bus}, signals_{signals}, map_{map},
          search_{signals.table, map.scope}, board_{search_, bus_, chip.used_pins(),
                                                    chip.idle_pins()} {}

    // What was asked for goes before what is found.
    Wiring finish() && {
        board_.follow(map_);
        if (map_.guess && is_parallel(bus_)) {
            throw Error{
                fmt::format("--guess-pins tells apart the pins of SPI and I2C, not those of "
                            "the {} bus; use --map",
                            to_string(bus_))};
        }
        std::map<Pin, PinChoice> choices =
            find(map_.guess, map_.guess ? long_preview : brief_preview);
        refuse_doubtful_pins(choices);
        Settings guessed;
        for (const auto& [pin, choice] : choices) {
            if (choice.bits.empty()) {
                continue;
            }
            board_.connect(pin == Pin::d0 ? board_.data().pins : std::vector{pin}, choice.bits);
            if (choice.evidence.count > 0) {
                guessed.push_back(
                    {std::string{to_string(pin)}, search_.map_name_of(choice.bits.front())});
            }
        }
        find_by_own_names();
        refuse_missing_pins();
        std::map<Pin, std::vector<std::string>> likely = suggest(choices);
        for (const auto& [pin, level] : open_optional_pins()) {
            board_.leave_absent(pin, level);
        }
        Wiring wiring = std::move(board_).finish();
        wiring.guessed = std::move(guessed);
        wiring.likely = std::move(likely);
        return wiring;
    }

private:
    [[nodiscard]] std::map<Pin, Level> open_optional_pins() const {
        std::map<Pin, Level> pins;
        for (const Port& port : board_.ports()) {
            const std::optional<Level> level =
                level_if_absent(port.pins.front(), chip_.idle_pins());
            if (level && board_.is_open(port)) {
                pins[port.pins.front()] = *level;
            }
        }
        return pins;
    }

    [[nodiscard]] std::map<Pin, PinChoice> find(bool traffic_first, std::size_t preview) const {
        PinQuery query{bus_, board_.known(), open_optional_pins(), traffic_first,
                       spi_word_bits(chip_.bus_spec())};
        if (board_.is_open(board_.data())) {
            query.known.erase(Pin::d0);
        }
        TrafficEvidence traffic{signals_.previewer, preview};
        return find_pins(query, signals_, search_, traffic).pins;
    }

    [[nodiscard]] std::vector<std::string> map_names(const std::vector<SignalBit>& bits) const {
        std::vector<std::string> names(bits.size());
        std::transform(bits.begin(), bits.end(), names.begin(),
                       [&](SignalBit bit) { return search_.map_name_of(bit); });
        return names;
    }

    void refuse_doubtful_pins(const std::map<Pin, PinChoice>& choices) const {
        std::string doubts;
        std::string_view example;
        for (const auto& [pin, choice] : choices) {
            if (choice.tied.empty()) {
                continue;
            }
            const std::string_view name = pin == Pin::d0 ? "d" : to_string(pin);
            example = name;
            SignalSearch::Signals tied(choice.tied.size());
            std::transform(choice.tied.begin(), choice.tied.end(), tied.begin(),
                           [](SignalBit bit) { return bit.signal; });
            doubts += map_.guess ? fmt::format("pin {} may as well be {}; ", name,
                                               one_of(map_names(choice.tied)))
                                 : fmt::format("pin {} is ambiguous, as the capture has {}; ", name,
                                               search_.list(tied));
        }
        if (!doubts.empty()) {
            throw Error{fmt::format("{}{}name one, as in --map {}=SIGNAL{}",
                                    map_.guess ? "by the traffic, " : "", doubts, example,
                                    map_.guess ? "" : ", or its scope or prefix with --scope")};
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

    /// What each absent pin may be on: a name that was not trusted, a channel whose traffic fits,
    /// or else a name with a part of the pin's in it.
    std::map<Pin, std::vector<std::string>> suggest(std::map<Pin, PinChoice>& choices) const {
        constexpr std::size_t most_suggested = 3;
        std::optional<std::map<Pin, PinChoice>> by_traffic;
        std::map<Pin, std::vector<std::string>> likely;
        for (const auto& [pin, level] : open_optional_pins()) {
            std::vector<SignalBit> bits = choices[pin].passed_over;
            if (bits.empty() && traffic_may_show(pin)) {
                const PinChoice& fit =
                    (by_traffic ? *by_traffic : by_traffic.emplace(find(true, brief_preview)))[pin];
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
        const std::vector<SignalBit> channels = search_.channels(max_preview_lines + 1);
        return (pin == Pin::rst || (pin == Pin::cs && bus_ != Bus::i2c)) && !is_parallel(bus_) &&
               !map_.guess && channels.size() <= max_preview_lines &&
               !std::all_of(channels.begin(), channels.end(),
                            [&](SignalBit bit) { return is_pin(bit); });
    }

    [[nodiscard]] bool is_pin(SignalBit bit) const {
        return std::any_of(board_.known().begin(), board_.known().end(), [&](const auto& known) {
            return known.second && known.second->bit.is_same_net(bit);
        });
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
    const CaptureSignals& signals_;
    const PinMap& map_;
    SignalSearch search_;
    PatchBoard board_;
};

} // namespace

Wiring connect_pins(const Chip& chip, const CaptureSignals& signals, const PinMap& map) {
    return Wirer{chip, signals, map}.finish();
}

} // namespace lcdsim::detail::capture
