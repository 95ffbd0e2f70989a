#include "chips/st7586s/controller.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {
namespace st7586s_actions {

using namespace std::chrono_literals;

using Model = St7586sController;
using Kind = CommandInfo::Kind;
using Fill = Model::Fill;

int wide_parameter(const Call& c, int index) {
    return c.parameter(2 * index) << 8 | c.parameter(2 * index + 1);
}

/// For a parameter whose bits the datasheet fixes.
bool is_exactly(const Model& m, const Call& c, int expected) {
    return m.in_range(c, c.parameter(0) == expected, "{:02X}h takes {:02X}h, not {:02X}h", expected,
                      c.parameter(0));
}

void set_window(Model& m, Call& c, Window::Axis& axis, int size) {
    const int first = wide_parameter(c, 0);
    const int last = wide_parameter(c, 1);
    c.means("{} to {}", first, last);
    if (m.in_range(c, first <= last,
                   "{:02X}h starts at {}, after its end at {}; the window stays as it was", first,
                   last)) {
        m.in_range(c, last < size, "{:02X}h ends the window at {}; DDRAM ends at {}", last,
                   size - 1);
        axis = {first, last, first};
    }
}

void set_line(Model& m, Call& c, int& target) {
    if (m.in_range(c, c.number(c.parameter(0)) < Model::lines,
                   "{:02X}h takes a line up to 159, not {}; it is ignored", c.parameter(0))) {
        target = c.parameter(0);
    }
}

void set_partial_mode(Model& m, Call& c) {
    m.r.partial = !c.flag("on", "off");
    m.r.fill = Fill::none;
}

void set_display(Model& m, Call& c) {
    if (std::exchange(m.r.display_on, c.flag("off", "on")) && !m.r.display_on) {
        m.r.turned_off_at = m.start_of_wait();
    }
    m.expect_analog_control();
}

void set_partial_area(Model& m, Call& c) {
    const int first = wide_parameter(c, 0);
    const int last = wide_parameter(c, 1);
    c.means("{} to {}", first, last);
    m.in_sequence(m.r.partial_prepared, "30h (partial area) came before B4h A0h (partial display)",
                  "send B4h A0h before 30h");
    if (m.in_range(std::max(first, last) < Model::lines,
                   "a partial area from {} to {} lies beyond line 159; it is ignored", first,
                   last)) {
        const int height = wrap(last - first, Model::lines) + 1;
        m.in_range(height >= 64, "the partial area has {} lines; the least is 64", height);
        m.r.partial_first = first;
        m.r.partial_last = last;
    }
}

void set_scroll_area(Model& m, Call& c) {
    const int total = c.parameter(0) + c.parameter(1) + c.parameter(2);
    c.means("{} fixed, {} moving, {} fixed", c.parameter(0), c.parameter(1), c.parameter(2));
    if (m.in_range(total == Model::lines,
                   "the three scroll areas add up to {} lines, not 160; they are ignored", total)) {
        m.r.scroll_top = c.parameter(0);
        m.r.scroll_height = c.parameter(1);
    }
}

void set_directions(Model& m, Call& c) {
    m.check_fixed_bits(c, 0xC8);
    m.kept.flips_rows = bit(c.parameter(0), 7);
    m.kept.flips_columns = bit(c.parameter(0), 6);
    m.kept.swaps_pixels = bit(c.parameter(0), 3);
    c.means("MY = {}, MX = {}, pixel swap = {}", m.kept.flips_rows, m.kept.flips_columns,
            m.kept.swaps_pixels);
}

void enable_interface(Model& m, Call& c) {
    if (m.in_range(c.parameter(0) == 0x02 || c.parameter(0) == 0x03,
                   "3Ah takes 02h or 03h, not {:02X}h; it is ignored", c.parameter(0))) {
        m.r.interface_enabled = true;
        m.r.nibbles = c.parameter(0) == 0x03;
        c.means("for {} pixels a byte", m.r.nibbles ? 2 : 3);
    }
}

void set_duty(Model& m, Call& c) {
    const int duty = c.number(c.parameter(0) + 1);
    if (m.in_range(duty >= 4 && duty <= Model::lines,
                   "a duty of {} lies outside 4 to 160; it is ignored", duty)) {
        m.r.duty = duty;
    }
}

void set_divider(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x03);
    m.r.clock_shift = c.parameter(0, 2);
    c.number(1 << m.r.clock_shift);
}

void set_n_line(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x9F);
    m.r.n_line = c.parameter(0) & 0x9F;
    m.in_range(c.parameter(0, 5) != 1,
               "B5h has no 2-line inversion; the model inverts every 2 lines all the same");
    c.means(c.parameter(0, 5) == 0 ? "off"
            : bit(m.r.n_line, 7)   ? "{}, free-running"
                                   : "{}, anew in each frame",
            c.parameter(0, 5) + 1);
}

void set_modifying(Model& m, Call& c) {
    m.r.modifying = !c.flag("on", "off");
    if (m.r.modifying) {
        m.open_stream();
    }
}

void set_bias(Model& m, Call& c) {
    if (m.in_range(c.number(c.parameter(0, 3)) <= 5, "C3h takes 0 to 5, not {}; it is ignored",
                   c.parameter(0, 3))) {
        m.r.bias = 14 - c.parameter(0, 3);
    }
}

void set_vop(Model& m, Call& c) {
    m.r.vop = c.number(c.parameter(1, 1) << 8 | c.parameter(0));
    m.r.vop_high_sent = c.parameter(1);
}

void step_vop(Model& m, int step) { m.r.vop_steps = std::clamp(m.r.vop_steps + step, -511, 511); }

void set_vop_offset(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x7F);
    m.r.vop_offset = c.number(sign_extend(c.parameter(0), 7));
}

void set_auto_read(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x10, 0x8F);
    m.kept.auto_read = !c.parameter_flag("on", "off", 4);
}

void select_otp(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x40, 0x19);
    m.otp.select(c.parameter_flag("off", "on", 6));
}

void open_otp(Model& m, Call& c) {
    m.check_fixed_bits(c, 0x20);
    const bool writes = bit(c.parameter(0), 5);
    c.means(writes ? "write" : "read");
    if (writes) {
        m.expect_wait(m.r.turned_off_at, 50ms,
                      "E0h 20h came {} after the display was turned off; programming needs {}",
                      "wait {1} between 28h and E0h 20h");
    }
    m.otp.open(m, writes ? St7586sOtp::Access::write : St7586sOtp::Access::read);
}

void program_otp(Model& m, Call& /*c*/) {
    m.in_sequence(!m.r.display_on, "the OTP is to be programmed with the display off",
                  "send 28h, and wait 50 ms, before E0h 20h");
    m.in_sequence(!m.r.asleep, "the OTP is to be programmed out of sleep",
                  "send 11h before the flow");
    m.in_sequence(m.r.thermal.frame_hz(m.r.monochrome) == 77 && m.r.clock_shift == 0,
                  "the OTP is to be programmed at a frame rate of 77 Hz",
                  "before E0h 20h, send B3h 00h, and F1h (F0h in gray mode) with 12h four times");
    const int offset = m.r.vop_offset + m.r.vop_steps;
    const int stored = std::clamp(offset, -64, 63);
    m.in_range(stored == offset, "the OTP cannot hold a Vop offset of {}; it is cut to {}", offset,
               stored);
    m.otp.program(m, {byte(stored & 0x7F), byte(m.r.n_line)});
}

void read_otp(Model& m, Call& /*c*/) {
    if (m.otp.begin_read(m)) {
        m.load_otp();
    }
}

void set_switching_points(Model& m, Call& c) {
    c.copy_parameters(m.r.thermal.switching_points);
    m.r.thermal.range = 0;
    m.in_range(c.parameter(0, 7) <= c.parameter(1, 7) && c.parameter(1, 7) <= c.parameter(2, 7),
               "the temperatures TA, TB and TC of F2h must not fall; they are taken as they are");
    c.means("{}, {} and {} °C", c.parameter(0, 7) - 40, c.parameter(1, 7) - 40,
            c.parameter(2, 7) - 40);
}

} // namespace st7586s_actions
} // namespace

const CommandTable<St7586sController>& St7586sController::command_table() {
    using namespace st7586s_actions;
    // clang-format off
    static const CommandTable<Model> table{
        {{0, 0x00, 0x00, "NOP", 0, Kind::nop}},
        {{0, 0x01, 0x01, "reset"}, [](Model& m, Call&) { m.reset_registers(); }},
        {{0, 0x10, 0x11, "sleep"}, [](Model& m, Call& c) { m.r.asleep = !c.flag("in", "out"); }},
        {{0, 0x12, 0x13, "partial mode"}, set_partial_mode},
        {{0, 0x20, 0x21, "inverse display"},
         [](Model& m, Call& c) { m.r.inverse = c.flag("off", "on"); }},
        {{0, 0x22, 0x23, "all pixels"},
         [](Model& m, Call& c) { m.r.fill = c.flag("off", "on") ? Fill::all_on : Fill::all_off; }},
        {{0, 0x28, 0x29, "display"}, set_display},
        {{0, 0x2A, 0x2A, "column address", 4, Kind::addressing},
         [](Model& m, Call& c) { set_window(m, c, m.r.window.column, columns); }},
        {{0, 0x2B, 0x2B, "row address", 4, Kind::addressing},
         [](Model& m, Call& c) { set_window(m, c, m.r.window.row, lines); }},
        {{0, 0x2C, 0x2C, "write display data", 0, Kind::write_ram},
         [](Model& m, Call&) { m.open_stream(); }},
        {{0, 0x2E, 0x2E, "read display data", 0, Kind::read_ram},
         [](Model& m, Call&) { m.open_stream(); }},
        {{0, 0x30, 0x30, "partial area", 4}, set_partial_area},
        {{0, 0x33, 0x33, "scroll area", 3}, set_scroll_area},
        {{0, 0x36, 0x36, "display control", 1, Kind::addressing}, set_directions},
        {{0, 0x37, 0x37, "start line", 1},
         [](Model& m, Call& c) { set_line(m, c, m.r.start_line); }},
        {{0, 0x38, 0x39, "display mode"},
         [](Model& m, Call& c) { m.r.monochrome = c.flag("gray", "monochrome"); }},
        {{0, 0x3A, 0x3A, "enable DDRAM interface", 1, Kind::addressing}, enable_interface},
        {{0, 0xB0, 0xB0, "display duty", 1}, set_duty},
        {{0, 0xB1, 0xB1, "first output COM", 1},
         [](Model& m, Call& c) { set_line(m, c, m.r.first_com); }},
        {{0, 0xB3, 0xB3, "FOSC divider", 1}, set_divider},
        {{0, 0xB4, 0xB4, "partial display", 1},
         [](Model& m, Call& c) { m.r.partial_prepared = is_exactly(m, c, 0xA0); }},
        {{0, 0xB5, 0xB5, "N-line inversion", 1}, set_n_line},
        {{0, 0xB8, 0xB9, "read-modify-write", 0, Kind::addressing}, set_modifying},
        {{0, 0xC0, 0xC0, "set Vop", 2}, set_vop},
        {{0, 0xC1, 0xC1, "Vop increase"}, [](Model& m, Call&) { step_vop(m, 1); }},
        {{0, 0xC2, 0xC2, "Vop decrease"}, [](Model& m, Call&) { step_vop(m, -1); }},
        {{0, 0xC3, 0xC3, "bias system", 1}, set_bias},
        {{0, 0xC4, 0xC4, "booster level", 1},
         [](Model& m, Call& c) { c.means("x{}", m.r.booster_stages = c.parameter(0, 3) + 1); }},
        {{0, 0xC7, 0xC7, "Vop offset", 1}, set_vop_offset},
        {{0, 0xD0, 0xD0, "analog control", 1},
         [](Model& m, Call& c) { m.r.analog_enabled = is_exactly(m, c, 0x1D); }},
        {{0, 0xD7, 0xD7, "OTP auto-read", 1}, set_auto_read},
        {{0, 0xE0, 0xE0, "OTP control", 1}, open_otp},
        {{0, 0xE1, 0xE1, "OTP control out"}, [](Model& m, Call&) { m.otp.close(m); }},
        {{0, 0xE2, 0xE2, "OTP write"}, program_otp},
        {{0, 0xE3, 0xE3, "OTP read"}, read_otp},
        {{0, 0xE4, 0xE4, "OTP selection", 1}, select_otp},
        {{0, 0xE5, 0xE5, "OTP programming setting", 1},
         [](Model& m, Call& c) { m.otp.set_write_timing(is_exactly(m, c, 0x0F)); }},
        {{0, 0xF0, 0xF0, "frame rate in gray mode", 4},
         [](Model& m, Call& c) { c.copy_parameters(m.r.thermal.gray_rates); }},
        {{0, 0xF1, 0xF1, "frame rate in monochrome mode", 4},
         [](Model& m, Call& c) { c.copy_parameters(m.r.thermal.monochrome_rates); }},
        {{0, 0xF2, 0xF2, "temperature range", 3}, set_switching_points},
        {{0, 0xF4, 0xF4, "temperature gradient", 8},
         [](Model& m, Call& c) { c.copy_parameters(m.r.thermal.gradients); }},
    };
    // clang-format on
    return table;
}

} // namespace lcdsim::detail
