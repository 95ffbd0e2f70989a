// The signals of a capture whose names could be those of a pin.
#pragma once

#include "capture/pins/signal_name.hpp"
#include "capture/pins/signal_search.hpp"

#include <deque>
#include <map>
#include <string>
#include <vector>

namespace lcdsim::detail::capture {

struct Candidate {
    const SignalName* name = nullptr;
    std::vector<SignalBit> bits; ///< One, or those of the data bus from the least significant.
    Fit fit = Fit::weak;
    bool has_own_name = false; ///< It is called just what lcdsim calls the pin.

    [[nodiscard]] bool is_same_net(const Candidate& other) const {
        return bits.front().is_same_net(other.bits.front());
    }
};

using Candidates = std::vector<Candidate>;

class PinCandidates {
public:
    explicit PinCandidates(const SignalTable& table);

    /// Pin::d0 stands for the data bus. The signals of other devices are left out.
    [[nodiscard]] Candidates of(Pin pin, Bus bus) const;

    /// Whether the scope has a clock other than the one that the display has.
    [[nodiscard]] bool has_system_clock(std::string_view scope, SignalBit bus_clock) const;

private:
    struct Named {
        const Signal* signal;
        SignalName name;
    };

    [[nodiscard]] Candidates data_buses(Bus bus) const;

    std::deque<Named> pins_;
    std::multimap<std::string, const Signal*, std::less<>> system_clocks_; ///< By their scope.
};

} // namespace lcdsim::detail::capture
