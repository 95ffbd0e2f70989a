// The ST7528's tables and straps.
#include "chips/chip_list.hpp"
#include "chips/st7528/controller.hpp"
#include "chips/strapped_type.hpp"
#include "figures/board_limits.hpp"

#include <lcdsim/straps.hpp>

namespace lcdsim {
namespace {

using namespace detail;

Datasheet st7528_datasheet() {
    Datasheet sheet;
    sheet.name = "st7528";
    sheet.summary = "Sitronix, 132 x 129 or 160 x 101 dots, 16 grays";
    sheet.spellings = {{"st7528i", "It is the version with the I2C bus; the model has every bus"}};
    sheet.lookalikes = {
        {"st7541", "It has nearly the same commands, but 4 grays in two bytes a column where the "
                   "ST7528 has 16 in four, so the picture will be wrong"},
        {"st7571",
         "It has nearly the same commands, but 4 grays in two bytes a column where the ST7528 has "
         "16 in four, so the picture will be wrong, and its 7Bh is unknown there"},
    };
    sheet.commands = &St7528Controller::command_table();
    sheet.protocol.pads = pad_names({"RST", "CSB", "SCL", "SDA"});
    sheet.protocol.i2c.needs_select = sheet.protocol.i2c.needs_own_bus = true;
    sheet.vdd = {1.8, 3.3};
    sheet.table_vdds = {3.3, 2.7, 1.8};
    sheet.reset_timing = {{
        {Rule::reset_width, {1'000, 1'500, 2'000}, "tRW"},
        {Rule::reset_recovery, {1'000, 1'500, 2'000}, "tR"},
    }};
    AcTable parallel{{
        {Rule::address_setup, {0, 0, 0}, "tAW8", "tAW6"},
        {Rule::address_hold, {0, 0, 0}, "tAH8", "tAH6"},
        {Rule::write_cycle, {240, 400, 640}, "tCYC8", "tCYC6"},
        {Rule::write_active, {80, 220, 360}, "tCCLW", "tEWLW"},
        {Rule::write_idle, {80, 180, 280}, "tCCHW", "tEWHW"},
        {Rule::read_cycle, {240, 400, 640}, "tCYC8", "tCYC6"},
        {Rule::read_active, {140, 220, 360}, "tCCLR", "tEWLR"},
        {Rule::read_idle, {80, 180, 280}, "tCCHR", "tEWHR"},
        {Rule::data_setup, {40, 40, 80}, "tDS8", "tDS6"},
        {Rule::data_hold, {10, 15, 30}, "tDH8", "tDH6"},
    }};
    parallel.access_time = {70, 140, 240};
    parallel.output_hold = {5, 10, 10};
    parallel.output_disable = {50, 100, 200};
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
    sheet.buses = {{{Bus::i8080, Bus::m6800}, parallel, true},
                   {{Bus::spi4, Bus::spi3}, serial},
                   {{Bus::i2c}, i2c_table(), true}};
    sheet.board.external_supplies = sheet.board.external_ratio = true;
    sheet.board.external_vref = sheet.board.external_clock = true;
    sheet.modules = {{"nhd-c160100", "0-159", "99-0", {{"mode", "1"}, {"sa", "3"}}},
                     {"erc16064", "0-159", "81-18", {{"mode", "1"}}}};
    return sheet;
}

Options bind_straps(St7528Straps& straps) {
    using Mode = St7528Straps::Mode;
    return {choice("mode", straps.mode, {{"0", Mode::seg132_com128}, {"1", Mode::seg160_com100}},
                   "the MODE pad: 132 x 128 or 160 x 100"),
            integer({"sa", "0 to 3", "the SA1 and SA0 pads: the I2C address is 3Ch plus this"},
                    straps.sa),
            integer({"mf", "0 to 7", "the MF2 to MF0 pads, read in the status"}, straps.mf),
            integer({"ds", "0 to 3 (2)", "the DS1 and DS0 pads, read in the status"}, straps.ds)};
}

std::unique_ptr<Controller> make_controller(const St7528Straps& straps, Config& /*config*/) {
    Limits{0, 3, ""}.require("sa", straps.sa);
    Limits{0, 7, ""}.require("mf", straps.mf);
    Limits{0, 3, ""}.require("ds", straps.ds);
    return std::make_unique<St7528Controller>(St7528Controller::Straps{
        straps.mode == St7528Straps::Mode::seg160_com100, straps.sa, straps.mf << 2 | straps.ds});
}

const StrappedType<St7528Straps>& strapped_st7528() {
    static const StrappedType<St7528Straps> instance{st7528_datasheet(), bind_straps,
                                                     make_controller};
    return instance;
}

} // namespace

const DatasheetType& detail::st7528_type() { return strapped_st7528(); }

Chip St7528Straps::make_chip(const Config& config) const {
    return strapped_st7528().make_strapped({config}, *this);
}

} // namespace lcdsim
