// The NT7538's tables and straps.
#include "chips/chip_list.hpp"
#include "chips/nt7538/member.hpp"
#include "chips/nt7538_family/controller.hpp"
#include "chips/strapped_type.hpp"

#include <lcdsim/straps.hpp>

namespace lcdsim {
namespace {

using namespace detail;

Datasheet nt7538_datasheet() {
    Datasheet sheet;
    sheet.name = "nt7538";
    sheet.summary = "Novatek, 132 x 65 dots, monochrome";
    sheet.lookalikes = {
        {"nt7534",
         "It has the same RAM and basic commands, but its own supply ranges and timing limits"},
        {"nt7532 sed1565 s1d15605 splc501 spl501 ks0713 s6b1713 ks0724 s6b0724",
         "It has the same RAM and basic commands, but not the NT7538's partial display and line "
         "inversion, and its contrast and timing limits differ"},
    };
    sheet.commands = &nt7538_member().commands;
    sheet.protocol.pads = pad_names({"/RES", "/CS1", "SCL", "SI"});
    sheet.vdd = {1.8, 3.6};
    sheet.table_vdds = {2.7, 1.8};
    sheet.reset_timing = {{
        {Rule::reset_width, {10'000, 20'000}, "tRW"},
        {Rule::reset_recovery, {1'000, 2'000}, "tR"},
    }};
    AcTable parallel{{
        {Rule::address_setup, {0, 0}, "tAS8", "tAS6"},
        {Rule::address_hold, {0, 0}, "tAH8", "tAH6"},
        {Rule::write_cycle, {240, 400}, "tCYC8", "tCYC6"},
        {Rule::write_active, {90, 150}, "tCCLW", "tEWHW"},
        {Rule::write_idle, {100, 120}, "tCCHW", "tEWLW"},
        {Rule::read_cycle, {240, 400}, "tCYC8", "tCYC6"},
        {Rule::read_active, {120, 150}, "tCCLR", "tEWHR"},
        {Rule::read_idle, {60, 120}, "tCCHR", "tEWLR"},
        {Rule::data_setup, {40, 80}, "tDS8", "tDS6"},
        {Rule::data_hold, {0, 0}, "tDH8", "tDH6"},
    }};
    parallel.access_time = {140, 240};
    parallel.output_hold = {5, 10};
    parallel.output_disable = {50, 100};
    const AcTable serial{{
        {Rule::clock_period, {120, 200}, "tSCYC"},
        {Rule::clock_high, {60, 80}, "tSHW"},
        {Rule::clock_low, {60, 80}, "tSLW"},
        {Rule::address_setup, {30, 60}, "tSAS"},
        {Rule::address_hold, {20, 30}, "tSAH"},
        {Rule::data_setup, {30, 60}, "tSDS"},
        {Rule::data_hold, {20, 60}, "tSDH"},
        {Rule::select_setup, {20, 40}, "tCSS"},
        {Rule::select_hold, {40, 100}, "tCSH"},
    }};
    sheet.buses = {{{Bus::i8080, Bus::m6800}, parallel, true}, {{Bus::spi4}, serial}};
    sheet.board.max_booster_stages = nt7538_member().booster.stages;
    sheet.board.external_supplies = sheet.board.external_ratio = sheet.board.external_clock = true;
    sheet.modules = {
        {"tg12864r", "1-128", "31-0,63-32"},
        {"64128n", "127-0", "0-63"},
        {"dogm132", "131-0", "0-15,48-63", {{"duty", "33"}}},
    };
    return sheet;
}

Options bind_straps(Nt7538Straps& straps) {
    using Duty = Nt7538Straps::Duty;
    using Role = Nt7538Straps::Role;
    return {choice("duty", straps.duty,
                   {{"65", Duty::lines_65}, {"49", Duty::lines_49}, {"33", Duty::lines_33}},
                   "the DUTY1 and DUTY0 pads"),
            choice("role", straps.role, {{"master", Role::master}, {"slave", Role::slave}},
                   "the M/S pad")};
}

std::unique_ptr<Controller> make_controller(const Nt7538Straps& straps, Config& config) {
    const int duty = static_cast<int>(straps.duty);
    if (duty != 65 && duty != 49 && duty != 33) {
        throw Error{fmt::format("duty cannot be {}; it takes 65, 49 or 33", duty)};
    }
    const bool slave = straps.role == Nt7538Straps::Role::slave;
    if (slave && config.clock.source == Clock::Source::internal) {
        config.clock.source = Clock::Source::pin;
    }
    using Role = FamilyController::Role;
    return std::make_unique<FamilyController>(nt7538_member(), duty,
                                              slave ? Role::slave : Role::master);
}

const StrappedType<Nt7538Straps>& strapped_nt7538() {
    static const StrappedType<Nt7538Straps> instance{nt7538_datasheet(), bind_straps,
                                                     make_controller};
    return instance;
}

} // namespace

const DatasheetType& detail::nt7538_type() { return strapped_nt7538(); }

Chip Nt7538Straps::make_chip(const Config& config) const {
    return strapped_nt7538().make_strapped({config}, *this);
}

} // namespace lcdsim
