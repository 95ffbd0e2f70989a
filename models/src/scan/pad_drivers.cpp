#include "scan/pad_drivers.hpp"

#include "figures/numbers.hpp"

#include <algorithm>

namespace lcdsim::detail {

PadDrivers::PadDrivers(const PanelFacts& facts)
    : phases_{facts.levels == PanelFacts::Levels::six
                  ? std::array{Phase{Rail::vss, Rail::two_steps, Rail::v0, Rail::one_step},
                               Phase{Rail::v0, Rail::v2, Rail::vss, Rail::v1}}
                  : std::array{Phase{Rail::vss, Rail::two_steps, Rail::v0, Rail::one_step},
                               Phase{Rail::two_steps, Rail::vss, Rail::xv0, Rail::one_step}}},
      phase_{phases_[0]}, widths_(at(facts.geometry.segs)), rails_(facts.geometry.pad_count()) {
    levels_.rails = rails_.data();
}

void PadDrivers::set_supply(SupplyLevels supply) {
    const double step = supply.v0 / supply.bias;
    levels_.rail_volts = {
        0, step, 2 * step, supply.v0 - 2 * step, supply.v0 - step, supply.v0, 2 * step - supply.v0};
}

void PadDrivers::ground() { std::fill(rails_.begin(), rails_.end(), byte(Rail::vss)); }

void PadDrivers::select(int com, const std::uint8_t* codes, const GrayScale::Widths& widths,
                        bool polarity) {
    phase_ = phases_[polarity ? 1 : 0];
    const auto coms = rails_.begin() + static_cast<std::ptrdiff_t>(widths_.size());
    std::fill(coms, rails_.end(), byte(phase_.com_idle));
    coms[com] = byte(phase_.com_selected);

    std::transform(codes, codes + widths_.size(), widths_.begin(),
                   [&](std::uint8_t code) { return widths[code]; });
}

int PadDrivers::step(int step) {
    // Locals and no branches, so that the compiler vectorises the loop.
    const std::uint8_t* const widths = widths_.data();
    std::uint8_t* const rails = rails_.data();
    const std::size_t count = widths_.size();
    const std::uint8_t elapsed = byte(step);
    const std::uint8_t on = byte(phase_.seg_on);
    const std::uint8_t off = byte(phase_.seg_off);
    std::uint8_t next = 0xFF;
    for (std::size_t seg = 0; seg < count; ++seg) {
        const std::uint8_t ended = widths[seg] > elapsed ? 0 : 0xFF;
        rails[seg] = byte((on & ~ended) | (off & ended));
        next = std::min(next, byte(widths[seg] | ended));
    }
    return next;
}

} // namespace lcdsim::detail
