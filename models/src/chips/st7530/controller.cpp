// The ST7530's status and display side. The way into DDRAM is in ddram.cpp.
#include "chips/st7530/controller.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// The datasheet prints this table with the bits of the index reversed.
constexpr std::array<double, 8> oscillator_hz{12.7e3, 17.3e3, 14.3e3, 21.9e3,
                                              13.2e3, 19.3e3, 15.7e3, 25.4e3};

constexpr int pwm_steps = 31;

} // namespace

Strapping St7530Controller::strapping() const {
    Strapping result;
    result.description =
        fmt::format("filter={} sa={}", straps_.sprd ? "sprd" : "stripe", straps_.address);
    result.panel.geometry = {segs, lines, false, 31};
    result.panel.filter = straps_.sprd ? PanelFacts::Filter::sprd : PanelFacts::Filter::stripe;
    result.i2c_address_offset = straps_.address;
    return result;
}

void St7530Controller::reset() {
    input = {};
    r = {};
    flows = {};
}

int St7530Controller::volume(int vpr) const {
    return std::clamp(vpr + sign_extend(r.vcon, 6), 0, 445);
}

std::uint8_t St7530Controller::status(bool /*resetting*/) const {
    if (r.status_source != StatusSource::flags) {
        return byte(r.status_source == StatusSource::volume_low ? volume(r.vpr) & 0x3F
                                                                : volume(r.vpr) >> 6);
    }
    return pack_bits(bit(r.scroll.mode, 1), bit(r.scroll.mode, 0), input.modifying,
                     input.along_column, r.display_on, r.eeprom_access != EepromAccess::closed,
                     !r.inverse, r.partial);
}

std::vector<std::uint8_t> St7530Controller::nonvolatile() const {
    return eeprom ? std::vector{*eeprom} : std::vector<std::uint8_t>{};
}

// Each half of the commons has a direction of its own.
int St7530Controller::com_on(int line) const {
    constexpr int half = lines / 2;
    const bool reversed = bit(r.com_scan, line < half ? 1 : 0);
    return reversed ? line / half * half + half - 1 - line % half : line;
}

// An odd code alternates between two neighbouring entries.
GrayScale St7530Controller::gray_scale() const {
    GrayScale gray{pwm_steps, 2, {}};
    for (std::size_t code = 0; code < max_codes; ++code) {
        const std::size_t upper = (code + 1) / 2;
        gray.widths[0][code] = r.gray_tables[0][code / 2];
        gray.widths[1][code] = upper < even_ramp.size() ? r.gray_tables[1][upper] : pwm_steps;
    }
    return gray;
}

void St7530Controller::configure(ScanSetup& setup) {
    setup.layout = {};
    for (int line = 0; line < r.duty; ++line) {
        setup.layout.add(com_on(line), row_on(line));
    }
    setup.clocks_per_line = r.clock_halved ? 2 : 1;
    setup.frame_hz = oscillator_hz[at(r.oscillator)] / setup.clocks_per_line / r.duty;
    setup.oscillator_on = r.oscillator_on;
    setup.asleep = r.asleep;
    setup.display_on = r.display_on;
    setup.off = ScanSetup::Off::ground;
    setup.content = ScanSetup::content_of(false, r.inverse);
    setup.gray = gray_scale();
    setup.inversion = {r.n_line == 0 ? 0 : r.n_line + 1, !r.free_inversion};

    SupplySetup& supply = setup.supply;
    supply.booster = bit(r.power, 3);
    supply.follower = bit(r.power, 1);
    supply.regulator = bit(r.power, 0);
    supply.v0 = v0(r.vpr);
    supply.bias = r.bias;
    supply.boost = config().supply.booster_stages.value_or(max_booster_stages);
    supply.booster_stalled = !has_clock();
    supply.vout_bounds_external_v0 = true;
    rate(setup);
    judge_areas(setup);
}

RegisterValues St7530Controller::own_registers() const {
    RegisterValues values{{"extended", r.extended},
                          {"display_on", r.display_on},
                          {"inverse", r.inverse},
                          {"asleep", r.asleep},
                          {"oscillator_on", r.oscillator_on},
                          {"oscillator", r.oscillator},
                          {"clock_halved", r.clock_halved},
                          {"duty", r.duty},
                          {"n_line", r.n_line},
                          {"free_inversion", r.free_inversion},
                          {"com_scan", r.com_scan},
                          {"partial", r.partial},
                          {"partial_first", r.partial_first},
                          {"partial_last", r.partial_last},
                          {"scroll_mode", static_cast<int>(r.scroll.mode)},
                          {"scroll_top", r.scroll.top},
                          {"scroll_bottom", r.scroll.bottom},
                          {"scroll_last_shown", r.scroll.last_shown},
                          {"scroll_start", r.scroll.start},
                          {"first_column", input.window.column.first},
                          {"last_column", input.window.column.last},
                          {"first_row", input.window.row.first},
                          {"last_row", input.window.row.last},
                          {"colour_depth", static_cast<int>(input.depth)},
                          {"flips_rows", input.flips_lines},
                          {"flips_columns", input.flips_columns},
                          {"along_column", input.along_column},
                          {"swaps_colours", input.swaps_colours},
                          {"dithering", input.dithering},
                          {"weighting", static_cast<int>(input.weighting)},
                          {"weight", input.weight},
                          {"edge", input.edge},
                          {"power", r.power},
                          {"vpr", r.vpr},
                          {"vcon", r.vcon},
                          {"bias", r.bias}};
    add_table(values, "odd_gray", r.gray_tables[0]);
    add_table(values, "even_gray", r.gray_tables[1]);
    return values;
}

void St7530Controller::archive_registers(Archive& archive) {
    archive_input(archive);
    bool programmed = eeprom.has_value();
    std::uint8_t stored = eeprom.value_or(0);
    archive.fields(programmed, r.extended, r.display_on, r.inverse, r.asleep, r.oscillator_on,
                   r.timing_set, r.clock_halved, r.free_inversion, r.partial);
    archive.bits(6, stored, r.vcon);
    eeprom = programmed ? std::optional{stored} : std::nullopt;
    archive.field(r.status_source, StatusSource::flags, StatusSource::volume_high);
    archive.field(r.eeprom_access, EepromAccess::closed, EepromAccess::write);
    archive.field(r.duty, block_lines, lines);
    for (int* block : {&r.partial_first, &r.partial_last, &r.scroll.top, &r.scroll.last_shown,
                       &r.scroll.start}) {
        archive.field(*block, 0, last_block);
    }
    archive.field(r.scroll.bottom, r.scroll.top, last_block);
    archive.field(r.scroll.mode, ScrollMode::centre, ScrollMode::whole);
    for (GrayTable& table : r.gray_tables) {
        archive.bytes(table, pwm_steps);
    }
    archive.bits(9, r.vpr);
    archive.bits(4, r.n_line, r.power);
    archive.bits(3, r.oscillator);
    archive.bits(2, r.com_scan);
    archive.field(r.bias, 5, 12);
    archive.moment(r.powered_at);
    if (archive.has_format(2)) {
        archive.field(flows.readout, Readout::none, Readout::read);
        archive.fields(flows.area_set);
        archive.field(flows.scroll_start, ScrollStart::unset, ScrollStart::stale);
        archive.bytes(flows.volume_sent);
    } else {
        flows = {};
    }
}

} // namespace lcdsim::detail
