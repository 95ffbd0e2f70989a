#include "chips/nt7538/controller.hpp"
#include "chips/paged_ram.hpp"

namespace lcdsim::detail {
namespace {

using Model = Nt7538Controller;
using Kind = CommandInfo::Kind;
using Indicator = ScanSetup::Indicator;

void set_high_column(Model& m, Call& c) {
    m.in_range(c.low_bits(4) <= 8, "{:02X}h sets a column beyond 131", c.code);
    m.set_column(with_high_nibble(m.soft.column, c.low_bits(4)));
    c.means("{:X}h, column {}", c.low_bits(4), m.soft.column);
}

void set_low_column(Model& m, Call& c) {
    m.set_column(with_low_nibble(m.soft.column, c.low_bits(4)));
    c.means("{:X}h, column {}", c.low_bits(4), m.soft.column);
}

void select_page(Model& m, Call& c) {
    m.set_page(c.number(c.low_bits(4)));
    m.in_range(m.soft.page <= Model::icon_page, "page {} does not exist; the last is 8",
               m.soft.page);
}

void set_power(Model& m, Call& c) {
    m.hard.power = c.low_bits(3);
    c.means("booster {}, regulator {}, follower {}", bit(c.code, 2), bit(c.code, 1),
            bit(c.code, 0));
}

void select_partial_duty(Model& m, Call& c) {
    m.set_partial_duty(c.low_bits(3));
    c.means("1/{}", Model::duties[at(m.hard.partial_duty)].duty);
}

void set_indicator(Model& m, Call& c) {
    constexpr std::array<std::string_view, 4> modes{"dark", "blinking slowly", "blinking fast",
                                                    "lit"};
    m.soft.indicator = static_cast<Indicator>(c.parameter(0, 2));
    c.means(modes[at(m.soft.indicator)]);
}

void set_n_lines(Model& m, Call& c) {
    m.hard.n_line_inversion = true;
    m.hard.n_lines = c.number(c.parameter(0, 5) + 1);
}

void begin_modifying(Model& m, Call& /*c*/) {
    m.soft.modifying = true;
    m.soft.modify_column = m.soft.column;
}

// Many drivers send EEh while they start up, with no E0h before it.
void end_modifying(Model& m, Call& /*c*/) {
    if (std::exchange(m.soft.modifying, false)) {
        m.set_column(m.soft.modify_column);
    }
}

} // namespace

const CommandTable<Model>& Model::command_table() {
    // clang-format off
    static const CommandTable<Model> table{
        {{0, 0x00, 0x0F, "column address low", 0, Kind::addressing}, set_low_column},
        {{0, 0x10, 0x1F, "column address high", 0, Kind::addressing}, set_high_column},
        {{0, 0x20, 0x27, "resistor ratio"},
         [](Model& m, Call& c) { m.soft.regulator.set_ratio(c); }},
        {{0, 0x28, 0x2F, "power control"}, set_power},
        {{0, 0x30, 0x34, "partial duty"}, select_partial_duty},
        {{0, 0x35, 0x37, "reserved partial duty", 0, Kind::reserved}},
        {{0, 0x38, 0x3D, "partial bias"},
         [](Model& m, Call& c) { c.means("1/{}", m.hard.partial_bias = 4 + c.low_bits(3)); }},
        {{0, 0x3E, 0x3F, "reserved partial bias", 0, Kind::reserved}},
        {{0, 0x40, 0x7F, "start line"},
         [](Model& m, Call& c) { m.soft.start_line = c.number(c.low_bits(6)); }},
        {{0, 0x81, 0x81, "electronic volume", 1},
         [](Model& m, Call& c) { m.soft.regulator.set_volume(c); }},
        {{0, 0x82, 0x83, "partial display"},
         [](Model& m, Call& c) { m.hard.partial = c.flag("off", "on"); }},
        {{0, 0x84, 0x84, "release N-line inversion"},
         [](Model& m, Call&) { m.hard.n_line_inversion = false; }},
        {{0, 0x85, 0x85, "N-line inversion", 1}, set_n_lines},
        {{0, 0xA0, 0xA1, "ADC select"},
         [](Model& m, Call& c) { m.hard.seg_reversed = c.flag("normal", "reversed"); }},
        {{0, 0xA2, 0xA3, "LCD bias"},
         [](Model& m, Call& c) { m.hard.low_bias = c.flag("default", "alternative"); }},
        {{0, 0xA4, 0xA5, "entire display on"},
         [](Model& m, Call& c) { m.hard.all_on = c.flag("released", "set"); }},
        {{0, 0xA6, 0xA7, "reverse display"},
         [](Model& m, Call& c) { m.hard.inverse = c.flag("off", "on"); }},
        {{0, 0xAC, 0xAC, "static indicator off"},
         [](Model& m, Call&) { m.soft.indicator = Indicator::off; }},
        {{0, 0xAD, 0xAD, "static indicator on", 1}, set_indicator},
        {{0, 0xAE, 0xAF, "display"},
         [](Model& m, Call& c) { m.hard.display_on = c.flag("off", "on"); }},
        {{0, 0xB0, 0xBF, "page address", 0, Kind::addressing}, select_page},
        {{0, 0xC0, 0xCF, "COM direction"},
         [](Model& m, Call& c) { m.soft.com_reversed = c.flag("normal", "reversed", 3); }},
        {{0, 0xD3, 0xD3, "partial start line", 1},
         [](Model& m, Call& c) { m.hard.partial_start = c.number(c.parameter(0, 6)); }},
        {{0, 0xE0, 0xE0, "read-modify-write", 0, Kind::addressing}, begin_modifying},
        {{0, 0xE2, 0xE2, "reset"}, [](Model& m, Call&) { m.soft = {}; }},
        {{0, 0xE3, 0xE3, "NOP", 0, Kind::nop}},
        {{0, 0xE4, 0xE5, "oscillator frequency"},
         [](Model& m, Call& c) { m.hard.slow_oscillator = c.flag("31.4 kHz", "26.3 kHz"); }},
        // The booster's clock changes only its strength under load, which is a board setting.
        {{0, 0xE6, 0xE6, "DC/DC clock", 1},
         [](Model&, Call& c) { c.means("fOSC/{}", std::max(1, 2 * c.parameter(0, 4))); }},
        {{0, 0xEE, 0xEE, "end read-modify-write", 0, Kind::addressing}, end_modifying},
        {{0, 0xF0, 0xF0, "test mode reset", 0, Kind::nop}},
        {{0, 0xF1, 0xFF, "test command", 0, Kind::reserved}},
    };
    // clang-format on
    return table;
}

} // namespace lcdsim::detail
