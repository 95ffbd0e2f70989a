// The set-up and hold times of the chip select around the strobes of a parallel bus.
#pragma once

#include "bus/hidden_edges.hpp"

namespace lcdsim::detail {

/// A select that moves inside a strobe has a negative set-up or hold time.
class SelectTimer {
public:
    SelectTimer(Checker& checker, const HiddenEdges& hidden, std::uint32_t strobe_pins)
        : checker_{checker}, hidden_{hidden}, strobe_pins_{strobe_pins} {}

    void follow(const Stamp& stamp);
    void archive(Archive& archive);

private:
    Checker& checker_;
    const HiddenEdges& hidden_;
    std::uint32_t strobe_pins_;

    Time selected_ = long_ago;
    Time strobe_start_ = long_ago;
    Time strobe_end_ = long_ago;           ///< Of the last one in this selection.
    Time deselected_in_strobe_ = long_ago; ///< Until that strobe ends.
};

} // namespace lcdsim::detail
