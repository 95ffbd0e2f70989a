#include "chips/paged_ram.hpp"
#include "chips/st7573/controller.hpp"

namespace lcdsim::detail {
namespace {
namespace st7573_actions {

using Model = St7573Controller;
using Kind = CommandInfo::Kind;
using Nibble = Model::Nibble;

constexpr int any = CommandInfo::every_page;

void set_function(Model& m, Call& c) {
    m.r.my = bit(c.code, 4);
    m.r.xd = bit(c.code, 3);
    m.r.power_down = bit(c.code, 2);
    m.r.vertical = bit(c.code, 1);
    m.r.extended = bit(c.code, 0);
    c.means("MY = {}, XD = {}, PD = {}, V = {}, H = {}", m.r.my, m.r.xd, m.r.power_down,
            m.r.vertical, m.r.extended);
}

void set_display(Model& m, Call& c) {
    m.r.d = bit(c.code, 2);
    m.r.e = bit(c.code, 0);
    c.means(m.r.d ? (m.r.e ? "inverse" : "normal") : (m.r.e ? "all on" : "blank"));
}

void begin_modifying(Model& m, Call& /*c*/) {
    m.r.modifying = true;
    m.r.modify_x = m.r.x;
    m.r.modify_y = m.r.y;
}

void end_modifying(Model& m, Call& /*c*/) {
    if (m.in_sequence(std::exchange(m.r.modifying, false),
                      "06h (end) came without 07h (read-modify-write)",
                      "send 07h before the reads and writes that 06h ends, or leave 06h out")) {
        m.r.x = m.r.modify_x;
        m.r.y = m.r.modify_y;
    }
}

void set_y(Model& m, Call& c) {
    m.r.y = c.number(c.low_bits(3));
    m.in_range(m.r.y <= Model::icon_page, "Y address {} does not exist; the last is 4", m.r.y);
}

// Between its two nibbles the address may pass through columns that do not exist.
void set_x_low(Model& m, Call& c) {
    const bool completes = m.r.last_nibble == Nibble::high;
    m.r.last_nibble = completes ? Nibble::none : Nibble::lone_low;
    m.r.x = with_low_nibble(m.r.x, c.low_bits(4));
    m.in_range(!completes || m.r.x < Model::columns, "X address {} does not exist; the last is 131",
               m.r.x);
    c.means("{:X}h, X = {}", c.low_bits(4), m.r.x);
}

void set_x_high(Model& m, Call& c) {
    m.in_sequence(std::exchange(m.r.last_nibble, Nibble::high) != Nibble::lone_low,
                  "the X address came with its low nibble first; the high one must lead",
                  "send 90h to 98h first, and then 80h to 8Fh");
    m.in_range(c.low_bits(4) <= 8, "{:02X}h sets an X address beyond 131", c.code);
    m.r.x = with_high_nibble(m.r.x, c.low_bits(4));
    c.means("{:X}h, X = {}", c.low_bits(4), m.r.x);
}

void set_duty(Model& m, Call& c) {
    m.r.scanned_lines = !bit(c.code, 1) ? Model::lines : bit(c.code, 0) ? 16 : 8;
    c.means("{} lines and the icon", m.r.scanned_lines);
}

// BE changes only the booster's strength under load, which is a board setting.
void set_booster(Model& m, Call& c) {
    if (c.low_bits(2) == 0) {
        m.warn(Rule::reserved_command,
               {"{:02X}h selects the reserved x2 booster; the stages stay as they were",
                "if display control was meant, first clear H with a function set such as 28h"},
               c.code);
    } else {
        m.r.booster_stages = bit(c.code, 1) ? 4 : 3;
    }
    c.means("x{}, efficiency level {}", m.r.booster_stages, bit(c.code, 2) ? 1 : 2);
}

void set_part(Model& m, Call& c) {
    if (m.in_range(c.low_bits(2) < 3, "display part 3 does not exist; the part stays as it was")) {
        m.r.part = c.low_bits(2);
    }
    c.means("from COM{}", page_height * m.r.part);
}

} // namespace st7573_actions
} // namespace

const CommandTable<St7573Controller>& St7573Controller::command_table() {
    using namespace st7573_actions;
    // clang-format off
    static const CommandTable<Model> table{
        {{any, 0x00, 0x00, "NOP", 0, Kind::nop}},
        {{any, 0x01, 0x01, "reset"}, [](Model& m, Call&) { m.reset(); }},
        {{any, 0x02, 0x03, "reserved", 0, Kind::reserved}},
        {{any, 0x20, 0x3F, "function set"}, set_function},

        {{0, 0x06, 0x06, "end read-modify-write", 0, Kind::addressing}, end_modifying},
        {{0, 0x07, 0x07, "read-modify-write", 0, Kind::addressing}, begin_modifying},
        {{0, 0x08, 0x09, "display control"}, set_display},
        {{0, 0x0C, 0x0D, "display control"}, set_display},
        {{0, 0x10, 0x17, "frame rate"},
         [](Model& m, Call& c) { m.r.frame_rate = c.number(c.low_bits(3)); }},
        {{0, 0x40, 0x47, "Y address", 0, Kind::addressing}, set_y},
        {{0, 0x80, 0x8F, "X address low", 0, Kind::addressing}, set_x_low},
        {{0, 0x90, 0x9F, "X address high", 0, Kind::addressing}, set_x_high},

        {{1, 0x04, 0x07, "display duty"}, set_duty},
        {{1, 0x08, 0x0F, "booster control"}, set_booster},
        {{1, 0x10, 0x13, "display part"}, set_part},
        {{1, 0x14, 0x17, "bias system"},
         [](Model& m, Call& c) { m.r.bias = 7 - c.number(c.low_bits(2)); }},
        {{1, 0x40, 0x5F, "start line"},
         [](Model& m, Call& c) { m.r.start_line = c.number(c.low_bits(5)); }},
        {{1, 0x80, 0xFF, "set V0"}, [](Model& m, Call& c) { m.r.vop = c.number(c.low_bits(7)); }},
    };
    // clang-format on
    return table;
}

} // namespace lcdsim::detail
