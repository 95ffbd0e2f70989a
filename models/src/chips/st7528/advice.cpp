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
    result.v0_dial = VolumeControl::dial(
        config().supply, [this](int ratio, int volume) { return v0(ratio, volume); });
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

Mending St7528Controller::without_extension(Mending mending) const {
    return hard.extended ? preceded_by({0x38, hard.frame_rate << 4}, std::move(mending)) : mending;
}

// The start line rolls the picture within the scanned commons, and the first COM moves them.
std::vector<Mending> St7528Controller::ways_to_move_up(int rows) const {
    const int lines = soft.com_reversed ? -rows : rows;
    std::vector<Mending> ways{without_extension(
        replacing({0x40, wrap(soft.start_line + lines, coms())}, {0x40, soft.start_line}))};
    const int first_com = wrap(hard.scanned.first_com - lines, coms());
    if (fits({first_com, hard.scanned.lines})) {
        ways.push_back(
            without_extension(replacing({0x44, first_com}, {0x44, hard.requested.first_com})));
    }
    return ways;
}

std::vector<Mending> St7528Controller::mendings(Adjustment adjustment, int rows) const {
    const int adc = hard.seg_reversed ? 0xA1 : 0xA0;
    const int shl = soft.com_reversed ? 0xC8 : 0xC0;
    switch (adjustment) {
    case Adjustment::roll_up: return ways_to_move_up(rows);
    case Adjustment::mirror_columns:
    case Adjustment::mirror_x: return before_drawing(flipping(adc, 0x01));
    case Adjustment::mirror_y: return {without_extension(flipping(shl, 0x08))};
    case Adjustment::mirror_columns_and_rows:
    case Adjustment::mirror_both:
        return before_drawing(replacing({adc ^ 0x01, shl ^ 0x08}, {adc, shl}));
    case Adjustment::invert: return {without_extension(flipping(hard.inverse ? 0xA7 : 0xA6, 0x01))};
    case Adjustment::pixel_order: break;
    }
    return {};
}

Mending St7528Controller::end_of_all_on() const {
    return without_extension(Controller::end_of_all_on());
}

} // namespace lcdsim::detail
