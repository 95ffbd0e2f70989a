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

std::vector<Pin> pins_in(std::uint32_t mask) {
    std::vector<Pin> pins;
    for (int n = 0; n < pin_count; ++n) {
        if ((mask & Pins::mask(static_cast<Pin>(n))) != 0) {
            pins.push_back(static_cast<Pin>(n));
        }
    }
    return pins;
}

} // namespace

std::optional<std::string_view> setting_for(std::string_view port, const Settings& settings) {
    const auto last = std::find_if(settings.rbegin(), settings.rend(), [&](const auto& setting) {
        return lower_case(trim(setting.name)) == port;
    });
    return last == settings.rend() ? std::nullopt : std::optional{trim(last->value)};
}

PatchBoard::PatchBoard(const Chip& chip, const SignalSearch& search, const PinMap& map)
    : chip_{chip}, search_{search} {
    wiring_.initial = chip.idle_pins();
    refuse_unknown_ports(map.signals);
    refuse_unknown_ports(map.ties);
    for (const Pin pin : open_pins()) {
        follow(to_string(pin), {pin}, map);
    }
    follow("d", data_pins(), map);
}

std::vector<Pin> PatchBoard::data_pins() const {
    return pins_in(chip_.used_pins() & Pins::data_mask);
}

std::vector<Pin> PatchBoard::open_pins(std::uint32_t mask) const {
    for (const auto& [pin, signal] : known_) {
        mask &= ~Pins::mask(pin);
    }
    return pins_in(chip_.used_pins() & mask);
}

void PatchBoard::refuse_unknown_ports(const Settings& settings) const {
    const std::vector<Pin> data = data_pins();
    const std::vector<Pin> pins = pins_in(chip_.used_pins());
    std::vector<std::string> ports;
    if (!data.empty()) {
        ports = {"d", fmt::format("d0 to {}", to_string(data.back()))};
    }
    for (std::size_t n = data.size(); n < pins.size(); ++n) {
        ports.emplace_back(to_string(pins[n]));
    }
    for (const auto& [name, value] : settings) {
        const std::string port = lower_case(trim(name));
        const auto is_it = [&](Pin pin) {
            return port == to_string(pin) || port == port_name(pin);
        };
        if (std::none_of(pins.begin(), pins.end(), is_it)) {
            throw Error{fmt::format("there is no pin '{}' on the {} bus; use {}", excerpt(name),
                                    to_string(chip_.config().bus), one_of(ports))};
        }
    }
}

void PatchBoard::follow(std::string_view port, const std::vector<Pin>& pins, const PinMap& map) {
    const std::optional<std::string_view> signal = setting_for(port, map.signals);
    const std::optional<std::string_view> level = setting_for(port, map.ties);
    if (signal && level) {
        throw Error{fmt::format("pin {} is both mapped and tied; give only one", port)};
    }
    if (signal) {
        connect(port, pins, *signal);
    } else if (level) {
        tie(port, pins, *level);
    }
}

void PatchBoard::connect(std::string_view port, const std::vector<Pin>& pins,
                         std::string_view text) {
    const bool inverted = search_.is_inverted(text);
    connect(pins, bits_for(port, pins.size(), text.substr(inverted ? 1 : 0)), inverted);
}

void PatchBoard::connect(const std::vector<Pin>& pins, const std::vector<SignalBit>& bits,
                         bool inverted) {
    const bool is_word = pins.size() > 1 && bits[0].signal == bits[1].signal;
    for (std::size_t n = 0; n < pins.size(); ++n) {
        const Pin pin = pins[n];
        if (known_.try_emplace(pin, PinSignal{bits[n], inverted}).second) {
            const Signal& signal = *bits[n].signal;
            wiring_.wires.push_back({pin, signal.channel, bits[n].offset, signal.range.width()});
            wiring_.inverted |= inverted ? Pins::mask(pin) : 0;
            wiring_.initial.set(pin, Level::x);
            wiring_.connections.push_back(
                {pin, Connection::Kind::signal,
                 (inverted ? "!" : "") + search_.name_of(bits[n], is_word)});
        }
    }
}

std::vector<SignalBit> PatchBoard::bits_for(std::string_view port, std::size_t width,
                                            std::string_view name) const {
    std::vector<SignalBit> bits = search_.find(name);
    if (bits.empty() && width > 1) {
        bits = search_.find(fmt::format("{}[{}:0]", name, width - 1));
    }
    if (bits.empty()) {
        throw Error{fmt::format("there is no signal '{}' for pin {}; {}", excerpt(name), port,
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
    if (bits.size() > width && !is_elastic) {
        const int lowest = signal.range.right;
        const int highest = signal.range.index_at(static_cast<int>(width) - 1);
        throw Error{fmt::format(
            "'{}' has more bits than the {} of pin {}; select some, as in --map '{}={}[{}]'",
            excerpt(name), width, port, port, excerpt(signal.name),
            width == 1 ? std::to_string(lowest) : fmt::format("{}:{}", highest, lowest))};
    }
    return bits;
}

void PatchBoard::tie(std::string_view port, const std::vector<Pin>& pins, std::string_view text) {
    const std::size_t width = pins.size();
    const std::optional<Level> level = text.size() == 1 ? to_level(text[0]) : std::nullopt;
    const std::optional<int> word = width > 1 ? to_hex_word(text) : std::nullopt;
    if (word ? *word < 0 || *word >> width != 0 : !level) {
        throw Error{fmt::format("pin {} cannot be tied to '{}'; use {}, x or z", port,
                                excerpt(text),
                                width > 1 ? fmt::format("{} bits in hex", width) : "0, 1")};
    }
    for (std::size_t n = 0; n < width; ++n) {
        const Level bit = (word.value_or(0) >> n & 1) != 0 ? Level::high : Level::low;
        hold(pins[n], word ? bit : level.value_or(bit), Connection::Kind::tied);
    }
}

void PatchBoard::hold(Pin pin, Level level, Connection::Kind kind) {
    constexpr std::string_view letters = "01zx";
    if (known_.try_emplace(pin).second) {
        wiring_.initial.set(pin, level);
        wiring_.connections.push_back({pin, kind, {letters[static_cast<std::size_t>(level)]}});
    }
}

Wiring PatchBoard::finish() && {
    std::sort(wiring_.connections.begin(), wiring_.connections.end(),
              [](const Connection& a, const Connection& b) { return a.pin < b.pin; });
    return std::move(wiring_);
}

} // namespace lcdsim::detail::capture
