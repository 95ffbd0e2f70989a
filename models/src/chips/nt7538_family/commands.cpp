// The commands that the whole family has.
#include "chips/nt7538_family/controller.hpp"
#include "chips/paged_ram.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {
namespace family_actions {

using Model = FamilyController;
using Kind = CommandInfo::Kind;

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

} // namespace family_actions
} // namespace

FamilyCommands with_basic_commands(std::vector<FamilyCommands::Row> own) {
    using namespace family_actions;
    // clang-format off
    own.insert(own.end(), {
        {{0, 0x00, 0x0F, "column address low", 0, Kind::addressing}, set_low_column},
        {{0, 0x10, 0x1F, "column address high", 0, Kind::addressing}, set_high_column},
        {{0, 0x20, 0x27, "resistor ratio"},
         [](Model& m, Call& c) { m.soft.regulator.set_ratio(c); }},
        {{0, 0x28, 0x2F, "power control"}, set_power},
        {{0, 0x40, 0x7F, "start line"},
         [](Model& m, Call& c) { m.soft.start_line = c.number(c.low_bits(6)); }},
        {{0, 0x81, 0x81, "electronic volume", 1},
         [](Model& m, Call& c) { m.soft.regulator.set_volume(c); }},
        {{0, 0xA0, 0xA1, "ADC select"},
         [](Model& m, Call& c) { m.hard.seg_reversed = c.flag("normal", "reversed"); }},
        {{0, 0xA2, 0xA3, "LCD bias"},
         [](Model& m, Call& c) { m.hard.low_bias = c.flag("default", "alternative"); }},
        {{0, 0xA4, 0xA5, "entire display on"},
         [](Model& m, Call& c) { m.hard.all_on = c.flag("released", "set"); }},
        {{0, 0xA6, 0xA7, "reverse display"},
         [](Model& m, Call& c) { m.hard.inverse = c.flag("off", "on"); }},
        {{0, 0xAE, 0xAF, "display"},
         [](Model& m, Call& c) { m.hard.display_on = c.flag("off", "on"); }},
        {{0, 0xB0, 0xBF, "page address", 0, Kind::addressing}, select_page},
        {{0, 0xC0, 0xCF, "COM direction"},
         [](Model& m, Call& c) { m.soft.com_reversed = c.flag("normal", "reversed", 3); }},
        {{0, 0xE0, 0xE0, "read-modify-write", 0, Kind::addressing}, begin_modifying},
        {{0, 0xE3, 0xE3, "NOP", 0, Kind::nop}},
        {{0, 0xEE, 0xEE, "end read-modify-write", 0, Kind::addressing}, end_modifying},
    });
    // clang-format on
    std::sort(own.begin(), own.end(),
              [](const auto& a, const auto& b) { return a.info.first_code < b.info.first_code; });
    return FamilyCommands{own};
}

void reset_addressing_and_regulator(FamilyController& model, Call& /*call*/) { model.soft = {}; }

void select_booster(FamilyController& model, Call& call) {
    const std::vector<int>& selectable = model.member().booster.selectable;
    const int stages = selectable[at(call.parameter(0)) % selectable.size()];
    if (model.in_range(stages != 0, "F8h {:02X}h selects no booster ratio, so the old one stays",
                       call.parameter(0))) {
        model.hard.booster_stages = stages;
    }
    call.means("x{}", model.hard.booster_stages);
}

} // namespace lcdsim::detail
