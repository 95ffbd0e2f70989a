#include "chips/remedy.hpp"
#include "chips/st7586s/controller.hpp"

namespace lcdsim::detail {

Remedies St7586sController::remedies() const {
    const CommandSet& table = command_table();
    Remedies result;
    result.display_off = remedy(table, "send {}", {{0x29}});
    result.asleep = remedy(table, "send {}", {{0x11}});
    result.power_off = remedy(table, "send {}", {with_parameter(0xC4, 0x07)});
    result.v0 = remedy(table, "{}", {{0xC0}});
    result.v0_dial = {0x200, [this](int vop) { return v0(vop); },
                      [](int vop) {
                          return in_hex({0xC0, vop & 0xFF, vop >> 8});
                      }};
    result.bias = remedy(table, "{}", {{0xC3}});
    if (r.booster_stages < 8) {
        result.more_stages = remedy(table, "give the booster more stages with {}", {{0xC4}});
    }
    result.frame_rate = remedy(table, "lower the divider of {}, or raise the rates of {}",
                               {{0xB3}, {r.monochrome ? 0xF1 : 0xF0}});
    result.supply_left_on = remedy(table, "send {}", {{0x10}});
    suspect_ignored_bits(result, "the second parameter of C0h", r.vop_high_sent, 1);
    return result;
}

std::vector<Mending> St7586sController::mendings(Adjustment adjustment, int rows) const {
    const int control =
        pack_bits(kept.flips_rows, kept.flips_columns, false, false, kept.swaps_pixels) << 3;
    const auto turn = [&](int mask) {
        return before_drawing(replacing({0x36, control ^ mask}, {0x36, control}, Register::data));
    };
    switch (adjustment) {
    case Adjustment::roll_up:
        return {replacing({0x37, wrap(r.start_line + rows, lines)}, {0x37, r.start_line},
                          Register::data),
                replacing({0xB1, wrap(r.first_com - rows, lines)}, {0xB1, r.first_com},
                          Register::data)};
    case Adjustment::mirror_x: return turn(0x48);
    case Adjustment::mirror_y: return turn(0x80);
    case Adjustment::mirror_both: return turn(0xC8);
    case Adjustment::mirror_columns: return turn(0x40);
    case Adjustment::mirror_columns_and_rows: return turn(0xC0);
    case Adjustment::invert: return {flipping(r.inverse ? 0x21 : 0x20, 0x01)};
    case Adjustment::pixel_order: return turn(0x08);
    }
    return {};
}

Mending St7586sController::end_of_all_on() const {
    const std::uint8_t code = r.partial ? 0x12 : 0x13;
    return {"send " + in_hex({code}), {{Register::command, code}}};
}

} // namespace lcdsim::detail
