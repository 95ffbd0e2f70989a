// The pins of a chip, and the signals and levels that they have been given so far.
#pragma once

#include "capture/pins/wiring.hpp"

#include <string>
#include <vector>

namespace lcdsim::detail::capture {

/// One pin, or the data bus, the least significant pin first.
struct Port {
    std::string name;
    std::vector<Pin> pins;
};

/// A pin keeps the first connection that it is given. Members throw Error, without a place.
class PatchBoard {
public:
    /// What becomes of the bits that a vector has beyond those of the data bus.
    enum class Surplus : std::uint8_t { refused, ignored };

    /// `used` is a mask of the pins, and `idle` their levels on an idle bus.
    PatchBoard(const SignalSearch& search, Bus bus, std::uint32_t used, Pins idle);

    /// One for each pin, those of the data bus first.
    [[nodiscard]] const std::vector<Port>& ports() const { return ports_; }
    [[nodiscard]] const Port& data() const { return data_; }

    [[nodiscard]] bool is_open(Pin pin) const { return (open_ & Pins::mask(pin)) != 0; }
    [[nodiscard]] bool is_open(const Port& port) const;

    /// The pins that have a signal or are tied.
    [[nodiscard]] const KnownPins& known() const { return known_; }

    /// Makes the connections that the user asked for, a single pin before the whole bus.
    void follow(const PinMap& map);

    /// To a signal as the user would name it.
    void connect(const Port& port, std::string_view text, Surplus surplus);
    void connect(const std::vector<Pin>& pins, const std::vector<SignalBit>& bits,
                 bool inverted = false);
    void leave_absent(Pin pin, Level level) { hold(pin, level, Connection::Kind::absent); }

    Wiring finish() &&;

private:
    using ByPort = std::map<std::string, std::string>;

    [[nodiscard]] ByPort by_port(const Settings& settings) const;
    [[nodiscard]] std::vector<std::string> port_names() const;
    [[nodiscard]] std::vector<SignalBit> bits_for(const Port& port, std::string_view name,
                                                  Surplus surplus) const;
    void tie(const Port& port, std::string_view text);
    void hold(Pin pin, Level level, Connection::Kind kind);
    void settle(Connection connection, Level level);

    const SignalSearch& search_;
    Bus bus_;
    std::vector<Port> ports_;
    Port data_{"d", {}};
    std::uint32_t open_;
    KnownPins known_;
    Wiring wiring_;
};

} // namespace lcdsim::detail::capture
