// The registers as they are listed and saved. A member has those that its commands set.
#include "base/archive.hpp"
#include "chips/nt7538_family/controller.hpp"

namespace lcdsim::detail {

bool FamilyController::has_command(std::uint8_t code) const {
    const CommandInfo* const row = commands().find(0, code);
    return row != nullptr && row->kind == CommandInfo::Kind::control;
}

RegisterValues FamilyController::own_registers() const {
    RegisterValues values{{"display_on", hard.display_on},
                          {"inverse", hard.inverse},
                          {"all_on", hard.all_on},
                          {"seg_reversed", hard.seg_reversed},
                          {"com_reversed", soft.com_reversed},
                          {"start_line", soft.start_line},
                          {"low_bias", hard.low_bias},
                          {"power", hard.power},
                          {"resistor_ratio", soft.regulator.ratio},
                          {"volume", soft.regulator.volume}};
    const auto add_for = [&](std::uint8_t code, const RegisterValues& more) {
        if (has_command(code)) {
            values.insert(more.begin(), more.end());
        }
    };
    add_for(0xAD, {{"indicator", static_cast<int>(soft.indicator)}});
    add_for(0xE5, {{"slow_oscillator", hard.slow_oscillator}});
    add_for(0x83, {{"partial", hard.partial},
                   {"partial_duty", member_->duties[at(hard.partial_duty)].lines},
                   {"partial_bias", hard.partial_bias},
                   {"partial_start", hard.partial_start}});
    add_for(0x85, {{"n_line_inversion", hard.n_line_inversion}, {"n_lines", hard.n_lines}});
    add_for(0xF8, {{"booster_stages", hard.booster_stages}});
    add_for(0xFA, {{"steep_gradient", !hard.other_gradient},
                   {"column_wraps", hard.column_wraps},
                   {"page_wraps", hard.page_wraps}});
    return values;
}

void FamilyController::archive_registers(Archive& archive) {
    archive.fields(soft.last_column_written, soft.modifying, soft.com_reversed, hard.display_on,
                   hard.inverse, hard.all_on, hard.seg_reversed, hard.low_bias,
                   hard.slow_oscillator, hard.partial, hard.n_line_inversion);
    archive.bits(8, soft.column, soft.modify_column);
    archive.bits(6, soft.start_line, soft.regulator.volume, hard.partial_start);
    archive.bits(4, soft.page);
    archive.bits(3, soft.regulator.ratio, hard.power);
    archive.field(soft.indicator, ScanSetup::Indicator::off, ScanSetup::Indicator::on);
    archive.field(hard.partial_duty, 0, strapped_duty_);
    archive.field(hard.partial_bias, 4, 9);
    archive.field(hard.n_lines, 1, 32);
    soft.regulator.archive_history(archive);
    if (has_command(0xF8)) {
        archive.field(hard.booster_stages, 4, 6);
    }
    if (has_command(0xFA)) {
        archive.fields(hard.other_gradient, hard.column_wraps, hard.page_wraps);
    }
    if (member_->only_reset_drains) {
        archive.fields(charged_);
        archive.moment(draining_since_);
    }
}

} // namespace lcdsim::detail
