#include "chips/remedy.hpp"
#include "chips/st7530/controller.hpp"

namespace lcdsim::detail {

Remedies St7530Controller::remedies() const {
    const CommandSet& table = command_table();
    Remedies result;
    const std::string send = r.extended ? "send 30h, then {}" : "send {}";
    const int stages = stages_needed(config().supply);
    const int power = pack_bits(bit(stages, 2), false, bit(stages, 0), bit(stages, 1));
    result.display_off = remedy(table, send + " once out of sleep", {{0xAF}});
    result.asleep = remedy(table, send, {{0x94}});
    result.oscillator_off = remedy(table, send, {{0xD1}});
    result.power_off = remedy(table, send, {with_parameter(0x20, power)});
    result.v0 = remedy(table, "{}", {{0x81}});
    result.v0_dial = {most_vpr - least_vpr + 1, [this](int step) { return v0(least_vpr + step); },
                      [](int step) {
                          const int vpr = least_vpr + step;
                          return in_hex({0x81, vpr & 0x3F, vpr >> 6});
                      }};
    result.bias = remedy(table, "{} after 31h", {{0x32, 0x32, 1}});
    if (config().supply.booster_stages.value_or(max_booster_stages) < max_booster_stages) {
        result.more_stages = {"give the booster more stages"};
    }
    result.frame_rate = remedy(
        table, "check the duty and set CLD in {}, or slow the clock, which {} sets after 31h",
        {{0xCA}, {0x32, 0x32, 1}});
    result.palette = remedy(table, "load the gray tables with {} after 31h", {{0x20, 0x21, 1}});
    result.supply_left_on = remedy(table, send, {{0x95}});
    suspect_ignored_bits(result, "the first parameter of 81h", flows.volume_sent[0], 6);
    suspect_ignored_bits(result, "the second parameter of 81h", flows.volume_sent[1], 3);
    return result;
}

std::vector<Mending> St7530Controller::mendings(Adjustment adjustment, int rows) const {
    const int directions = pack_bits(input.along_column, input.flips_columns, input.flips_lines);
    const int colours = pack_bits(input.swaps_colours);
    const int depth = 1 << static_cast<int>(input.depth);
    const auto turn = [&](int direction_mask, int colour_mask) {
        return before_drawing(
            replacing({0xBC, directions ^ direction_mask, colours ^ colour_mask, depth},
                      {0xBC, directions, colours, depth}, Register::data));
    };
    // CI mirrors the stripes within each pixel too.
    const int colours_back = straps_.sprd ? 0 : 1;
    const int later = bit(r.com_scan, 1) ? -rows : rows;
    switch (adjustment) {
    case Adjustment::roll_up:
        if (later % block_lines != 0) {
            const int step = input.flips_lines ? later : -later;
            const Mending::Word offset{Register::data, byte(step)};
            return {{fmt::format("add {} to both lines of 75h", step),
                     {{Register::command, 0x75}, offset, offset},
                     Mending::Use::as_offsets}};
        }
        return {preceded_by(
            {0x30}, replacing({0xAB, wrap(r.scroll.start + later / block_lines, last_block + 1)},
                              {0xAB, r.scroll.start}, Register::data))};
    case Adjustment::mirror_x: return turn(0x02, colours_back);
    case Adjustment::mirror_y: return turn(0x01, 0);
    case Adjustment::mirror_both: return turn(0x03, colours_back);
    case Adjustment::mirror_columns: return turn(0x02, 0);
    case Adjustment::mirror_columns_and_rows: return turn(0x03, 0);
    case Adjustment::invert: return {preceded_by({0x30}, flipping(r.inverse ? 0xA7 : 0xA6, 0x01))};
    case Adjustment::pixel_order: return turn(0, 1);
    }
    return {};
}

} // namespace lcdsim::detail
