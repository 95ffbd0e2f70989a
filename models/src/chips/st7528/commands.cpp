#include "chips/paged_ram.hpp"
#include "chips/st7528/controller.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {
namespace st7528_actions {

using Model = St7528Controller;
using Kind = CommandInfo::Kind;

constexpr int any = CommandInfo::every_page;

// BE changes only the booster's strength under load, which is a board setting.
void set_mode(Model& m, Call& c) {
    m.hard.frame_rate = c.parameter(0) >> 4;
    m.hard.extended = bit(c.parameter(0), 0);
    c.means("FR = {}, BE = {}, EXT = {}", m.hard.frame_rate, bit(c.parameter(0), 2),
            m.hard.extended);
    m.check_fixed_bits(c, 0xF7);
}

void set_column(Model& m, Call& c, int column) {
    m.set_position(column * Model::planes);
    c.means("{:X}h, column {}", c.low_bits(4), column);
}

void set_high_column(Model& m, Call& c) {
    m.in_range(c.low_bits(4) << 4 < m.segs(), "{:02X}h sets a column beyond {}", c.code,
               m.segs() - 1);
    set_column(m, c, with_high_nibble(m.address().column, c.low_bits(4)));
}

void set_page(Model& m, Call& c) {
    m.soft.page = c.number(c.low_bits(4));
    m.in_range(m.page_exists(), "page {} does not exist in mode 1; the last is 12", m.soft.page);
}

void set_power(Model& m, Call& c) {
    m.hard.power = c.low_bits(3);
    c.means("converter {}, regulator {}, follower {}", bit(c.code, 2), bit(c.code, 1),
            bit(c.code, 0));
    m.in_sequence(
        !bit(c.code, 2) || m.hard.oscillator_on ||
            m.config().clock.source != Clock::Source::internal,
        "the voltage converter was turned on before ABh started the oscillator that clocks it",
        "send ABh before 2Ch to 2Fh");
}

void set_start_line(Model& m, Call& c) {
    const int line = c.number(c.parameter(0, 7));
    if (m.in_range(line < m.coms(), "initial line {} does not exist in mode 1; it is ignored",
                   line)) {
        m.soft.start_line = line;
    }
}

// A region that does not fit is no operation. Its registers are kept all the same, because drivers
// send the first COM while the duty is still the full one.
void apply_region(Model& m) {
    if (m.fits(m.hard.requested)) {
        m.hard.scanned = m.hard.requested;
    }
}

void set_first_com(Model& m, Call& c) {
    m.hard.requested.first_com = c.number(c.parameter(0, 7));
    apply_region(m);
}

void set_duty(Model& m, Call& c) {
    const int lines = c.number(c.parameter(0));
    if (m.in_range(lines >= 16 && lines <= 128,
                   "a partial display of {} lines lies outside 16 to 128; it is ignored", lines)) {
        m.hard.requested.lines = std::min(lines, m.coms());
        apply_region(m);
    }
}

void set_n_line(Model& m, Call& c) {
    m.hard.n_line = c.parameter(0, 5);
    c.means(m.hard.n_line == 0 ? "off" : "{}", m.hard.n_line + 2);
}

void set_step_up(Model& m, Call& c) {
    m.hard.booster_stages = 3 + c.low_bits(2);
    c.means("x{}", m.hard.booster_stages);
}

void set_modulation(Model& m, Call& c) {
    m.soft.frc_frames = bit(c.code, 2) ? 3 : 4;
    if (c.low_bits(2) == 3) {
        m.warn(Rule::reserved_command,
               "{:02X}h selects a PWM mode that must not be used; the PWM stays as it was", c.code);
    } else {
        m.soft.pwm_steps = bit(c.code, 1) ? 60 : 45;
    }
    c.means("{} frames, {} steps", m.soft.frc_frames, m.soft.pwm_steps);
}

void set_icon(Model& m, Call& c) {
    m.hard.icon = c.flag("off", "on, page 16");
    if (m.hard.icon) {
        m.soft.page = Model::icon_page;
    }
}

void begin_modifying(Model& m, Call& /*c*/) {
    m.soft.modifying = true;
    m.soft.modify_position = m.soft.position;
}

void end_modifying(Model& m, Call& /*c*/) {
    if (m.in_sequence(std::exchange(m.soft.modifying, false),
                      "EEh (reset modify-read) came without E0h",
                      "send E0h before the reads and writes that EEh ends, or leave EEh out")) {
        m.set_position(m.soft.modify_position);
    }
}

// On the 3-line bus the framing takes these two bytes, and they never get here.
void refuse_length(Model& m, Call& c) {
    c.number(c.parameter(0) + 1);
    m.warn(Rule::reserved_command,
           "E8h (data length) is only for the framing of the 3-line serial bus");
}

// It lowers the supply current and leaves the levels as they are.
void set_bias_power_save(Model& m, Call& c) {
    c.parameter_flag("on", "off", 2);
    if ((c.parameter(0) & ~0x04) != 0) {
        m.warn(Rule::reserved_command,
               "F3h takes 00h or 04h; with {:02X}h it is a test instruction", c.parameter(0));
    }
}

void set_palette(Model& m, Call& c) {
    m.soft.palette[at(c.low_bits(6))] = byte(c.parameter(0, 6));
    c.means("of level {} in frame {} is {}", c.low_bits(6) / 4, c.low_bits(2) + 1,
            c.parameter(0, 6));
}

} // namespace st7528_actions
} // namespace

const CommandTable<St7528Controller>& St7528Controller::command_table() {
    using namespace st7528_actions;
    // clang-format off
    static const CommandTable<Model> table{
        {{any, 0x38, 0x38, "mode set", 1}, set_mode},

        {{0, 0x00, 0x0F, "column address low", 0, Kind::addressing},
         [](Model& m, Call& c) { set_column(m, c, with_low_nibble(m.address().column, c.low_bits(4))); }},
        {{0, 0x10, 0x1F, "column address high", 0, Kind::addressing}, set_high_column},
        {{0, 0x20, 0x27, "regulator resistor"},
         [](Model& m, Call& c) { m.soft.regulator.set_ratio(c); }},
        {{0, 0x28, 0x2F, "power control"}, set_power},
        {{0, 0x40, 0x43, "initial display line", 1}, set_start_line},
        {{0, 0x44, 0x47, "initial COM0", 1}, set_first_com},
        {{0, 0x48, 0x4B, "partial display lines", 1}, set_duty},
        {{0, 0x4C, 0x4F, "N-line inversion", 1}, set_n_line},
        {{0, 0x50, 0x57, "LCD bias"},
         [](Model& m, Call& c) { m.hard.bias = 5 + c.number(c.low_bits(3)); }},
        {{0, 0x64, 0x67, "DC-DC step-up"}, set_step_up},
        {{0, 0x81, 0x81, "electronic volume", 1},
         [](Model& m, Call& c) { m.soft.regulator.set_volume(c); }},
        {{0, 0x90, 0x97, "FRC and PWM"}, set_modulation},
        {{0, 0xA0, 0xA1, "ADC select", 0, Kind::addressing},
         [](Model& m, Call& c) { m.hard.seg_reversed = c.flag("normal", "reversed"); }},
        {{0, 0xA2, 0xA3, "icon"}, set_icon},
        {{0, 0xA4, 0xA5, "entire display on"},
         [](Model& m, Call& c) { m.hard.all_on = c.flag("released", "set"); }},
        {{0, 0xA6, 0xA7, "reverse display"},
         [](Model& m, Call& c) { m.hard.inverse = c.flag("off", "on"); }},
        {{0, 0xA8, 0xA9, "power save"},
         [](Model& m, Call& c) { m.hard.asleep = c.flag("off", "on"); }},
        {{0, 0xAB, 0xAB, "oscillator on"}, [](Model& m, Call&) { m.hard.oscillator_on = true; }},
        {{0, 0xAE, 0xAF, "display"},
         [](Model& m, Call& c) { m.hard.display_on = c.flag("off", "on"); }},
        {{0, 0xB0, 0xBF, "page address", 0, Kind::addressing}, set_page},
        {{0, 0xC0, 0xCF, "SHL select"},
         [](Model& m, Call& c) { m.soft.com_reversed = c.flag("normal", "reversed", 3); }},
        {{0, 0xE0, 0xE0, "modify-read", 0, Kind::addressing}, begin_modifying},
        {{0, 0xE1, 0xE1, "release power save"}, [](Model& m, Call&) { m.hard.asleep = false; }},
        {{0, 0xE2, 0xE2, "reset"}, [](Model& m, Call&) { m.soft = {}; }},
        {{0, 0xE3, 0xE3, "NOP", 0, Kind::nop}},
        {{0, 0xE4, 0xE4, "release N-line inversion"}, [](Model& m, Call&) { m.hard.n_line = 0; }},
        {{0, 0xE8, 0xE8, "data length", 1, Kind::length_prefix}, refuse_length},
        {{0, 0xEE, 0xEE, "reset modify-read", 0, Kind::addressing}, end_modifying},
        {{0, 0xF0, 0xF2, "test instruction", 0, Kind::reserved}},
        {{0, 0xF3, 0xF3, "bias power save", 1}, set_bias_power_save},
        {{0, 0xF4, 0xFF, "test instruction", 0, Kind::reserved}},

        {{1, 0x80, 0xBF, "pulse width", 1}, set_palette},
    };
    // clang-format on
    return table;
}

} // namespace lcdsim::detail
