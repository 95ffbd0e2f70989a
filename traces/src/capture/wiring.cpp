#include "capture/wiring.hpp"

#include "capture/logic_level.hpp"
#include "capture/signal_search.hpp"
#include "input/text_input.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

constexpr std::string_view data_bus = "d";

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

std::optional<int> to_hex_word(std::string_view text) {
    const std::string lower = lower_case(text);
    std::string_view digits = lower;
    if (digits.substr(0, 2) == "0x") {
        digits.remove_prefix(2);
    } else if (!digits.empty() && digits.back() == 'h') {
        digits.remove_suffix(1);
    }
    return to_integer(digits, 16);
}

/// One pin, or the data bus, the least significant pin first.
struct Port {
    std::string name;
    std::vector<Pin> pins;
};

class Wirer {
public:
    Wirer(const Chip& chip, const SignalTable& table, const PinMap& map)
        : bus_{chip.config().bus}, search_{table, map.scope} {
        wiring_.initial = chip.idle_pins();
        for (int n = 0; n < pin_count; ++n) {
            const auto pin = static_cast<Pin>(n);
            if ((chip.used_pins() & Pins::mask(pin)) == 0) {
                continue;
            }
            ports_.push_back({std::string{to_string(pin)}, {pin}});
            if ((Pins::mask(pin) & Pins::data_mask) != 0) {
                data_.pins.push_back(pin);
            }
        }
        signals_ = by_port(map.signals);
        ties_ = by_port(map.ties);
    }

    // What was asked for goes before what is found, and a single pin before the whole bus.
    Wiring finish() && {
        for (const Port& port : ports_) {
            follow_map(port);
        }
        follow_map(data_);
        if (is_open(data_) && !search_.has("d0") && search_.has(data_bus)) {
            connect(data_, data_bus, Surplus::ignored);
        }
        for (const Port& port : ports_) {
            if (is_open(port)) {
                find_by_own_name(port);
            }
        }
        refuse_open_pins();
        std::sort(wiring_.connections.begin(), wiring_.connections.end(),
                  [](const Connection& a, const Connection& b) { return a.pin < b.pin; });
        return std::move(wiring_);
    }

private:
    using ByPort = std::map<std::string, std::string>;

    /// What becomes of the bits that a vector has beyond those of the data bus.
    enum class Surplus : std::uint8_t { refused, ignored };

    [[nodiscard]] ByPort by_port(const Settings& settings) const {
        ByPort values;
        for (const auto& [name, value] : settings) {
            const std::string port = lower_case(trim(name));
            const auto is_named = [&](const Port& other) { return other.name == port; };
            if (std::none_of(ports_.begin(), ports_.end(), is_named) &&
                (port != data_bus || data_.pins.empty())) {
                throw Error{fmt::format("there is no pin '{}' on the {} bus; use {}", excerpt(name),
                                        to_string(bus_), one_of(port_names()))};
            }
            values[port] = trim(value);
        }
        return values;
    }

    [[nodiscard]] std::vector<std::string> port_names() const {
        std::vector<std::string> names;
        if (!data_.pins.empty()) {
            names = {data_.name, fmt::format("d0 to {}", to_string(data_.pins.back()))};
        }
        for (std::size_t n = data_.pins.size(); n < ports_.size(); ++n) {
            names.push_back(ports_[n].name);
        }
        return names;
    }

    [[nodiscard]] bool is_open(Pin pin) const { return (connected_ & Pins::mask(pin)) == 0; }

    [[nodiscard]] bool is_open(const Port& port) const {
        return std::any_of(port.pins.begin(), port.pins.end(),
                           [&](Pin pin) { return is_open(pin); });
    }

    void follow_map(const Port& port) {
        const auto signal = signals_.find(port.name);
        const auto level = ties_.find(port.name);
        if (signal != signals_.end() && level != ties_.end()) {
            throw Error{fmt::format("pin {} is both mapped and tied; give only one", port.name)};
        }
        if (signal != signals_.end()) {
            connect(port, signal->second, Surplus::refused);
        } else if (level != ties_.end()) {
            tie(port, level->second);
        }
    }

    void find_by_own_name(const Port& port) {
        const Pin pin = port.pins.front();
        if (search_.has(port.name)) {
            connect(port, port.name, Surplus::refused);
        } else if (const std::optional<Level> level = level_if_absent(pin, wiring_.initial)) {
            hold(pin, *level, Connection::Kind::absent);
        }
    }

    void connect(const Port& port, std::string_view text, Surplus surplus) {
        // An analyser's channel may itself be called "!CS".
        const bool inverted = text.substr(0, 1) == "!" && !search_.has(text);
        const std::vector<SignalBit> bits = bits_for(port, text.substr(inverted ? 1 : 0), surplus);
        for (std::size_t n = 0; n < port.pins.size(); ++n) {
            const Pin pin = port.pins[n];
            if (is_open(pin)) {
                const Signal& signal = *bits[n].signal;
                wiring_.taps.push_back({pin, signal.channel, bits[n].offset, signal.range.width()});
                wiring_.inverted |= inverted ? Pins::mask(pin) : 0;
                settle({pin, Connection::Kind::signal,
                        (inverted ? "!" : "") + search_.name_of(bits[n])},
                       Level::x);
            }
        }
    }

    [[nodiscard]] std::vector<SignalBit> bits_for(const Port& port, std::string_view name,
                                                  Surplus surplus) const {
        const std::size_t width = port.pins.size();
        std::vector<SignalBit> bits = search_.find(name);
        if (bits.empty() && width > 1) {
            bits = search_.find(fmt::format("{}[{}:0]", name, width - 1));
        }
        if (bits.empty()) {
            throw Error{fmt::format("there is no signal '{}' for pin {}; {}", excerpt(name),
                                    port.name, search_.candidates(name))};
        }
        if (bits.size() < width) {
            throw Error{
                fmt::format("'{}' has {} of the {} bits of the data bus; map a wider signal "
                            "or each of d0, d1 and so on (a CSV column of words is headed "
                            "like 'd [hex]')",
                            excerpt(name), bits.size(), width)};
        }
        const Signal& signal = *bits.front().signal;
        const bool is_word = width > 1 && signal.kind == Signal::Kind::number;
        if (bits.size() > width && surplus == Surplus::refused && !is_word) {
            const int lowest = signal.range.right;
            const int highest = signal.range.index_at(static_cast<int>(width) - 1);
            throw Error{fmt::format(
                "'{}' has more bits than the {} of pin {}; select some, as in --map '{}={}[{}]'",
                excerpt(name), width, port.name, port.name, excerpt(signal.name),
                width == 1 ? std::to_string(lowest) : fmt::format("{}:{}", highest, lowest))};
        }
        return bits;
    }

    void tie(const Port& port, std::string_view text) {
        const std::size_t width = port.pins.size();
        const std::optional<Level> level = text.size() == 1 ? to_level(text[0]) : std::nullopt;
        const std::optional<int> word = width > 1 ? to_hex_word(text) : std::nullopt;
        if (word ? *word < 0 || *word >> width != 0 : !level) {
            throw Error{fmt::format("pin {} cannot be tied to '{}'; use {}, x or z", port.name,
                                    excerpt(text),
                                    width > 1 ? fmt::format("{} bits in hex", width) : "0, 1")};
        }
        for (std::size_t n = 0; n < width; ++n) {
            const Level bit = (word.value_or(0) >> n & 1) != 0 ? Level::high : Level::low;
            if (is_open(port.pins[n])) {
                hold(port.pins[n], word ? bit : level.value_or(bit), Connection::Kind::tied);
            }
        }
    }

    void hold(Pin pin, Level level, Connection::Kind kind) {
        constexpr std::string_view letters = "01zx";
        settle({pin, kind, {letters[static_cast<std::size_t>(level)]}}, level);
    }

    void settle(Connection connection, Level level) {
        connected_ |= Pins::mask(connection.pin);
        wiring_.initial.set(connection.pin, level);
        wiring_.connections.push_back(std::move(connection));
    }

    void refuse_open_pins() const {
        const bool lacks_bus = !data_.pins.empty() && (connected_ & Pins::data_mask) == 0;
        std::vector<std::string> open(lacks_bus ? 1 : 0, data_.name);
        for (std::size_t n = lacks_bus ? data_.pins.size() : 0; n < ports_.size(); ++n) {
            if (is_open(ports_[n])) {
                open.push_back(ports_[n].name);
            }
        }
        if (!open.empty()) {
            throw Error{fmt::format(
                "there is no signal for pin {0} of the {1} bus; use --map {2}=SIGNAL or --tie "
                "{2}=0; {3}",
                one_of(open), to_string(bus_), open.front(), search_.candidates(open.front()))};
        }
    }

    Bus bus_;
    SignalSearch search_;
    std::vector<Port> ports_; ///< One for each pin, those of the data bus first.
    Port data_{std::string{data_bus}, {}};
    ByPort signals_;
    ByPort ties_;
    std::uint32_t connected_ = 0;
    Wiring wiring_;
};

} // namespace

Wiring wire(const Chip& chip, const SignalTable& table, const PinMap& map) {
    return Wirer{chip, table, map}.finish();
}

} // namespace lcdsim::detail::capture
