#include "chips/nt7538/controller.hpp"

#include "base/archive.hpp"
#include "chips/paged_ram.hpp"
#include "scan/supply.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

constexpr std::array<double, 8> resistor_ratios{4.50, 5.25, 6.00, 6.75, 7.50, 8.25, 9.00, 9.60};
constexpr double reference_volts = 1.4;
constexpr double percent_per_degree = -0.05;

} // namespace

Nt7538Controller::Nt7538Controller(int duty, bool slave)
    : ControllerOf{at((icon_page + 1) * columns)},
      strapped_duty_{static_cast<int>(std::find_if(duties.begin(), duties.end(),
                                                   [&](Duty known) { return known.duty == duty; }) -
                                      duties.begin())},
      slave_{slave} {}

Strapping Nt7538Controller::strapping() const {
    Strapping result;
    result.description =
        fmt::format("duty={} role={}", strapped_lines() + 1, slave_ ? "slave" : "master");
    result.panel.geometry = {columns, lines, true, 1};
    for (int line = 0; line < strapped_lines(); ++line) {
        result.panel.coms_in_use.push_back({Pad::Kind::com, pad_of(line)});
    }
    result.panel.coms_in_use.push_back({Pad::Kind::icon, 0});
    if (slave_) {
        result.extra_pins = mask_of(Pin::fr, Pin::dof);
        result.extra_pins_idle_high = mask_of(Pin::dof);
    }
    return result;
}

void Nt7538Controller::reset() {
    soft = {};
    hard = {};
    set_partial_duty(strapped_duty_);
}

void Nt7538Controller::set_page(int page) {
    soft.last_column_written &= page == soft.page;
    soft.page = page;
}

void Nt7538Controller::set_column(int column) {
    soft.column = column;
    soft.last_column_written = false;
}

void Nt7538Controller::set_partial_duty(int index) {
    hard.partial_duty = std::min(index, strapped_duty_);
    hard.partial_bias = duties[at(hard.partial_duty)].bias;
}

std::uint8_t Nt7538Controller::status(bool resetting) const {
    return pack_bits(resetting, !hard.seg_reversed, !hard.display_on, resetting, false, false,
                     false, false);
}

void Nt7538Controller::write_ram(std::uint16_t word) {
    if (!in_range(address_exists(),
                  "data for page {}, column {} is lost; DDRAM ends at page 8, column 131",
                  soft.page, soft.column)) {
        return;
    }
    const int column = soft.column;
    write_cell(cell(), existing_bits(word));
    if (column + 1 < columns) {
        soft.column = column + 1;
    } else if (std::exchange(soft.last_column_written, true)) {
        warn(Rule::ram_overrun, "the column stops at 131, so more data for page {} overwrites it",
             soft.page);
    }
}

std::size_t Nt7538Controller::quiet_words() const {
    return address_exists() ? at(columns - soft.column - (soft.last_column_written ? 1 : 0)) : 0;
}

std::size_t Nt7538Controller::write_plain(const std::uint8_t* bytes, std::size_t count) {
    if (!address_exists() || soft.page == icon_page) {
        return 0;
    }
    count = std::min(count, quiet_words());
    std::copy_n(bytes, count, &cell());
    mark_written(&cell(), count);
    const int end = soft.column + static_cast<int>(count);
    soft.last_column_written |= end == columns;
    soft.column = std::min(end, columns - 1);
    return count;
}

ReadResult Nt7538Controller::load() {
    if (!in_range(address_exists(), "page {}, column {} was read; DDRAM ends at page 8, column 131",
                  soft.page, soft.column)) {
        return {0, false};
    }
    const std::uint8_t value = existing_bits(cell());
    if (!soft.modifying && soft.column + 1 < columns) {
        ++soft.column;
    }
    return {value};
}

void Nt7538Controller::decode_row(const Memory& memory, int row, std::uint8_t* codes) const {
    unpack_row(&memory[at(row / page_height * columns)], columns, row % page_height, codes);
    if (hard.seg_reversed) {
        std::reverse(codes, codes + columns);
    }
}

// The smaller duties leave out the pads in the middle.
int Nt7538Controller::pad_of(int line) const {
    return line < strapped_lines() / 2 ? line : line + lines - strapped_lines();
}

FrameLayout Nt7538Controller::layout(int duty) const {
    const int first =
        hard.partial && hard.partial_start < strapped_lines() ? hard.partial_start : 0;
    FrameLayout result;
    for (int n = 0; n < duty - 1; ++n) {
        const int line = (first + n) % strapped_lines();
        result.add(soft.com_reversed ? lines - 1 - pad_of(line) : pad_of(line),
                   (soft.start_line + line) % lines);
    }
    result.add(lines, lines);
    return result;
}

SupplySetup Nt7538Controller::supply() const {
    const Supply& board = config().supply;
    const Duty& strapped = duties[at(strapped_duty_)];
    SupplySetup result;
    // A slave's own circuits are off. Its bias register stands in for the master's.
    result.booster = !slave_ && bit(hard.power, 2);
    result.regulator = !slave_ && bit(hard.power, 1);
    result.follower = slave_ ? !board.external_bias : bit(hard.power, 0);
    result.v0 = board.external_ratio.value_or(resistor_ratios[at(soft.regulator.ratio)]) *
                (1 - (63 - soft.regulator.volume) / 162.0) * reference_volts *
                thermal_factor(percent_per_degree, config().temperature);
    result.bias = hard.partial    ? hard.partial_bias
                  : hard.low_bias ? strapped.low_bias
                                  : strapped.bias;
    result.boost = board.booster_stages.value_or(max_booster_stages);
    return result;
}

void Nt7538Controller::configure(ScanSetup& setup) {
    const Duty& duty = duties[at(hard.partial ? hard.partial_duty : strapped_duty_)];
    setup.layout = layout(duty.duty);
    setup.frame_hz = (hard.slow_oscillator ? 26.3e3 : 31.4e3) / duty.clock_divider / duty.duty;
    setup.asleep = !hard.display_on && hard.all_on;
    setup.display_on = hard.display_on && (!slave_ || is_high(Pin::dof));
    setup.content = ScanSetup::content_of(hard.all_on, hard.inverse);
    setup.inversion.lines = hard.n_line_inversion && duty.duty > 17 ? hard.n_lines : 0;
    setup.indicator = slave_ ? ScanSetup::Indicator::off : soft.indicator;
    setup.supply = supply();
    rate(setup);
}

void Nt7538Controller::archive_registers(Archive& archive) {
    archive.fields(soft.last_column_written, soft.modifying, soft.com_reversed, hard.display_on,
                   hard.inverse, hard.all_on, hard.seg_reversed, hard.low_bias,
                   hard.slow_oscillator, hard.partial, hard.n_line_inversion);
    archive.bits(8, soft.column, soft.modify_column);
    archive.bits(6, soft.start_line, soft.regulator.volume, hard.partial_start);
    archive.bits(4, soft.page);
    archive.bits(3, soft.regulator.ratio, hard.power);
    archive.field(soft.indicator, ScanSetup::Indicator::off, ScanSetup::Indicator::on);
    archive.field(hard.partial_duty, 0, strapped_duty_);
    archive.field(hard.partial_bias, 4, 9);
    archive.field(hard.n_lines, 1, 32);
    soft.regulator.archive_history(archive);
}

} // namespace lcdsim::detail
