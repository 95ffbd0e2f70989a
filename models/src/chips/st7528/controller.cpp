#include "chips/st7528/controller.hpp"

#include "base/archive.hpp"
#include "chips/paged_ram.hpp"
#include "scan/supply.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

constexpr std::array<double, 16> st7528_frame_rates{77, 51, 55, 58, 63, 67,  68,  70,
                                                    73, 75, 80, 85, 91, 102, 113, 123};

/// 600.6 kHz give 77 Hz.
constexpr double clocks_per_frame = 7800;

constexpr double reference_volts = 2.1;
constexpr double st7528_percent_per_degree = -0.125;

} // namespace

St7528Controller::Palette St7528Controller::default_palette() {
    Palette palette{};
    for (std::size_t n = 0; n < palette.size(); ++n) {
        palette[n] = n / max_frc_frames % 2 == 0 ? 0 : 31;
    }
    return palette;
}

St7528Controller::St7528Controller(Straps straps) : ControllerOf{0}, straps_{straps} {
    ram_.resize(at((icon_page + 1) * segs() * planes));
    written_.resize(ram_.size());
}

Strapping St7528Controller::strapping() const {
    Strapping result;
    result.description = fmt::format("mode={:d} sa={} mf={} ds={}", straps_.wide, straps_.address,
                                     straps_.identity >> 2, straps_.identity & 3);
    result.panel.geometry = {segs(), coms(), true, levels - 1};
    result.i2c_address_offset = straps_.address;
    return result;
}

void St7528Controller::reset() {
    soft = {};
    hard = {};
    hard.requested = hard.scanned = {0, coms()};
}

std::uint8_t St7528Controller::status(bool resetting) const {
    return byte(pack_bits(resetting, hard.display_on, resetting) << 5 | straps_.identity);
}

bool St7528Controller::page_exists() const {
    return soft.page * page_height < coms() || soft.page == icon_page;
}

void St7528Controller::set_position(int position) {
    soft.position = position;
    soft.counted_up = false;
}

std::uint8_t& St7528Controller::cell() {
    const std::size_t position = at(soft.position);
    const std::size_t column =
        hard.seg_reversed ? at(segs() - 1) - position / planes : position / planes;
    return ram_[(at(soft.page * segs()) + column) * planes + position % planes];
}

void St7528Controller::write_ram(std::uint16_t word) {
    if (!column_exists() || !page_exists()) {
        report_lost_data();
        return;
    }
    std::uint8_t& target = cell();
    ++soft.position;
    soft.counted_up = true;
    write_cell(target, byte(word));
}

std::size_t St7528Controller::write_plain(const std::uint8_t* bytes, std::size_t count) {
    if (!column_exists() || !page_exists()) {
        return 0;
    }
    // Mirrored, only the planes of one column lie together.
    count = std::min(count, at(hard.seg_reversed ? planes - soft.position % planes
                                                 : segs() * planes - soft.position));
    std::copy_n(bytes, count, &cell());
    mark_written(&cell(), count);
    soft.position += static_cast<int>(count);
    soft.counted_up = true;
    return count;
}

void St7528Controller::report_lost_data() const {
    if (page_exists() && soft.counted_up) {
        warn(Rule::ram_overrun, "the column locks after {}, so more data for page {} is lost",
             segs() - 1, soft.page);
    } else {
        warn(Rule::out_of_range, "data for page {}, column {} lies outside DDRAM and is lost",
             soft.page, address().column);
    }
}

ReadResult St7528Controller::load() {
    if (!column_exists() || !page_exists()) {
        // The bus holder runs one byte ahead, so counting past the last column is no fault.
        in_range(page_exists() && soft.counted_up,
                 "page {}, column {} was read, and lies outside DDRAM", soft.page,
                 address().column);
        return {0, false};
    }
    const std::uint8_t value = byte(soft.page == icon_page ? cell() & 1 : cell());
    if (!soft.modifying) {
        ++soft.position;
        soft.counted_up = true;
    }
    return {value};
}

void St7528Controller::decode_row(const Memory& memory, int row, std::uint8_t* codes) const {
    const int line = row == coms() ? icon_page * page_height : row;
    const int count = segs();
    const std::uint8_t* bytes = &memory[at(line / page_height * count * planes)];
    const std::uint8_t mask = byte(1 << line % page_height);
    for (int seg = 0; seg < count; ++seg, bytes += planes) {
        codes[seg] = pack_bits((bytes[0] & mask) != 0, (bytes[1] & mask) != 0,
                               (bytes[2] & mask) != 0, (bytes[3] & mask) != 0);
    }
}

GrayScale St7528Controller::gray_scale() const {
    GrayScale gray{soft.pwm_steps, soft.frc_frames, {}};
    for (std::size_t n = 0; n < soft.palette.size(); ++n) {
        const std::uint8_t width = soft.palette[n];
        gray.widths[n % max_frc_frames][n / max_frc_frames] = width <= soft.pwm_steps ? width : 0;
    }
    return gray;
}

double St7528Controller::v0(int ratio, int volume) const {
    const Supply& board = config().supply;
    const double reference = board.external_vref.value_or(
        reference_volts * thermal_factor(st7528_percent_per_degree, config().temperature));
    return board.external_ratio.value_or(2.3 + 0.7 * ratio) * (1 - (63 - volume) / 210.0) *
           reference;
}

SupplySetup St7528Controller::supply() const {
    SupplySetup result;
    result.booster = bit(hard.power, 2);
    result.regulator = bit(hard.power, 1);
    result.follower = bit(hard.power, 0);
    result.v0 = v0(soft.regulator.ratio, soft.regulator.volume);
    result.bias = hard.bias;
    result.boost = hard.booster_stages;
    result.vout_bounds_external_v0 = true;
    return result;
}

void St7528Controller::configure(ScanSetup& setup) {
    const int first = hard.scanned.first_com;
    setup.layout.assign(hard.scanned.lines, [first, rows = coms(), start = soft.start_line % coms(),
                                             reversed = soft.com_reversed](int line) {
        return FrameLayout::Line{reversed ? rows - 1 - first - line : first + line,
                                 wrap_once(start + line, rows)};
    });
    if (hard.icon) {
        setup.layout.add(coms(), coms());
    }
    setup.frame_hz = st7528_frame_rates[at(hard.frame_rate)];
    setup.clocks_per_line = clocks_per_frame / setup.layout.duty;
    setup.oscillator_on = hard.oscillator_on;
    setup.asleep = hard.asleep;
    setup.display_on = hard.display_on;
    setup.content = ScanSetup::content_of(hard.all_on, hard.inverse);
    setup.gray = gray_scale();
    setup.inversion.lines = hard.n_line == 0 ? 0 : hard.n_line + 2;
    setup.supply = supply();
    rate(setup);
}

RegisterValues St7528Controller::own_registers() const {
    RegisterValues values{{"extended", hard.extended},
                          {"display_on", hard.display_on},
                          {"inverse", hard.inverse},
                          {"all_on", hard.all_on},
                          {"icon", hard.icon},
                          {"asleep", hard.asleep},
                          {"oscillator_on", hard.oscillator_on},
                          {"seg_reversed", hard.seg_reversed},
                          {"com_reversed", soft.com_reversed},
                          {"start_line", soft.start_line},
                          {"first_com", hard.requested.first_com},
                          {"duty", hard.requested.lines},
                          {"n_line", hard.n_line},
                          {"frame_rate", hard.frame_rate},
                          {"power", hard.power},
                          {"booster_stages", hard.booster_stages},
                          {"bias", hard.bias},
                          {"resistor_ratio", soft.regulator.ratio},
                          {"volume", soft.regulator.volume},
                          {"frc_frames", soft.frc_frames},
                          {"pwm_steps", soft.pwm_steps}};
    add_table(values, "palette", soft.palette);
    return values;
}

void St7528Controller::archive_registers(Archive& archive) {
    archive.fields(soft.counted_up, soft.modifying, soft.com_reversed, hard.extended,
                   hard.display_on, hard.inverse, hard.all_on, hard.icon, hard.seg_reversed,
                   hard.oscillator_on, hard.asleep);
    if (!archive.has_format(2)) {
        bool unused = false;
        archive.fields(unused);
    }
    archive.bits(10, soft.position, soft.modify_position);
    archive.bits(7, soft.start_line, hard.requested.first_com, hard.scanned.first_com);
    archive.bits(6, soft.regulator.volume);
    archive.bits(5, hard.n_line);
    archive.bits(4, hard.frame_rate);
    archive.bits(3, soft.regulator.ratio, hard.power);
    archive.bytes(soft.palette, 63);
    archive.field(soft.page, 0, icon_page);
    archive.field(soft.frc_frames, 3, 4);
    archive.field(soft.pwm_steps, 45, 60);
    archive.field(hard.requested.lines, 16, coms());
    archive.field(hard.scanned.lines, 16, coms());
    archive.require(fits(hard.scanned));
    archive.field(hard.booster_stages, 3, 6);
    archive.field(hard.bias, 5, 12);
    soft.regulator.archive_history(archive);
}

} // namespace lcdsim::detail
