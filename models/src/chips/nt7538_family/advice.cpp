#include "chips/nt7538_family/controller.hpp"
#include "chips/remedy.hpp"

namespace lcdsim::detail {

Remedy FamilyController::more_stages() const {
    const FamilyMember::Booster& booster = member_->booster;
    const Supply& board = config().supply;
    if (board.booster_stages) {
        return *board.booster_stages < booster.most_stages(board.vdd2)
                   ? Remedy{"give the booster more stages"}
                   : Remedy{};
    }
    const auto next = std::find_if(booster.selectable.begin(), booster.selectable.end(),
                                   [&](int stages) { return stages > hard.booster_stages; });
    const int value = static_cast<int>(next - booster.selectable.begin());
    return next == booster.selectable.end()
               ? Remedy{}
               : remedy(commands(), "give the booster more stages with {}",
                        {with_parameter(0xF8, value)});
}

Remedy FamilyController::waking() const {
    if (member_->display_off != FamilyMember::DisplayOff::sleeps) {
        return remedy(commands(), "send {} to end the power save", {{0xA4}});
    }
    return hard.all_on ? remedy(commands(), "send {} and {}", {{0xA4}, {0xAF}})
                       : remedy(commands(), "send {}", {{0xAF}});
}

Remedies FamilyController::remedies() const {
    const CommandSet& table = commands();
    Remedies result;
    result.display_off = remedy(
        table, is_slave() ? "send {} to both the master and the slave" : "send {}", {{0xAF}});
    result.asleep = waking();
    result.power_off = is_slave()
                           ? Remedy{"feed V0 from the master"}
                           : remedy(table, "send {}", {{0x28 | stages_needed(config().supply)}});
    result.v0 = VolumeControl::commands(table, config().supply);
    result.v0_dial = VolumeControl::dial(
        config().supply, [this](int ratio, int volume) { return v0(ratio, volume); });
    result.bias = remedy(table, "{}", {hard.partial ? Mention{0x38, 0x3D} : Mention{0xA2, 0xA3}});
    result.more_stages = more_stages();
    result.supply_left_on = remedy(table, "send {}", {{member_->only_reset_drains ? 0xE2 : 0xA5}});
    soft.regulator.add_suspects(result, config().supply);
    return result;
}

std::vector<Mending> FamilyController::mendings(Adjustment adjustment, int rows) const {
    const int adc = hard.seg_reversed ? 0xA1 : 0xA0;
    const int com_order = soft.com_reversed ? 0xC8 : 0xC0;
    const auto for_columns = [&](const Mending& mending) {
        return member_->mirror == FamilyMember::Mirror::on_access ? before_drawing(mending)
                                                                  : std::vector{mending};
    };
    switch (adjustment) {
    case Adjustment::roll_up:
        return {
            replacing({0x40 | wrap(soft.start_line + (soft.com_reversed ? -rows : rows), lines)},
                      {0x40 | soft.start_line})};
    case Adjustment::mirror_columns:
    case Adjustment::mirror_x: return for_columns(flipping(adc, 0x01));
    case Adjustment::mirror_y: return {flipping(com_order, 0x08)};
    case Adjustment::mirror_columns_and_rows:
    case Adjustment::mirror_both:
        return for_columns(replacing({adc ^ 0x01, com_order ^ 0x08}, {adc, com_order}));
    case Adjustment::invert: return {flipping(hard.inverse ? 0xA7 : 0xA6, 0x01)};
    case Adjustment::pixel_order: break;
    }
    return {};
}

} // namespace lcdsim::detail
