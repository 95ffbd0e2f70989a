// The signals of a capture whose names could be those of a pin.
#pragma once

#include "capture/pins/signal_name.hpp"
#include "capture/pins/signal_search.hpp"

#include <deque>
#include <map>
#include <string>
#include <vector>

namespace lcdsim::detail::capture {

struct NamedSignal {
    const SignalName* name = nullptr;
    std::vector<SignalBit> bits; ///< One, or those of the data bus from the least significant.
    Fit fit = Fit::weak;
    bool has_own_name = false; ///< It is called just what lcdsim calls the pin.
};

class PinNames {
public:
    explicit PinNames(const SignalTable& table);

    /// Pin::d0 stands for the data bus. The signals of other devices are left out.
    [[nodiscard]] std::vector<NamedSignal> of(Pin pin, Bus bus) const;

    /// Whether the scope has a clock other than the one that the display has.
    [[nodiscard]] bool has_system_clock(std::string_view scope, SignalBit bus_clock) const;

    /// Whether a signal has a name that only SPI would give it.
    [[nodiscard]] bool has_spi(SignalBit i2c_clock) const;

private:
    struct Entry {
        const Signal* signal;
        SignalName name;
    };

    [[nodiscard]] std::vector<NamedSignal> data_buses(Bus bus) const;

    std::deque<Entry> pins_;
    std::multimap<std::string, const Signal*, std::less<>> system_clocks_; ///< By their scope.
    std::vector<const Signal*> spi_signals_;
};

} // namespace lcdsim::detail::capture
