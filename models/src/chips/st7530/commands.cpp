#include "chips/st7530/controller.hpp"

namespace lcdsim::detail {
namespace {
namespace st7530_actions {

using namespace std::chrono_literals;

using Model = St7530Controller;
using Kind = CommandInfo::Kind;
using Depth = PixelFormat::Depth;
using EepromAccess = Model::EepromAccess;
using StatusSource = Model::StatusSource;
using Weighting = Model::Weighting;

constexpr int any = CommandInfo::every_page;

void set_window(Model& m, Call& c, Window::Axis& axis, int size) {
    if (m.is_span(c, c.parameter(0), c.parameter(1), size - 1)) {
        axis.first = c.parameter(0);
        axis.last = c.parameter(1);
    }
}

/// The built-in supply has just begun to rise.
void restart_supply(Model& m, std::string_view event) {
    if (m.r.display_on) {
        m.warn(Rule::sequence,
               {"{} while the display is on, so the glass shows the supply rising",
                "send AEh first, and AFh 100 ms after the last of D1h, 94h and 20h"},
               event);
    }
    m.r.powered_at = m.start_of_wait();
}

void set_power(Model& m, Call& c) {
    m.check_fixed_bits(c, 0xEB);
    const int power = c.parameter(0) & 0x0B;
    c.means("booster {}, regulator {}, follower {}", bit(power, 3), bit(power, 0), bit(power, 1));
    m.in_sequence((power & ~m.r.power) == 0 || !m.r.asleep,
                  "the power circuits were turned on before 94h (sleep out)",
                  "send 94h before 20h");
    if ((power & ~m.r.power) != 0) {
        restart_supply(m, "a power circuit was turned on");
    } else if (power == 0) {
        m.r.powered_at = long_ago; // The wait is for the built-in circuits only.
    }
    m.r.power = power;
}

void leave_sleep(Model& m, Call& /*c*/) {
    m.in_sequence(m.r.timing_set, "94h (sleep out) came before CAh (display control)",
                  "send CAh and its three parameters before 94h");
    if (std::exchange(m.r.asleep, false) && m.r.power != 0) {
        restart_supply(m, "94h (sleep out) came");
    }
}

void start_oscillator(Model& m, Call& /*c*/) {
    if (!m.has_clock() && bit(m.r.power, 3) && !m.r.asleep) {
        restart_supply(m, "D1h started the booster's clock");
    }
    m.r.oscillator_on = true;
}

void turn_on(Model& m, Call& /*c*/) {
    if (m.in_sequence(!m.r.asleep, "AFh (display on) is ignored in sleep",
                      "send 94h, and AFh 100 ms after the last of D1h, 94h and 20h")) {
        m.expect_wait(m.r.powered_at, 100ms,
                      "AFh (display on) came {} after the supply started; it needs {}",
                      "wait {1} after the last of D1h, 94h and 20h before sending AFh");
        m.r.display_on = true;
    }
}

void select_register(Model& m, Call& c) {
    m.r.status_source = bit(c.code, 0) ? StatusSource::volume_high : StatusSource::volume_low;
    if (is_parallel(m.config().bus)) {
        m.flows.readout = Model::Readout::asked;
    } else {
        m.warn(Rule::unexpected_data,
               {"{:02X}h selects a register to read, and the {} bus cannot read",
                "leave it out, and keep a copy of the volume"},
               c.code, to_string(m.config().bus));
    }
}

void set_com_scan(Model& m, Call& c) {
    if (m.in_range(c.number(c.parameter(0, 3)) < 4, "BBh takes 0 to 3, not {}; it is ignored",
                   c.parameter(0, 3))) {
        m.r.com_scan = c.parameter(0, 2);
    }
}

void set_data_scan(Model& m, Call& c) {
    m.input.flips_lines = bit(c.parameter(0), 0);
    m.input.flips_columns = bit(c.parameter(0), 1);
    m.input.along_column = bit(c.parameter(0), 2);
    m.input.swaps_colours = bit(c.parameter(1), 0);
    const int gs = c.parameter(2, 3);
    if (m.in_range(gs == 1 || gs == 2 || gs == 4,
                   "BCh takes 1, 2 or 4 as its colour depth, not {}; the depth stays as it was",
                   gs)) {
        m.input.depth = gs == 1   ? Depth::colours_65k
                        : gs == 2 ? Depth::colours_262k
                                  : Depth::colours_16m;
    }
    c.means("C/L = {}, CI = {}, LI = {}, CLR = {}, GS = {}", m.input.along_column,
            m.input.flips_columns, m.input.flips_lines, m.input.swaps_colours, gs);
}

void set_timing(Model& m, Call& c) {
    m.in_sequence(!m.r.display_on, "CAh (display control) must not come while the display is on",
                  "send AEh before CAh, and AFh after it");
    m.check_fixed_bits(c, 0xE4);
    m.r.timing_set = true;
    m.r.clock_halved = bit(c.parameter(0), 2);
    m.r.n_line = c.parameter(2, 4);
    m.r.free_inversion = bit(c.parameter(2), 4);
    const int duty = (c.parameter(1, 6) + 1) * Model::block_lines;
    if (m.in_range(duty <= Model::lines, "a duty of {} is beyond 160; the duty stays as it was",
                   duty)) {
        m.r.duty = duty;
    }
    c.means("CLD = {}, {} lines, FI = {}, LF = {}", m.r.clock_halved, duty, m.r.free_inversion,
            m.r.n_line);
}

void set_volume(Model& m, Call& c) {
    c.copy_parameters(m.flows.volume_sent);
    m.r.vpr = c.number(c.parameter(1, 3) << 6 | c.parameter(0, 6));
    m.in_range(m.r.vpr >= Model::least_vpr && m.r.vpr <= Model::most_vpr,
               "VPR is {}; its range is 5 to 410", m.r.vpr);
}

void step_volume(Model& m, Call& c, int step) {
    m.r.vcon = wrap(m.r.vcon + step, 64);
    c.means("to {}", sign_extend(m.r.vcon, 6));
}

void begin_modifying(Model& m, Call& /*c*/) {
    m.input.window.rewind();
    m.input.modifying = true;
}

void set_gray_table(Model& m, Call& c) {
    c.copy_parameters(m.r.gray_tables[at(c.low_bits(1))], 5);
    c.flag("for odd frames", "for even frames");
}

void set_weighting(Model& m, Call& c) {
    if (m.in_range(c.parameter(0, 3) <= 4,
                   "the weight is at most 4/8, not {}/8; it stays as it was", c.parameter(0, 3))) {
        m.input.weight = c.parameter(0, 3);
    }
    m.input.edge = c.parameter(1, 5);
    m.input.weighting = bit(c.parameter(2), 1)   ? Weighting::at_edges
                        : bit(c.parameter(2), 0) ? Weighting::always
                                                 : Weighting::off;
    c.means(m.input.weighting == Weighting::off      ? "off"
            : m.input.weighting == Weighting::always ? "{}/8"
                                                     : "{}/8 at edges of {} or more",
            m.input.weight, m.input.edge);
}

// BE changes only the booster's strength under load, which is a board setting.
void set_analog(Model& m, Call& c) {
    m.r.oscillator = c.parameter(0, 3);
    m.r.bias = 12 - c.parameter(2, 3);
    c.means("OSF = {}, BE = {}, BS = {}", m.r.oscillator, c.parameter(1, 2), c.parameter(2, 3));
}

void open_eeprom(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x20);
    m.r.eeprom_access =
        c.parameter_flag("read", "write", 5) ? EepromAccess::write : EepromAccess::read;
}

void write_eeprom(Model& m, Call& /*c*/) {
    if (m.in_sequence(m.r.eeprom_access == EepromAccess::write,
                      "FCh writes nothing unless CDh 20h comes first",
                      "send CDh 20h, then FCh, and then CCh")) {
        m.eeprom = byte(m.r.vcon);
    }
}

void read_eeprom(Model& m, Call& /*c*/) {
    if (m.in_sequence(m.r.eeprom_access == EepromAccess::read,
                      "FDh reads nothing unless CDh 00h comes first",
                      "send CDh 00h, then FDh, and then CCh")) {
        m.r.vcon = m.eeprom.value_or(0);
    }
}

} // namespace st7530_actions
} // namespace

const CommandTable<St7530Controller>& St7530Controller::command_table() {
    using namespace st7530_actions;
    // clang-format off
    static const CommandTable<Model> table{
        {{any, 0x30, 0x31, "extension"},
         [](Model& m, Call& c) { m.r.extended = c.flag("off", "on"); }},

        {{0, 0x15, 0x15, "column address", 2, Kind::addressing},
         [](Model& m, Call& c) { set_window(m, c, m.input.window.column, m.columns()); }},
        {{0, 0x20, 0x20, "power control", 1}, set_power},
        {{0, 0x25, 0x25, "NOP", 0, Kind::nop},
         [](Model& m, Call&) { m.r.status_source = StatusSource::flags; }},
        {{0, 0x5C, 0x5C, "memory write", 0, Kind::write_ram},
         [](Model& m, Call&) { m.input.window.rewind(); }},
        {{0, 0x5D, 0x5D, "memory read", 0, Kind::read_ram},
         [](Model& m, Call&) { m.input.window.rewind(); }},
        {{0, 0x75, 0x75, "line address", 2, Kind::addressing},
         [](Model& m, Call& c) { set_window(m, c, m.input.window.row, lines); }},
        {{0, 0x7C, 0x7C, "read register 1", 0, Kind::addressing}, select_register},
        {{0, 0x7D, 0x7D, "read register 2", 0, Kind::addressing}, select_register},
        {{0, 0x81, 0x81, "electronic volume", 2}, set_volume},
        {{0, 0x82, 0x82, "reserved", 0, Kind::reserved}},
        {{0, 0x94, 0x94, "sleep out"}, leave_sleep},
        {{0, 0x95, 0x95, "sleep in"}, [](Model& m, Call&) { m.r.asleep = true; }},
        {{0, 0xA6, 0xA7, "inverse display"},
         [](Model& m, Call& c) { m.r.inverse = c.flag("off", "on"); }},
        {{0, 0xA8, 0xA8, "partial in", 2}, [](Model& m, Call& c) { m.enter_partial(c); }},
        {{0, 0xA9, 0xA9, "partial out"}, [](Model& m, Call&) { m.r.partial = false; }},
        {{0, 0xAA, 0xAA, "area scroll set", 4}, [](Model& m, Call& c) { m.set_scroll_area(c); }},
        {{0, 0xAB, 0xAB, "scroll start", 1}, [](Model& m, Call& c) { m.set_scroll_start(c); }},
        {{0, 0xAE, 0xAE, "display off"}, [](Model& m, Call&) { m.r.display_on = false; }},
        {{0, 0xAF, 0xAF, "display on"}, turn_on},
        {{0, 0xBB, 0xBB, "COM scan direction", 1}, set_com_scan},
        {{0, 0xBC, 0xBC, "data scan direction", 3, Kind::addressing}, set_data_scan},
        {{0, 0xCA, 0xCA, "display control", 3}, set_timing},
        {{0, 0xD1, 0xD1, "oscillator on"}, start_oscillator},
        {{0, 0xD2, 0xD2, "oscillator off"}, [](Model& m, Call&) { m.r.oscillator_on = false; }},
        {{0, 0xD6, 0xD6, "volume up"}, [](Model& m, Call& c) { step_volume(m, c, 1); }},
        {{0, 0xD7, 0xD7, "volume down"}, [](Model& m, Call& c) { step_volume(m, c, -1); }},
        {{0, 0xE0, 0xE0, "read-modify-write in", 0, Kind::addressing}, begin_modifying},
        // Like any command, it ends the mode by arriving.
        {{0, 0xEE, 0xEE, "read-modify-write out", 0, Kind::addressing}},

        {{1, 0x20, 0x21, "gray table", 16}, set_gray_table},
        {{1, 0x22, 0x22, "weighting", 3, Kind::addressing}, set_weighting},
        {{1, 0x32, 0x32, "analog circuit", 3}, set_analog},
        {{1, 0x34, 0x35, "dithering", 0, Kind::addressing},
         [](Model& m, Call& c) { m.input.dithering = c.flag("off", "on"); }},
        {{1, 0xCC, 0xCC, "cancel EEPROM access"},
         [](Model& m, Call&) { m.r.eeprom_access = EepromAccess::closed; }},
        {{1, 0xCD, 0xCD, "EEPROM access", 1}, open_eeprom},
        {{1, 0xFC, 0xFC, "EEPROM write"}, write_eeprom},
        {{1, 0xFD, 0xFD, "EEPROM read"}, read_eeprom},
    };
    // clang-format on
    return table;
}

} // namespace lcdsim::detail
