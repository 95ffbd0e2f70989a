#include "chips/remedy.hpp"
#include "chips/st7573/controller.hpp"

namespace lcdsim::detail {

int St7573Controller::function_set() const {
    return 0x20 | pack_bits(r.my, r.xd, false, r.vertical, false);
}

Remedies St7573Controller::remedies() const {
    const CommandSet& table = command_table();
    Remedies result;
    result.display_off = remedy(table, "send {} with H = 0", {{0x0C}});
    result.asleep = remedy(table, "clear PD with a function set such as {}", {{function_set()}});
    result.power_off = {"raise external-v0 or vdd2"};
    result.v0 =
        remedy(table, high_v0_range_ ? "{} while H = 1" : "{} while H = 1 (pm=1 adds 1.5 V)",
               {{0x80, 0xFF, 1}});
    result.v0_dial = {0x80, [this](int vop) { return v0(vop); },
                      [](int vop) { return in_hex({0x80 | vop}); }};
    result.bias = remedy(table, "{} while H = 1", {{0x14, 0x17, 1}});
    if (r.booster_stages < 4) {
        result.more_stages =
            remedy(table, "select the x4 booster with {} while H = 1", {{0x0A, 0x0A, 1}});
    }
    result.supply_left_on = remedy(table, "set PD with {}", {{function_set() | 0x04}});
    if (r.vop == 0) {
        result.v0_suspects.emplace_back("Vop is still 0, as after a reset");
    }
    return result;
}

Mending St7573Controller::with_h(int h, Mending mending) const {
    mending.phrase += fmt::format(", with H = {}", h);
    return preceded_by({function_set() | h}, std::move(mending));
}

std::vector<Mending> St7573Controller::mendings(Adjustment adjustment, int rows) const {
    const auto turn = [&](int mask) {
        Mending mending = flipping(function_set(), mask);
        mending.phrase += ", and likewise in every function set";
        return mending;
    };
    switch (adjustment) {
    case Adjustment::roll_up:
        return {with_h(1, replacing({0x40 | wrap(r.start_line + (r.my ? -rows : rows), lines)},
                                    {0x40 | r.start_line}))};
    case Adjustment::mirror_columns:
    case Adjustment::mirror_x: return before_drawing(turn(0x08));
    case Adjustment::mirror_y: return {turn(0x10)};
    case Adjustment::mirror_columns_and_rows:
    case Adjustment::mirror_both: return before_drawing(turn(0x18));
    case Adjustment::invert: return {with_h(0, flipping(r.e ? 0x0D : 0x0C, 0x01))};
    case Adjustment::pixel_order:
        return {{msb_on_top_ ? "strap MLB low (mlb=0), or put the top dot in D7"
                             : "strap MLB high (mlb=1), or put the top dot in D0",
                 {},
                 Mending::Use::for_drawing,
                 {{"mlb", msb_on_top_ ? "0" : "1"}}}};
    }
    return {};
}

Mending St7573Controller::end_of_all_on() const { return with_h(0, replacing({0x0C}, {0x09})); }

} // namespace lcdsim::detail
