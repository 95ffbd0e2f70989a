// The ST7573's tables and straps.
#include "chips/chip_list.hpp"
#include "chips/st7573/controller.hpp"
#include "chips/strapped_type.hpp"

#include <lcdsim/straps.hpp>

namespace lcdsim {
namespace {

using namespace detail;

Datasheet st7573_datasheet() {
    Datasheet sheet;
    sheet.name = "st7573";
    sheet.summary = "Sitronix, 132 x 33 dots, monochrome";
    sheet.lookalikes = {
        {"pcd8544", "It also has two instruction pages, but 84 x 48 dots, and other codes for the "
                    "column, the bias and the temperature, so only its bus traffic can be checked"},
    };
    sheet.commands = &St7573Controller::command_table();
    sheet.protocol.pads = pad_names({"RESB", "CSB", "SCLK", "SDA"});
    sheet.vdd = {2.4, 3.6};
    sheet.table_vdds = {2.4};
    sheet.reset_timing = {{
        {Rule::reset_width, {2'000}, "tRW"},
        {Rule::reset_recovery, {2'000}, "tR"},
    }};
    AcTable i8080{{
        {Rule::address_setup, {15}, "tAW8"},
        {Rule::address_hold, {10}, "tAH8"},
        {Rule::write_cycle, {150}, "tCYC8"},
        {Rule::write_active, {80}, "tCCLW"},
        {Rule::write_idle, {70}, "tCCHW"},
        {Rule::read_cycle, {150}, "tCYC8"},
        {Rule::read_active, {243}, "tCCLR"},
        {Rule::read_idle, {70}, "tCCHR"},
        {Rule::data_setup, {30}, "tDS8"},
        {Rule::data_hold, {35}, "tDH8"},
    }};
    i8080.access_time = {243};
    i8080.output_disable = {70};
    AcTable m6800{{
        {Rule::address_setup, {45}, "tAW6"},
        {Rule::address_hold, {10}, "tAH6"},
        {Rule::write_cycle, {130}, "tCYC6"},
        {Rule::write_active, {50}, "tEHLW"},
        {Rule::write_idle, {80}, "tEHWLW"},
        {Rule::read_cycle, {130}, "tCYC6"},
        {Rule::read_active, {245}, "tEHLR"},
        {Rule::read_idle, {40}, "tEHWHR"},
        {Rule::data_setup, {45}, "tDS6"},
        {Rule::data_hold, {45}, "tDH6"},
    }};
    m6800.access_time = {245};
    m6800.output_disable = {45};
    const AcTable spi4{{
        {Rule::clock_period, {330}, "tSCYC"},
        {Rule::clock_high, {165}, "tSHW"},
        {Rule::clock_low, {165}, "tSLW"},
        {Rule::address_setup, {10}, "tSAS"},
        {Rule::address_hold, {60}, "tSAH"},
        {Rule::data_setup, {10}, "tSDS"},
        {Rule::data_hold, {40}, "tSDH"},
        {Rule::select_setup, {10}, "tCSS"},
        {Rule::select_hold, {110}, "tCSH"},
    }};
    const AcTable spi3{{
        {Rule::clock_period, {330}, "tSCYC"},
        {Rule::clock_high, {165}, "tSHW"},
        {Rule::clock_low, {165}, "tSLW"},
        {Rule::data_setup, {20}, "tSDS"},
        {Rule::data_hold, {30}, "tSDH"},
        {Rule::select_setup, {10}, "tCSS"},
        {Rule::select_hold, {120}, "tCSH"},
    }};
    sheet.buses = {{{Bus::i8080}, i8080, true},
                   {{Bus::m6800}, m6800, true},
                   {{Bus::spi4}, spi4},
                   {{Bus::spi3}, spi3}};
    sheet.board.external_levels = sheet.board.external_clock = true;
    return sheet;
}

Options bind_straps(St7573Straps& straps) {
    using BitOrder = St7573Straps::BitOrder;
    using V0Range = St7573Straps::V0Range;
    return {choice("mlb", straps.mlb, {{"0", BitOrder::lsb_on_top}, {"1", BitOrder::msb_on_top}},
                   "the MLB pad: 1 puts D7 on top"),
            choice("pm", straps.pm, {{"0", V0Range::low}, {"1", V0Range::high}},
                   "the PM pad: V0 starts at 3.0 or 4.5 V")};
}

std::unique_ptr<Controller> make_controller(const St7573Straps& straps, Config& /*config*/) {
    return std::make_unique<St7573Controller>(straps.mlb == St7573Straps::BitOrder::msb_on_top,
                                              straps.pm == St7573Straps::V0Range::high);
}

const StrappedType<St7573Straps>& strapped_st7573() {
    static const StrappedType<St7573Straps> instance{st7573_datasheet(), bind_straps,
                                                     make_controller};
    return instance;
}

} // namespace

const DatasheetType& detail::st7573_type() { return strapped_st7573(); }

Chip St7573Straps::make_chip(const Config& config) const {
    return strapped_st7573().make_strapped({config}, *this);
}

} // namespace lcdsim
