// The ST7530's tables and straps.
#include "chips/chip_list.hpp"
#include "chips/st7530/controller.hpp"
#include "chips/strapped_type.hpp"
#include "figures/board_limits.hpp"

#include <lcdsim/straps.hpp>

namespace lcdsim {
namespace {

using namespace detail;

Datasheet st7530_datasheet() {
    Datasheet sheet;
    sheet.name = "st7530";
    sheet.summary = "Sitronix, 256 x 160 dots, 32 levels, colour";
    sheet.lookalikes = {
        {"st7529", "It has nearly the same commands, but drives gray glass where the ST7530 drives "
                   "colour, and its modules show a higher code as lighter"},
    };
    sheet.commands = &St7530Controller::command_table();
    sheet.protocol = {Parameters::as_data, EarlyWords::lost,
                      pad_names({"RST", "XCS", "SCL", "SI"})};
    sheet.vdd = {1.8, 3.6};
    sheet.table_vdds = {3.3, 2.7, 1.8};
    sheet.reset_timing = {{
        {Rule::reset_width, {1'000, 1'500, 2'000}, "tRW"},
        {Rule::reset_recovery, {1'000, 1'500, 2'000}, "tR"},
    }};
    AcTable parallel{{
        {Rule::address_setup, {20, 30, 40}, "tAW8", "tAW6"},
        {Rule::address_hold, {20, 20, 30}, "tAH8", "tAH6"},
        {Rule::write_cycle, {200, 250, 400}, "tCYC8", "tCYC6"},
        {Rule::write_active, {100, 150, 200}, "tCCLW", "tEWLW"},
        {Rule::write_idle, {100, 100, 200}, "tCCHW", "tEWHW"},
        {Rule::read_cycle, {200, 250, 400}, "tCYC8", "tCYC6"},
        {Rule::read_active, {100, 150, 200}, "tCCLR", "tEWLR"},
        {Rule::read_idle, {100, 100, 200}, "tCCHR", "tEWHR"},
        {Rule::data_setup, {150, 200, 300}, "tDS8", "tDS6"},
        {Rule::data_hold, {20, 20, 20}, "tDH8", "tDH6"},
    }};
    parallel.access_time = {40, 40, 50};
    parallel.output_disable = {30, 30, 30};
    AcTable m6800 = parallel;
    m6800.access_time = {40, 40, 40};
    const AcTable serial{{
        {Rule::clock_period, {100, 110, 150}, "tSCYC"},
        {Rule::clock_high, {50, 60, 100}, "tSHW"},
        {Rule::clock_low, {50, 50, 50}, "tSLW"},
        {Rule::address_setup, {40, 50, 60}, "tSAS"},
        {Rule::address_hold, {30, 40, 50}, "tSAH"},
        {Rule::data_setup, {30, 40, 50}, "tSDS"},
        {Rule::data_hold, {30, 40, 50}, "tSDH"},
        {Rule::select_setup, {20, 30, 40}, "tCSS"},
        {Rule::select_hold, {50, 60, 80}, "tCSH"},
    }};
    sheet.buses = {{{Bus::i8080, Bus::i8080_16}, parallel, true},
                   {{Bus::m6800, Bus::m6800_16}, m6800, true},
                   {{Bus::spi4, Bus::spi3}, serial},
                   {{Bus::i2c}, i2c_table()}};
    sheet.board.max_booster_stages = 8;
    sheet.board.external_supplies = sheet.board.external_clock = true;
    return sheet;
}

std::optional<std::uint8_t> to_vcon(std::string_view text) {
    const auto bytes = to_bytes(text, 1);
    return bytes ? std::optional{bytes->front()} : std::nullopt;
}

Options bind_straps(St7530Straps& straps) {
    using Filter = St7530Straps::Filter;
    return {choice("filter", straps.filter, {{"stripe", Filter::stripe}, {"sprd", Filter::sprd}},
                   "the M0 pad: the pattern of the colour filter"),
            integer({"sa", "0 to 3", "the SA1 and SA0 pads: the I2C address is 3Ch plus this"},
                    straps.sa),
            parsed({"eeprom", "a hex byte up to 3F", "the stored contrast offset VCON"},
                   straps.eeprom, to_vcon)};
}

std::unique_ptr<Controller> make_controller(const St7530Straps& straps, Config& config) {
    Limits{0, 3, ""}.require("sa", straps.sa);
    Limits{0, 63, " (3Fh)"}.require("eeprom", straps.eeprom.value_or(0));
    return std::make_unique<St7530Controller>(
        St7530Controller::Straps{straps.filter == St7530Straps::Filter::sprd, straps.sa,
                                 word_bits(config.bus)},
        straps.eeprom);
}

const StrappedType<St7530Straps>& strapped_st7530() {
    static const StrappedType<St7530Straps> instance{st7530_datasheet(), bind_straps,
                                                     make_controller};
    return instance;
}

} // namespace

const DatasheetType& detail::st7530_type() { return strapped_st7530(); }

Chip St7530Straps::make_chip(const Config& config) const {
    return strapped_st7530().make_strapped({config}, *this);
}

} // namespace lcdsim
