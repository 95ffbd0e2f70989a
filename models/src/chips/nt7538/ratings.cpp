// The NT7538's operating conditions.
#include "chips/nt7538/controller.hpp"

#include <cmath>

namespace lcdsim::detail {

void Nt7538Controller::rate(ScanSetup& setup) const {
    using Quantity = Rating::Quantity;
    const Supply& board = config().supply;
    const SupplySetup& supply = setup.supply;
    // A board that states no booster has at least the stages that its picture needs.
    const double needed = supply.regulator && setup.display_on
                              ? std::ceil(supply.v0 / (board.vdd2 * board.booster_efficiency))
                              : 0;
    const double stages = !supply.booster        ? 0
                          : board.booster_stages ? *board.booster_stages
                                                 : needed;
    // clang-format off
    setup.ratings = {
        {Quantity::temperature, "the temperature", -40, 85},
        stages >= 5   ? Rating{Quantity::vdd2, "VDD2 under a x5 booster", 1.8, 2.8}
        : stages >= 4 ? Rating{Quantity::vdd2, "VDD2 under a x4 booster", 1.8, 3.3}
                      : Rating{Quantity::vdd2, "VDD2", 1.8, 3.6},
        {Quantity::external_vout, "VOUT", 6, 14.2},
        {Quantity::v0, "V0", 4, 14.2},
    };
    // clang-format on
    if (board.booster_stages) {
        setup.ratings.push_back({Quantity::booster_output, "VOUT from the booster", 6, 14.2});
    }
    if (setup.asleep && !slave_ && (board.external_v0 > 0.0 || board.external_vout > 0.0)) {
        setup.faults.push_back({Rule::supply, "power save", patience::start_up,
                                "the chip is in power save while the board supplies the LCD",
                                "switch the external supply off before AEh and A5h"});
    }
}

// A board's settings hold from the start, so only a reset of a running display is judged.
void Nt7538Controller::on_end(Ending ending) {
    if (ending == Ending::reset && hard.display_on && !slave_ &&
        config().supply.external_v0 > 0.0) {
        warn(Rule::supply, {"/RES fell while the board supplied V0",
                            "switch the external supply off before a reset, and on after it"});
    }
}

} // namespace lcdsim::detail
