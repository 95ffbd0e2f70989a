// The pins of a chip, and the signals and levels that they have been given so far.
#pragma once

#include "capture/pins/wiring.hpp"

namespace lcdsim::detail::capture {

/// A port is one pin, or the data bus "d". Pin::d0 stands for the bus here.
inline std::string_view port_name(Pin pin) { return pin == Pin::d0 ? "d" : to_string(pin); }

/// What the user's --map or --tie says of the port, if anything.
std::optional<std::string_view> setting_for(std::string_view port, const Settings& settings);

/// A pin keeps the first connection that it is given. Members throw Error, without a place.
class PatchBoard {
public:
    /// Makes the connections that the user asked for, a single pin before the whole bus.
    PatchBoard(const Chip& chip, const SignalSearch& search, const PinMap& map);

    /// The least significant first.
    [[nodiscard]] std::vector<Pin> data_pins() const;
    [[nodiscard]] std::vector<Pin> open_pins(std::uint32_t mask = ~0U) const;

    /// The pins that have a signal or are tied.
    [[nodiscard]] const KnownPins& known() const { return known_; }

    /// To a signal as the user would name it.
    void connect(std::string_view port, const std::vector<Pin>& pins, std::string_view text);
    void connect(const std::vector<Pin>& pins, const std::vector<SignalBit>& bits,
                 bool inverted = false);
    void hold(Pin pin, Level level, Connection::Kind kind);

    Wiring finish() &&;

private:
    void refuse_unknown_ports(const Settings& settings) const;
    void follow(std::string_view port, const std::vector<Pin>& pins, const PinMap& map);
    void tie(std::string_view port, const std::vector<Pin>& pins, std::string_view text);
    [[nodiscard]] std::vector<SignalBit> bits_for(std::string_view port, std::size_t width,
                                                  std::string_view name) const;

    const Chip& chip_;
    const SignalSearch& search_;
    KnownPins known_;
    Wiring wiring_;
};

} // namespace lcdsim::detail::capture
