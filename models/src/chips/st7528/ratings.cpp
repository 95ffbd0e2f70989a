// The ST7528's operating conditions.
#include "chips/st7528/controller.hpp"

namespace lcdsim::detail {
namespace {

constexpr PowerFacts st7528_power_facts = [] {
    PowerFacts facts;
    facts.on = {550, 650};
    facts.asleep = {0.01, 2};
    return facts;
}();

} // namespace

void St7528Controller::rate(ScanSetup& setup) const {
    using Quantity = Rating::Quantity;
    setup.power = &st7528_power_facts;
    // The booster's own output has no row: it depends on the load, and drivers do use x6.
    setup.ratings = {
        {Quantity::temperature, "the temperature", -30, 85},
        {Quantity::external_clock, "the external clock", 570.57, 630.63},
        {Quantity::vdd2, "VDD2", 2.4, 3.3},
        {Quantity::external_vref, "VEXT", 2, 3.3},
        {Quantity::external_vout, "VOUT", 0, 18},
        {Quantity::v0, "V0", 3.5, 15},
    };
    if (!fits(hard.requested)) {
        setup.faults.push_back(
            {Rule::out_of_range, "region", patience::while_shown(hard.display_on),
             fmt::format("{} lines from COM{} do not fit; the scan stays as it was until 44h or "
                         "48h makes them fit",
                         hard.requested.lines, hard.requested.first_com),
             fmt::format("keep the parameters of 44h and 48h to a sum of at most {}", coms())});
    }
}

void St7528Controller::on_end(Ending ending) {
    in_sequence(ending != Ending::input || hard.asleep || !hard.display_on || !needs_rewriting(),
                "ADC changed after the last data, and it does not turn what DDRAM already holds",
                "write the picture again after A0h or A1h");
}

} // namespace lcdsim::detail
