// The ST7567: how it differs from the rest of the NT7538's family, and its tables.
#include "chips/chip_list.hpp"
#include "chips/nt7538_family/relative_type.hpp"

namespace lcdsim::detail {
namespace {

using Model = FamilyController;
using Kind = CommandInfo::Kind;

void set_booster_level(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x01);
    select_booster(m, c);
}

void rate_st7567(const Model& m, ScanSetup& setup) {
    using Quantity = Rating::Quantity;
    setup.ratings = {
        {Quantity::temperature, "the temperature", -30, 85},
        {Quantity::vdd2, "VDD2", 2.4, 3.6},
        {Quantity::vg, "VG, which must stay below VDD2,", 1.24, m.config().supply.vdd2},
    };
}

FamilyMember st7567_differences() {
    using Duty = FamilyMember::Duty;
    using Status = FamilyMember::Status;
    FamilyMember member{with_basic_commands({
        {{0, 0xE2, 0xE2, "reset"}, reset_addressing_and_regulator},
        {{0, 0xF8, 0xF8, "booster level", 1}, set_booster_level},
        {{0, 0xFE, 0xFF, "test command", 0, Kind::reserved}},
    })};
    member.duties = {Duty::at_rate(33, 75), Duty::at_rate(49, 75), Duty::at_rate(55, 75),
                     Duty::at_rate(65, 75)};
    member.regulator = {{3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5}, 2.1, {-0.05}};
    member.booster = {4, {4, 5}};
    member.status = {Status::D7::never, Status::D6::segs_reversed, Status::D5::display_off};
    member.levels = PanelFacts::Levels::symmetric;
    member.display_off = FamilyMember::DisplayOff::grounds_pads;
    member.power.on = {150, 300};
    member.power.off = {95, 190};
    member.power.asleep = {8, 16};
    member.power.booster_efficiency = 0.76;
    member.power.discharge_in_sleep = member.power.discharge_in_reset =
        std::chrono::milliseconds{250};
    member.rate = rate_st7567;
    return member;
}

Datasheet st7567_datasheet(const FamilyMember& member) {
    Datasheet sheet;
    sheet.name = "st7567";
    sheet.summary = "Sitronix, 132 x 65 dots, monochrome";
    sheet.spellings = {
        {"st7567a", "It has the same basic commands and timing limits, but the model lacks its I2C "
                    "and 3-line buses, SPI reads, N-line inversion and extension commands"},
        {"st7567s", "It has the same basic commands and timing limits, but the model lacks its I2C "
                    "and 3-line buses and its SPI reads"},
    };
    sheet.commands = &member.commands;
    sheet.protocol.pads = pad_names({"RSTB", "CSB", "SCL", "SDA"});
    sheet.vdd = {1.7, 3.6};
    sheet.table_vdds = {3.3, 2.8, 1.8};
    sheet.reset_timing = {{
        {Rule::reset_width, {1'000, 2'000, 3'000}, "tRW"},
        {Rule::reset_recovery, {1'000, 2'000, 3'000}, "tR"},
    }};
    AcTable i8080{{
        {Rule::address_setup, {0, 0, 0}, "tAW8", "tAW6"},
        {Rule::address_hold, {10, 0, 0}, "tAH8", "tAH6"},
        {Rule::write_cycle, {240, 400, 640}, "tCYC8", "tCYC6"},
        {Rule::write_active, {80, 220, 360}, "tCCLW", "tEWHW"},
        {Rule::write_idle, {80, 180, 280}, "tCCHW", "tEWLW"},
        {Rule::read_cycle, {240, 400, 640}, "tCYC8", "tCYC6"},
        {Rule::read_active, {140, 220, 360}, "tCCLR", "tEWHR"},
        {Rule::read_idle, {80, 180, 280}, "tCCHR", "tEWLR"},
        {Rule::data_setup, {40, 40, 80}, "tDS8", "tDS6"},
        {Rule::data_hold, {20, 20, 20}, "tDH8", "tDH6"},
    }};
    i8080.access_time = {70, 140, 240};
    i8080.output_hold = {5, 10, 10};
    i8080.output_disable = {50, 100, 200};
    // The datasheet leaves open which phase of E is which, so both get the smaller limit.
    const AcTable m6800 = amended(i8080, {{Rule::write_active, {80, 180, 280}},
                                          {Rule::read_active, {80, 180, 280}},
                                          {Rule::data_hold, {10, 20, 20}}});
    const AcTable serial{{
        {Rule::clock_period, {50, 100, 200}, "tSCYC"},
        {Rule::clock_high, {25, 50, 80}, "tSHW"},
        {Rule::clock_low, {25, 50, 80}, "tSLW"},
        {Rule::address_setup, {20, 30, 60}, "tSAS"},
        {Rule::address_hold, {10, 20, 30}, "tSAH"},
        {Rule::data_setup, {20, 30, 60}, "tSDS"},
        {Rule::data_hold, {10, 20, 30}, "tSDH"},
        {Rule::select_setup, {20, 30, 40}, "tCSS"},
        {Rule::select_hold, {40, 60, 100}, "tCSH"},
    }};
    sheet.buses = {{{Bus::i8080}, i8080, true}, {{Bus::m6800}, m6800, true}, {{Bus::spi4}, serial}};
    sheet.modules = {
        {"jlx12864", "127-0", "0-63"},
        {"os12864", "127-0", "0-63"},
        {"erc12864", "127-0", "0-63"},
        {"mini12864", "0-127", "63-0"},
    };
    return sheet;
}

} // namespace

const DatasheetType& st7567_type() {
    static const FamilyMember member = st7567_differences();
    static const RelativeType type{st7567_datasheet(member), member, "the SEL2 and SEL1 pads"};
    return type;
}

} // namespace lcdsim::detail
