// The signals of a capture whose names could be those of a pin.
#pragma once

#include "capture/pins/signal_name.hpp"
#include "capture/pins/signal_search.hpp"

#include <deque>
#include <map>
#include <string>
#include <vector>

namespace lcdsim::detail::capture {

/// Why a signal is tried as a pin.
enum class Source : std::uint8_t { given, name, traffic };

/// A signal that a pin may have.
struct Candidate {
    Pin pin = Pin::d0; ///< Pin::d0 stands for the data bus.
    const SignalName* name = nullptr;
    std::vector<SignalBit> bits; ///< One, or those of the data bus from the least significant.
    Fit fit = Fit::weak;
    bool has_own_name = false; ///< It is called just what lcdsim calls the pin.

    Source source = Source::name;
    bool inverted = false;
    std::optional<Level> passing{}; ///< For a pin that may be absent: what lets traffic through.

    double points = 0; ///< What its name and scope say, whatever the other pins are.
    int depth = 0;     ///< How many of the scopes around its own have a signal for the pin too.
    bool in_display_scope = false;
    bool has_rivals = false;

    [[nodiscard]] bool names_display() const {
        return name->owner == Owner::display || in_display_scope;
    }

    /// As the preview should have it, so that a strobe rises where it latches.
    [[nodiscard]] PinSignal signal() const { return {bits.front(), inverted != (pin == Pin::e)}; }
};

class PinNames {
public:
    explicit PinNames(const SignalTable& table);

    /// The signals of other devices are left out.
    [[nodiscard]] std::vector<Candidate> of(Pin pin, Bus bus) const;

    /// Whether the scope has a clock other than the display's, which may have none.
    [[nodiscard]] bool has_system_clock(std::string_view scope, const Candidate* bus_clock) const;

    /// Whether a signal has a name that only SPI would give it.
    [[nodiscard]] bool has_spi(const Candidate* i2c_clock) const;

private:
    struct Entry {
        const Signal* signal;
        SignalName name;
    };

    [[nodiscard]] std::vector<Candidate> data_buses(Bus bus) const;

    std::deque<Entry> pins_;
    std::multimap<std::string, const Signal*, std::less<>> system_clocks_; ///< By their scope.
    std::vector<const Signal*> spi_signals_;
};

} // namespace lcdsim::detail::capture
