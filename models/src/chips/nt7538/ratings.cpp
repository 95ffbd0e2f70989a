// The NT7538's operating conditions.
#include "chips/nt7538/controller.hpp"

namespace lcdsim::detail {

void Nt7538Controller::rate(ScanSetup& setup) const {
    using Quantity = Rating::Quantity;
    const Supply& board = config().supply;
    const SupplySetup& supply = setup.supply;
    const int stages = supply.booster ? board.booster_stages.value_or(0) : 0;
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
    const int allowed = most_stages(board.vdd2);
    const bool regulates = setup.display_on && supply.regulator;
    if (regulates && supply.booster && !board.booster_stages && allowed < max_booster_stages &&
        supply.v0 > allowed * board.vdd2 * board.booster_efficiency) {
        setup.faults.push_back(
            {Rule::supply, "stages", patience::none,
             fmt::format(
                 "a V0 of {:.2f} V needs a x{} booster, which a VDD2 of {:.2f} V does not allow",
                 supply.v0, allowed + 1, board.vdd2),
             lower_v0(remedies(), supply).text});
    }
    if (regulates && !supply.follower && board.external_bias) {
        setup.faults.push_back(
            {Rule::supply, "followers", patience::none,
             "the regulator is used without the followers, which it needs",
             "send 2Fh and leave the external divider out, or supply V0 too and send 28h"});
    }
    if (setup.asleep && !slave_ && board.external_v0 > 0.0) {
        setup.faults.push_back({Rule::supply, "power save", patience::start_up,
                                "the chip is in power save while the board supplies V0",
                                "switch that supply off before AEh and A5h; a script cannot, and "
                                "needs --allow supply"});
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
