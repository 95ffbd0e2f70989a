// The ST7565R: how it differs from the rest of the NT7538's family, and its tables.
#include "chips/chip_list.hpp"
#include "chips/nt7538_family/relative_type.hpp"

namespace lcdsim::detail {
namespace {

using Model = FamilyController;
using Kind = CommandInfo::Kind;

constexpr int most_capacitor_stages = 6;

// Drivers of the rest of the family send ACh alone, and then lose their next command here.
void check_sleep_mode_byte(Model& m, Call& c) {
    m.in_range(
        c, c.parameter(0) == 0,
        {"{0:02X}h takes a second byte of 00h, so {1:02X}h was taken as that and did nothing",
         "send {0:02X}h 00h, or leave the command out"},
        c.parameter(0));
}

// Until version 1.7 of the datasheet this byte chose the static indicator's mode, 00h to 03h.
void check_normal_mode_byte(Model& m, Call& c) {
    if (c.parameter(0) > 0x03) {
        check_sleep_mode_byte(m, c);
    }
}

void rate_st7565r(const Model& m, ScanSetup& setup) {
    using Quantity = Rating::Quantity;
    const bool fast_clock = m.duty().oscillator_hz > 20e3;
    setup.ratings = {
        {Quantity::temperature, "the temperature", -30, 85},
        {Quantity::vdd2, "VDD2", 2.4, 3.3},
        {Quantity::external_vout, "VOUT", 6, 13.5},
        {Quantity::v0, "V0", 4, 13.5},
        {Quantity::external_clock, "the clock", fast_clock ? 25.0 : 17.0, fast_clock ? 35.0 : 24.0},
    };
    const std::optional<int> capacitors = m.config().supply.booster_stages;
    if (!capacitors) {
        return;
    }
    setup.ratings.push_back({Quantity::booster_output, "VOUT from the booster", 6, 13.5});
    const int fitting = std::max(*capacitors, 4);
    if (setup.display_on && setup.supply.booster && m.hard.booster_stages != fitting) {
        const std::vector<int>& values = m.member().booster.selectable;
        setup.faults.push_back(
            {Rule::supply, "booster ratio", patience::glimpse,
             fmt::format("the booster ratio is set to x{}, but the capacitors make x{}",
                         m.hard.booster_stages, *capacitors),
             fmt::format("send F8h {:02X}h",
                         std::find(values.begin(), values.end(), fitting) - values.begin())});
    }
}

FamilyMember st7565r_differences() {
    FamilyMember member{with_basic_commands({
        {{0, 0xAC, 0xAC, "sleep mode", 1, Kind::nop}, check_sleep_mode_byte},
        {{0, 0xAD, 0xAD, "normal mode", 1, Kind::nop}, check_normal_mode_byte},
        {{0, 0xE2, 0xE2, "reset"}, reset_addressing_and_regulator},
        {{0, 0xF0, 0xF7, "test command", 0, Kind::reserved}},
        {{0, 0xF8, 0xF8, "booster ratio", 1}, select_booster},
        {{0, 0xF9, 0xFF, "test command", 0, Kind::reserved}},
    })};
    member.duties = {{33, 20e3, 8}, {49, 30e3, 8}, {53, 30e3, 8}, {55, 30e3, 8}, {65, 20e3, 4}};
    member.regulator = {{3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5}, 2.1, {-0.05}};
    member.booster = {4, {4, 5, 0, 6}, [](double /*vdd2*/) { return most_capacitor_stages; }};
    member.idle_sync = {true, true, true, true};
    member.power.on = {100, 147};
    member.power.asleep = {0.1, 4};
    member.rate = rate_st7565r;
    return member;
}

Datasheet st7565r_datasheet(const FamilyMember& member) {
    Datasheet sheet;
    sheet.name = "st7565r";
    sheet.summary = "Sitronix, 132 x 65 dots, monochrome";
    sheet.spellings = {
        {"st7565", "Other versions may have a slave mode, a static indicator, and other supply "
                   "ranges and timing limits"},
        {"st7565p", "It has the same RAM, basic commands and V0, but its newest datasheet drops "
                    "ACh and ADh, and the supply ranges and timing limits checked are the "
                    "ST7565R's"},
    };
    sheet.commands = &member.commands;
    sheet.protocol.pads = pad_names({"/RES", "/CS1", "SCL", "SI"});
    sheet.vdd = {2.4, 3.3};
    sheet.table_vdds = {3.3, 2.7};
    sheet.reset_timing = {{
        {Rule::reset_width, {1'000, 2'000}, "tRW"},
        {Rule::reset_recovery, {1'000, 2'000}, "tR"},
    }};
    AcTable i8080{{
        {Rule::address_setup, {0, 0}, "tAW8", "tAW6"},
        {Rule::address_hold, {0, 0}, "tAH8", "tAH6"},
        {Rule::write_cycle, {240, 400}, "tCYC8", "tCYC6"},
        {Rule::write_active, {80, 220}, "tCCLW", "tEWHW"},
        {Rule::write_idle, {80, 180}, "tCCHW", "tEWLW"},
        {Rule::read_cycle, {240, 400}, "tCYC8", "tCYC6"},
        {Rule::read_active, {140, 220}, "tCCLR", "tEWHR"},
        {Rule::read_idle, {80, 180}, "tCCHR", "tEWLR"},
        {Rule::data_setup, {40, 40}, "tDS8", "tDS6"},
        {Rule::data_hold, {0, 0}, "tDH8", "tDH6"},
    }};
    i8080.access_time = {70, 140};
    i8080.output_hold = {5, 10};
    i8080.output_disable = {50, 100};
    // The datasheet leaves open which phase of E is which, so both get the smaller limit.
    const AcTable m6800 =
        amended(i8080, {{Rule::write_active, {80, 180}}, {Rule::read_active, {80, 180}}});
    const AcTable serial{{
        {Rule::clock_period, {50, 100}, "tSCYC"},
        {Rule::clock_high, {25, 50}, "tSHW"},
        {Rule::clock_low, {25, 50}, "tSLW"},
        {Rule::address_setup, {20, 30}, "tSAS"},
        {Rule::address_hold, {10, 20}, "tSAH"},
        {Rule::data_setup, {20, 30}, "tSDS"},
        {Rule::data_hold, {10, 20}, "tSDH"},
        {Rule::select_setup, {20, 30}, "tCSS"},
        {Rule::select_hold, {40, 60}, "tCSH"},
    }};
    sheet.buses = {{{Bus::i8080}, i8080, true}, {{Bus::m6800}, m6800, true}, {{Bus::spi4}, serial}};
    sheet.board.max_booster_stages = most_capacitor_stages;
    sheet.board.external_supplies = sheet.board.external_ratio = sheet.board.external_clock = true;
    sheet.modules = {
        {"dogm128", "131-4", "0-63"},
        {"dogl128", "131-4", "0-63"},
        {"dogm132", "131-0", "0-15,48-63", {{"duty", "33"}}},
        {"erc12864", "0-127", "63-0"},
        {"jlx12864", "127-0", "0-63"},
        {"nhd-c12864", "127-0", "0-63"},
        {"nhd-c12832", "127-0", "0-15,48-63", {{"duty", "33"}}},
        {"64128n", "127-0", "0-63"},
        {"lm6059", "1-128", "31-0,63-32"},
    };
    return sheet;
}

} // namespace

const DatasheetType& st7565r_type() {
    static const FamilyMember member = st7565r_differences();
    static const RelativeType type{st7565r_datasheet(member), member, "the SEL3 to SEL1 pads"};
    return type;
}

} // namespace lcdsim::detail
