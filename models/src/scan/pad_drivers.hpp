// The output stages: which rail each COM and SEG pad is switched to, step by step within a line.
#pragma once

#include "scan/setup.hpp"
#include "scan/supply.hpp"

#include <lcdsim/observer.hpp>

namespace lcdsim::detail {

class PadDrivers {
public:
    explicit PadDrivers(const PanelFacts& facts);

    void set_supply(SupplyLevels supply);

    /// Puts every pad at VSS.
    void ground();

    /// Selects a common and takes the pulse width of each SEG. Follow it with step().
    void select(int com, const std::uint8_t* codes, const GrayScale::Widths& widths, bool polarity);

    /// Ends the pulses that are no longer than `step`. Returns the next step at which one ends.
    int step(int step);

    [[nodiscard]] const PadLevels& levels() const { return levels_; }

private:
    enum class Rail : std::uint8_t { vss, one_step, two_steps, v2, v1, v0, xv0 };

    /// The rails of one polarity.
    struct Phase {
        Rail seg_on;
        Rail seg_off;
        Rail com_selected;
        Rail com_idle;
    };

    std::array<Phase, 2> phases_;
    Phase phase_;
    std::vector<std::uint8_t> widths_;
    std::vector<std::uint8_t> rails_;
    PadLevels levels_;
};

} // namespace lcdsim::detail
