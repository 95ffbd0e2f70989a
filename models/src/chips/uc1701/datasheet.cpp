// The UC1701x: how it differs from the rest of the NT7538's family, and its tables.
#include "chips/chip_list.hpp"
#include "chips/nt7538_family/relative_type.hpp"

namespace lcdsim::detail {
namespace {

using Model = FamilyController;
using Kind = CommandInfo::Kind;

constexpr double most_vdd2_above_vdd = 1.2;

void set_program_control(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x83, 0x10);
    m.hard.other_gradient = !bit(c.parameter(0), 7);
    m.hard.column_wraps = bit(c.parameter(0), 1);
    m.hard.page_wraps = bit(c.parameter(0), 0);
    c.means("-0.{:02} %/°C, column wrap {}, page wrap {}", m.hard.other_gradient ? 5 : 11,
            m.hard.column_wraps, m.hard.page_wraps);
}

void rate_uc1701(const Model& m, ScanSetup& setup) {
    using Quantity = Rating::Quantity;
    const double vdd = m.config().vdd;
    setup.ratings = {
        {Quantity::temperature, "the temperature", -30, 85},
        {Quantity::vdd2, "VDD2, at this VDD,", std::max(2.4, vdd),
         std::min(3.6, vdd + most_vdd2_above_vdd)},
        // The text says 11.5 V, and the table of settings that keep to it has 11.51 V.
        {Quantity::v0, "VLCD", 0, 11.51},
    };
}

FamilyMember uc1701_differences() {
    using Duty = FamilyMember::Duty;
    using Status = FamilyMember::Status;
    FamilyMember member{with_basic_commands({
        {{0, 0xAC, 0xAC, "static indicator off", 0, Kind::nop}},
        {{0, 0xAD, 0xAD, "static indicator on", 1, Kind::nop}},
        {{0, 0xE2, 0xE2, "reset"}, [](Model& m, Call&) { m.reset(); }},
        {{0, 0xF8, 0xF8, "booster ratio", 1, Kind::nop}},
        {{0, 0xFA, 0xFA, "program control 0", 1}, set_program_control},
        {{0, 0xFB, 0xFB, "program control 1", 1, Kind::reserved}},
        {{0, 0xFC, 0xFF, "test command", 1, Kind::reserved}},
    })};
    member.remark_on_unknown = "; the chip takes it as a NOP";
    member.duties = {Duty::at_rate(33, 76), Duty::at_rate(49, 153), Duty::at_rate(55, 136),
                     Duty::at_rate(65, 77)};
    member.regulator = {
        {3.769, 4.396, 5.020, 5.643, 6.266, 6.891, 7.517, 8.143}, 1.68, {-0.11, -0.05}};
    member.booster = {7};
    member.status = {Status::D7::busy, Status::D6::segs_reversed, Status::D5::display_on};
    member.display_off = FamilyMember::DisplayOff::sleeps;
    member.flip = FamilyMember::Flip::row_order;
    member.power.on = {192, 308};
    member.power.asleep = {5, 5}; // Only the maximum is given.
    member.power.discharge_in_sleep = member.power.discharge_in_reset =
        std::chrono::milliseconds{1};
    member.only_reset_drains = true;
    member.rate = rate_uc1701;
    return member;
}

PadNames ultrachip_pads() {
    PadNames names = pad_names({"RST", "CS0", "SCK", "SDA"});
    names[at(Pin::a0)] = "CD";
    names[at(Pin::wr)] = names[at(Pin::rw)] = "WR0";
    names[at(Pin::rd)] = names[at(Pin::e)] = "WR1";
    return names;
}

Datasheet uc1701_datasheet(const FamilyMember& member) {
    Datasheet sheet;
    sheet.name = "uc1701";
    sheet.summary = "UltraChip, 132 x 65 dots, monochrome";
    sheet.spellings = {{"uc1701x", {}}};
    sheet.commands = &member.commands;
    sheet.protocol.pads = ultrachip_pads();
    sheet.protocol.power_on_reset = {std::chrono::milliseconds{5}, std::chrono::milliseconds{10}};
    sheet.vdd = {1.65, 3.6};
    sheet.table_vdds = {2.5, 1.65};
    sheet.reset_timing = {{
        {Rule::reset_width, {3'000, 3'000}, "tRW"},
        {Rule::reset_recovery, {6'000'000, 6'000'000}, "tRD"},
    }};
    AcTable i8080{{
        {Rule::address_setup, {0, 0}, "tAS80", "tAS68"},
        {Rule::address_hold, {5, 0}, "tAH80", "tAH68"},
        {Rule::write_cycle, {80, 160}, "tCY80", "tCY68"},
        {Rule::write_active, {40, 80}, "tPWW80", "tPWW68"},
        {Rule::write_idle, {40, 80}, "tHPW80", "tHPW68"},
        {Rule::read_cycle, {120, 240}, "tCY80", "tCY68"},
        {Rule::read_active, {60, 120}, "tPWR80", "tPWR68"},
        {Rule::read_idle, {60, 120}, "tHPW80", "tHPW68"},
        {Rule::data_setup, {30, 60}, "tDS80", "tDS68"},
        {Rule::data_hold, {0, 0}, "tDH80", "tDH68"},
        {Rule::select_setup, {5, 5}, "tCSSA80", "tCSSA68"},
        {Rule::select_hold, {5, 5}, "tCSH80", "tCSH68"},
    }};
    i8080.access_time = {60, 100};
    // The output disable time has only a minimum.
    i8080.output_hold = i8080.output_disable = {20, 50};
    AcTable m6800 = amended(i8080, {{Rule::address_hold, {0, 0}}});
    m6800.output_hold = m6800.output_disable = {50, 100};
    const AcTable serial{{
        {Rule::clock_period, {30, 60}, "tCYS8"},
        {Rule::clock_high, {15, 30}, "tHPWS8"},
        {Rule::clock_low, {15, 30}, "tLPWS8"},
        {Rule::address_setup, {0, 0}, "tASS8"},
        {Rule::address_hold, {0, 0}, "tAHS8"},
        {Rule::data_setup, {12, 24}, "tDSS8"},
        {Rule::data_hold, {0, 0}, "tDHS8"},
        {Rule::select_setup, {5, 10}, "tCSSAS8"},
        {Rule::select_hold, {5, 10}, "tCSHS8"},
    }};
    sheet.buses = {{{Bus::i8080}, i8080, true}, {{Bus::m6800}, m6800, true}, {{Bus::spi4}, serial}};
    sheet.board.most_vdd2_above_vdd = most_vdd2_above_vdd;
    sheet.modules = {
        {"dogs102", "131-30", "0-63"},
        {"mini12864", "0-127", "63-0"},
        {"jlx12864", "0-127", "63-0"},
    };
    return sheet;
}

} // namespace

const DatasheetType& uc1701_type() {
    static const FamilyMember member = uc1701_differences();
    static const RelativeType type{uc1701_datasheet(member), member, "the DT2 and DT1 pads"};
    return type;
}

} // namespace lcdsim::detail
