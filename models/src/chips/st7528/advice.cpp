#include "chips/remedy.hpp"
#include "chips/st7528/controller.hpp"

namespace lcdsim::detail {

Remedies St7528Controller::remedies() const {
    const CommandSet& table = command_table();
    Remedies result;
    const std::string_view send = hard.extended ? "clear EXT with 38h, then send {}" : "send {}";
    result.display_off = remedy(table, send, {{0xAF}});
    result.asleep = remedy(table, std::string{send} + " or {}", {{0xA8}, {0xE1}});
    result.oscillator_off = remedy(table, send, {{0xAB}});
    result.power_off = remedy(table, send, {{0x28 | stages_needed(config().supply)}});
    result.v0 = VolumeControl::commands(table, config().supply);
    result.bias = remedy(table, "{}", {{0x50, 0x57}});
    if (hard.booster_stages < 6) {
        result.more_stages = remedy(table, "give the booster more stages with {}", {{0x65, 0x67}});
    }
    result.palette =
        remedy(table, "load the palette with {} while EXT = 1, in widths that fit the PWM of {}",
               {{0x80, 0xBF, 1}, {0x90, 0x96}});
    result.supply_left_on = remedy(table, send, {{0xA9}});
    soft.regulator.add_suspects(result, config().supply);
    return result;
}

std::string St7528Controller::mending(Adjustment adjustment, int rows) const {
    const int adc = hard.seg_reversed ? 0xA1 : 0xA0;
    const int shl = soft.com_reversed ? 0xC8 : 0xC0;
    switch (adjustment) {
    case Adjustment::roll_up:
        return in_place_of(
            {0x40, wrap(soft.start_line + (soft.com_reversed ? -rows : rows), coms())},
            {0x40, soft.start_line});
    case Adjustment::mirror_columns:
    case Adjustment::mirror_x: return before_drawing(toggle(adc, 0x01));
    case Adjustment::mirror_y: return toggle(shl, 0x08);
    case Adjustment::mirror_columns_and_rows:
    case Adjustment::mirror_both:
        return before_drawing(in_place_of({adc ^ 0x01, shl ^ 0x08}, {adc, shl}));
    case Adjustment::invert: return toggle(hard.inverse ? 0xA7 : 0xA6, 0x01);
    case Adjustment::pixel_order: break;
    }
    return {};
}

} // namespace lcdsim::detail
