#include "chips/nt7538/controller.hpp"
#include "chips/remedy.hpp"

namespace lcdsim::detail {

Remedies Nt7538Controller::remedies() const {
    const CommandSet& table = command_table();
    Remedies result;
    result.display_off =
        remedy(table, slave_ ? "send {} to both the master and the slave" : "send {}", {{0xAF}});
    result.asleep = remedy(table, "send {} to end the power save", {{0xA4}});
    result.power_off = slave_ ? Remedy{"feed V0 from the master"}
                              : remedy(table, "send {}", {{0x28 | stages_needed(config().supply)}});
    result.v0 = VolumeControl::commands(table, config().supply);
    result.bias = remedy(table, "{}", {hard.partial ? Mention{0x38, 0x3D} : Mention{0xA2, 0xA3}});
    if (config().supply.booster_stages.value_or(max_booster_stages) <
        most_stages(config().supply.vdd2)) {
        result.more_stages = {"give the booster more stages"};
    }
    result.supply_left_on = remedy(table, "send {}", {{0xA5}});
    soft.regulator.add_suspects(result, config().supply);
    return result;
}

std::string Nt7538Controller::mending(Adjustment adjustment, int rows) const {
    const int adc = hard.seg_reversed ? 0xA1 : 0xA0;
    const int com_order = soft.com_reversed ? 0xC8 : 0xC0;
    switch (adjustment) {
    case Adjustment::roll_up:
        return in_place_of(
            {0x40 | wrap(soft.start_line + (soft.com_reversed ? -rows : rows), lines)},
            {0x40 | soft.start_line});
    case Adjustment::mirror_columns:
    case Adjustment::mirror_x: return toggle(adc, 0x01);
    case Adjustment::mirror_y: return toggle(com_order, 0x08);
    case Adjustment::mirror_columns_and_rows:
    case Adjustment::mirror_both:
        return in_place_of({adc ^ 0x01, com_order ^ 0x08}, {adc, com_order});
    case Adjustment::invert: return toggle(hard.inverse ? 0xA7 : 0xA6, 0x01);
    case Adjustment::pixel_order: break;
    }
    return {};
}

} // namespace lcdsim::detail
