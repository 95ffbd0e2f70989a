#include "capture/pins/patch_board.hpp"

#include "capture/logic_level.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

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

} // namespace

PatchBoard::PatchBoard(const SignalSearch& search, Bus bus, std::uint32_t used, Pins idle)
    : search_{search}, bus_{bus}, open_{used} {
    wiring_.initial = idle;
    for (int n = 0; n < pin_count; ++n) {
        const auto pin = static_cast<Pin>(n);
        if (is_open(pin)) {
            ports_.push_back({std::string{to_string(pin)}, {pin}});
            if ((Pins::mask(pin) & Pins::data_mask) != 0) {
                data_.pins.push_back(pin);
            }
        }
    }
}

bool PatchBoard::is_open(const Port& port) const {
    return std::any_of(port.pins.begin(), port.pins.end(), [&](Pin pin) { return is_open(pin); });
}

void PatchBoard::follow(const PinMap& map) {
    const ByPort signals = by_port(map.signals);
    const ByPort ties = by_port(map.ties);
    std::vector<Port> ports = ports_;
    ports.push_back(data_);
    for (const Port& port : ports) {
        const auto signal = signals.find(port.name);
        const auto level = ties.find(port.name);
        if (signal != signals.end() && level != ties.end()) {
            throw Error{fmt::format("pin {} is both mapped and tied; give only one", port.name)};
        }
        if (signal != signals.end()) {
            connect(port, signal->second, Surplus::refused);
        } else if (level != ties.end()) {
            tie(port, level->second);
        }
    }
}

PatchBoard::ByPort PatchBoard::by_port(const Settings& settings) const {
    ByPort values;
    for (const auto& [name, value] : settings) {
        const std::string port = lower_case(trim(name));
        const auto is_named = [&](const Port& other) { return other.name == port; };
        if (std::none_of(ports_.begin(), ports_.end(), is_named) &&
            (port != data_.name || data_.pins.empty())) {
            throw Error{fmt::format("there is no pin '{}' on the {} bus; use {}", excerpt(name),
                                    to_string(bus_), one_of(port_names()))};
        }
        values[port] = trim(value);
    }
    return values;
}

std::vector<std::string> PatchBoard::port_names() const {
    std::vector<std::string> names;
    if (!data_.pins.empty()) {
        names = {data_.name, fmt::format("d0 to {}", to_string(data_.pins.back()))};
    }
    for (std::size_t n = data_.pins.size(); n < ports_.size(); ++n) {
        names.push_back(ports_[n].name);
    }
    return names;
}

void PatchBoard::connect(const Port& port, std::string_view text, Surplus surplus) {
    const bool inverted = search_.is_inverted(text);
    connect(port.pins, bits_for(port, text.substr(inverted ? 1 : 0), surplus), inverted);
}

void PatchBoard::connect(const std::vector<Pin>& pins, const std::vector<SignalBit>& bits,
                         bool inverted) {
    const bool is_word = pins.size() > 1 && bits[0].signal == bits[1].signal;
    for (std::size_t n = 0; n < pins.size(); ++n) {
        const Pin pin = pins[n];
        if (is_open(pin)) {
            const Signal& signal = *bits[n].signal;
            wiring_.wires.push_back({pin, signal.channel, bits[n].offset, signal.range.width()});
            wiring_.inverted |= inverted ? Pins::mask(pin) : 0;
            known_[pin] = PinSignal{bits[n], inverted};
            const std::string name =
                is_word ? search_.indexed_name_of(bits[n]) : search_.name_of(bits[n]);
            settle({pin, Connection::Kind::signal, (inverted ? "!" : "") + name}, Level::x);
        }
    }
}

std::vector<SignalBit> PatchBoard::bits_for(const Port& port, std::string_view name,
                                            Surplus surplus) const {
    const std::size_t width = port.pins.size();
    std::vector<SignalBit> bits = search_.find(name);
    if (bits.empty() && width > 1) {
        bits = search_.find(fmt::format("{}[{}:0]", name, width - 1));
    }
    if (bits.empty()) {
        throw Error{fmt::format("there is no signal '{}' for pin {}; {}", excerpt(name), port.name,
                                search_.candidates(name))};
    }
    if (bits.size() < width) {
        throw Error{fmt::format("'{}' has {} of the {} bits of the data bus; map a wider signal "
                                "or each of d0, d1 and so on (a CSV column of words is headed "
                                "like 'd [hex]')",
                                excerpt(name), bits.size(), width)};
    }
    const Signal& signal = *bits.front().signal;
    const bool is_elastic = signal.kind == Signal::Kind::bit_or_number ||
                            (width > 1 && signal.kind == Signal::Kind::number);
    if (bits.size() > width && surplus == Surplus::refused && !is_elastic) {
        const int lowest = signal.range.right;
        const int highest = signal.range.index_at(static_cast<int>(width) - 1);
        throw Error{fmt::format(
            "'{}' has more bits than the {} of pin {}; select some, as in --map '{}={}[{}]'",
            excerpt(name), width, port.name, port.name, excerpt(signal.name),
            width == 1 ? std::to_string(lowest) : fmt::format("{}:{}", highest, lowest))};
    }
    return bits;
}

void PatchBoard::tie(const Port& port, std::string_view text) {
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
            known_[port.pins[n]] = std::nullopt;
        }
    }
}

void PatchBoard::hold(Pin pin, Level level, Connection::Kind kind) {
    constexpr std::string_view letters = "01zx";
    settle({pin, kind, {letters[static_cast<std::size_t>(level)]}}, level);
}

void PatchBoard::settle(Connection connection, Level level) {
    open_ &= ~Pins::mask(connection.pin);
    wiring_.initial.set(connection.pin, level);
    wiring_.connections.push_back(std::move(connection));
}

Wiring PatchBoard::finish() && {
    std::sort(wiring_.connections.begin(), wiring_.connections.end(),
              [](const Connection& a, const Connection& b) { return a.pin < b.pin; });
    return std::move(wiring_);
}

} // namespace lcdsim::detail::capture
