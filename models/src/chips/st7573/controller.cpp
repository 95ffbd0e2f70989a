#include "chips/st7573/controller.hpp"

#include "base/archive.hpp"
#include "chips/paged_ram.hpp"
#include "scan/supply.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

constexpr std::array<double, 8> st7573_frame_rates{60, 65, 70, 73, 76, 80, 85, 90};
constexpr double st7573_percent_per_degree = -0.07;

constexpr PowerFacts st7573_power_facts = [] {
    PowerFacts facts;
    facts.on = {85};
    facts.asleep = {0.5, 10};
    facts.booster_efficiency = 0.76;
    facts.discharge_in_sleep = facts.discharge_in_reset = std::chrono::milliseconds{250};
    return facts;
}();

} // namespace

Strapping St7573Controller::strapping() const {
    Strapping result;
    result.description = fmt::format("mlb={:d} pm={:d}", msb_on_top_, high_v0_range_);
    result.panel.geometry = {columns, lines, true, 1};
    result.panel.levels = PanelFacts::Levels::symmetric;
    return result;
}

std::uint8_t St7573Controller::status(bool /*resetting*/) const {
    return pack_bits(r.power_down, false, r.d, r.e, r.xd, r.my, r.vertical, msb_on_top_);
}

int St7573Controller::bit_of(int row) const {
    return msb_on_top_ ? page_height - 1 - row % page_height : row % page_height;
}

void St7573Controller::step() {
    r.last_nibble = Nibble::none;
    if (!r.vertical) {
        if (wraps(r.x, 0, columns - 1)) {
            wraps(r.y, 0, icon_page);
        }
    } else if (wraps(r.y, 0, icon_page)) {
        wraps(r.x, 0, columns - 1);
    }
}

void St7573Controller::write_ram(std::uint16_t word) {
    if (in_range(address_exists(), "data for X = {}, Y = {} is lost; DDRAM ends at X = 131, Y = 4",
                 r.x, r.y)) {
        write_cell(cell(), byte(word));
        step();
    }
}

std::size_t St7573Controller::write_plain(const std::uint8_t* bytes, std::size_t count) {
    if (!address_exists() || r.vertical) {
        return 0;
    }
    count = std::min(count, at(columns - 1 - r.x));
    mark_written(copy_row(bytes, count, &cell(), !r.xd), count);
    r.x += static_cast<int>(count);
    r.last_nibble = Nibble::none;
    return count;
}

ReadResult St7573Controller::load() {
    r.last_nibble = Nibble::none;
    if (!in_range(address_exists(), "X = {}, Y = {} was read; DDRAM ends at X = 131, Y = 4", r.x,
                  r.y)) {
        return {0, false};
    }
    // The icon page has only its top bit.
    const std::uint8_t value = byte(r.y == icon_page ? cell() & 1 << bit_of(lines) : cell());
    if (!r.modifying) {
        step();
    }
    return {value};
}

void St7573Controller::decode_row(const Memory& memory, int row, std::uint8_t* codes) const {
    unpack_row(&memory[at(row / page_height * columns)], columns, bit_of(row), codes);
}

double St7573Controller::v0(int vop) const {
    return ((high_v0_range_ ? 4.5 : 3.0) + 0.03 * vop) *
           thermal_factor(st7573_percent_per_degree, config().temperature);
}

void St7573Controller::configure(ScanSetup& setup) {
    const int first = r.scanned_lines == lines ? 0 : page_height * r.part;
    setup.layout = {};
    for (int line = first; line < first + r.scanned_lines; ++line) {
        setup.layout.add(r.my ? lines - 1 - line : line, (r.start_line + line) % lines);
    }
    setup.layout.add(lines, lines);
    setup.frame_hz = st7573_frame_rates[at(r.frame_rate)];
    setup.asleep = r.power_down;
    setup.display_on = r.d || r.e;
    setup.content = ScanSetup::content_of(r.e && !r.d, r.e && r.d);

    // No command switches the power circuits, so a level from the board takes their place.
    const Supply& board = config().supply;
    SupplySetup& supply = setup.supply;
    supply.regulator = !board.external_v0;
    supply.follower = !board.external_bias;
    supply.v0 = v0(r.vop);
    supply.bias = r.bias;
    supply.boost = symmetric_boost(r.booster_stages, r.bias);

    using Quantity = Rating::Quantity;
    setup.power = &st7573_power_facts;
    setup.ratings = {
        {Quantity::temperature, "the temperature", -30, 85},
        {Quantity::vdd2, "VDD2", 2.4, 3.6},
        {Quantity::v0, "V0", std::max(3.0, board.vdd2), 9},
        {Quantity::vg, "VG", 1.28, board.vdd2 - 0.2},
    };
}

void St7573Controller::on_command(std::uint8_t code) {
    const bool is_nibble = !r.extended && code >= 0x80 && code <= 0x9F;
    r.last_nibble = is_nibble ? r.last_nibble : Nibble::none;
}

void St7573Controller::on_end(Ending ending) {
    in_sequence(ending != Ending::input || r.power_down || !r.d || !needs_rewriting(),
                "XD changed after the last data, and it does not turn what DDRAM already holds",
                "write the picture again after the function set that changes XD");
}

RegisterValues St7573Controller::own_registers() const {
    return {{"extended", r.extended},
            {"d", r.d},
            {"e", r.e},
            {"power_down", r.power_down},
            {"vertical", r.vertical},
            {"my", r.my},
            {"xd", r.xd},
            {"start_line", r.start_line},
            {"duty", r.scanned_lines},
            {"part", r.part},
            {"frame_rate", r.frame_rate},
            {"booster_stages", r.booster_stages},
            {"bias", r.bias},
            {"vop", r.vop}};
}

void St7573Controller::archive_registers(Archive& archive) {
    archive.fields(r.modifying, r.my, r.xd, r.power_down, r.vertical, r.extended, r.d, r.e);
    archive.bits(8, r.x, r.modify_x);
    archive.bits(7, r.vop);
    archive.bits(5, r.start_line);
    archive.bits(3, r.y, r.modify_y, r.frame_rate);
    archive.field(r.last_nibble, Nibble::none, Nibble::lone_low);
    archive.field(r.scanned_lines, 8, lines);
    archive.require(r.scanned_lines == 8 || r.scanned_lines == 16 || r.scanned_lines == lines);
    archive.field(r.part, 0, 2);
    archive.field(r.booster_stages, 3, 4);
    archive.field(r.bias, 4, 7);
}

} // namespace lcdsim::detail
