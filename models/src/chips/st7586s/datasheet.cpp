// The ST7586S's tables and straps.
#include "chips/chip_list.hpp"
#include "chips/st7586s/controller.hpp"
#include "chips/strapped_type.hpp"

#include <lcdsim/straps.hpp>

namespace lcdsim {
namespace {

using namespace detail;

Datasheet st7586s_datasheet() {
    Datasheet sheet;
    sheet.name = "st7586s";
    sheet.summary = "Sitronix, 384 x 160 dots, 4 grays";
    sheet.spellings = {{"st7586", {}}};
    sheet.commands = &St7586sController::command_table();
    sheet.protocol = {Parameters::as_data, EarlyWords::obeyed,
                      pad_names({"RSTB", "CSB", "SCL", "SDA"})};
    sheet.vdd = {1.7, 3.4};
    sheet.table_vdds = {1.8};
    sheet.reset_timing = {{
        {Rule::reset_width, {10'000}, "tRW"},
        {Rule::reset_recovery, {120'000'000}, "tR"},
    }};
    AcTable parallel{{
        {Rule::address_setup, {0}, "tAW8", "tAW6"},
        {Rule::address_hold, {0}, "tAH8", "tAH6"},
        {Rule::write_cycle, {240}, "tCYC8", "tCYC6"},
        {Rule::write_active, {100}, "tCCLW", "tEHLW"},
        {Rule::write_idle, {100}, "tCCHW", "tEHWLW"},
        {Rule::read_cycle, {500}, "tCYC8", "tCYC6"},
        {Rule::read_active, {220}, "tCCLR", "tEHLR"},
        {Rule::read_idle, {220}, "tCCHR", "tEHWLR"},
        {Rule::data_setup, {20}, "tDS8", "tDS6"},
        {Rule::data_hold, {20}, "tDH8", "tDH6"},
    }};
    parallel.access_time = {100};
    parallel.output_hold = {10};
    parallel.output_disable = {110};
    const AcTable serial{{
        {Rule::clock_period, {200}, "tSCYC"},
        {Rule::clock_high, {140}, "tSHW"},
        {Rule::clock_low, {60}, "tSLW"},
        {Rule::address_setup, {20}, "tSAS"},
        {Rule::address_hold, {20}, "tSAH"},
        {Rule::data_setup, {20}, "tSDS"},
        {Rule::data_hold, {20}, "tSDH"},
        {Rule::select_setup, {30}, "tCSS"},
        {Rule::select_hold, {30}, "tCSH"},
    }};
    sheet.buses = {{{Bus::i8080, Bus::m6800}, parallel}, {{Bus::spi4, Bus::spi3}, serial}};
    sheet.modules = {
        {"ev3", "0-177", "0-127"},
        {"erc240160", "358-0~3", "159-0"},
        {"md240128", "0-239", "0-127"},
    };
    return sheet;
}

std::optional<St7586sStraps::Otp> to_otp(std::string_view text) {
    const auto bytes = to_bytes(text, 2);
    return bytes ? std::optional{St7586sStraps::Otp{bytes->front(), bytes->back()}} : std::nullopt;
}

Options bind_straps(St7586sStraps& straps) {
    return {parsed({"otp", "two hex bytes such as 05,8C",
                    "the programmed Vop offset and N-line setting"},
                   straps.otp, to_otp),
            choice("extb", straps.extb, {{"1", true}, {"0", false}},
                   "the EXTB pad: 0 permits OTP programming")};
}

std::unique_ptr<Controller> make_controller(const St7586sStraps& straps, Config& /*config*/) {
    std::optional<St7586sOtp::Contents> contents;
    if (straps.otp) {
        contents = {straps.otp->vop_offset, straps.otp->n_line};
    }
    return std::make_unique<St7586sController>(St7586sOtp{contents}, straps.extb);
}

const StrappedType<St7586sStraps>& strapped_st7586s() {
    static const StrappedType<St7586sStraps> instance{st7586s_datasheet(), bind_straps,
                                                      make_controller};
    return instance;
}

} // namespace

const DatasheetType& detail::st7586s_type() { return strapped_st7586s(); }

Chip St7586sStraps::make_chip(const Config& config) const {
    return strapped_st7586s().make_strapped({config}, *this);
}

} // namespace lcdsim
