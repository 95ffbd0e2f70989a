#include "chips/nt7538_family/controller.hpp"

#include "chips/paged_ram.hpp"
#include "scan/supply.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

using Member = FamilyMember;

constexpr double slow_oscillator_hz = 26.3e3;

/// The N of 1/N after A2h and after A3h. The whole family has these.
constexpr std::array<int, 2> biases(int duty) {
    return duty > 55   ? std::array{9, 7}
           : duty > 33 ? std::array{8, 6}
           : duty > 17 ? std::array{6, 5}
           : duty > 9  ? std::array{5, 5}
                       : std::array{4, 4};
}

/// The smaller duties leave out the pads in the middle.
constexpr int pad_of(int line, int strapped_lines) {
    return line < strapped_lines / 2 ? line : line + FamilyController::lines - strapped_lines;
}

int index_of_duty(const Member& member, int duty) {
    const auto found = std::find_if(member.duties.begin(), member.duties.end(),
                                    [&](const Member::Duty& known) { return known.lines == duty; });
    return static_cast<int>(found - member.duties.begin());
}

} // namespace

FamilyController::FamilyController(const FamilyMember& member, int duty, Role role)
    : ControllerOf{at((icon_page + 1) * columns), member.commands}, member_{&member},
      strapped_duty_{index_of_duty(member, duty)}, role_{role} {}

Strapping FamilyController::strapping() const {
    Strapping result;
    result.description = fmt::format("duty={}", strapped_lines() + 1);
    if (member_->has_slave_mode) {
        result.description += is_slave() ? " role=slave" : " role=master";
    }
    result.panel.geometry = {columns, lines, true, 1};
    result.panel.levels = member_->levels;
    result.panel.idle_sync = member_->idle_sync;
    for (int line = 0; line < strapped_lines(); ++line) {
        result.panel.coms_in_use.push_back({Pad::Kind::com, pad_of(line, strapped_lines())});
    }
    result.panel.coms_in_use.push_back({Pad::Kind::icon, 0});
    if (is_slave()) {
        result.extra_pins = mask_of(Pin::fr, Pin::dof);
        result.extra_pins_idle_high = mask_of(Pin::dof);
    }
    return result;
}

void FamilyController::reset() {
    if (std::exchange(charged_, false) && !hard.display_on) {
        draining_since_ = start_of_wait();
    }
    soft = {};
    hard = {};
    hard.booster_stages = member_->booster.stages;
    set_partial_duty(strapped_duty_);
}

void FamilyController::set_page(int page) {
    soft.last_column_written &= page == soft.page;
    soft.page = page;
}

void FamilyController::set_column(int column) {
    soft.column = column;
    soft.last_column_written = false;
}

void FamilyController::set_partial_duty(int index) {
    hard.partial_duty = std::min(index, strapped_duty_);
    hard.partial_bias = biases(member_->duties[at(hard.partial_duty)].lines)[0];
}

std::uint8_t FamilyController::status(bool resetting) const {
    using Status = Member::Status;
    const Status& bits = member_->status;
    return pack_bits(resetting && bits.d7 == Status::D7::busy,
                     hard.seg_reversed == (bits.d6 == Status::D6::segs_reversed),
                     hard.display_on == (bits.d5 == Status::D5::display_on), resetting, false,
                     false, false, false);
}

bool FamilyController::advance_column() {
    if (soft.column + 1 < columns) {
        ++soft.column;
        return true;
    }
    if (!hard.column_wraps || soft.modifying) {
        return false;
    }
    set_column(0);
    if (hard.page_wraps) {
        set_page((soft.page + 1) % (icon_page + 1));
    }
    return true;
}

void FamilyController::write_ram(std::uint16_t word) {
    if (!in_range(address_exists(),
                  "data for page {}, column {} is lost; DDRAM ends at page 8, column 131",
                  soft.page, soft.column)) {
        return;
    }
    write_cell(cell(soft.column), existing_bits(word));
    if (!advance_column() && std::exchange(soft.last_column_written, true)) {
        warn(Rule::ram_overrun, "the column stops at 131, so more data for page {} overwrites it",
             soft.page);
    }
}

std::size_t FamilyController::write_plain(const std::uint8_t* bytes, std::size_t count) {
    if (!address_exists() || soft.page == icon_page) {
        return 0;
    }
    // The last column is left to write_ram().
    count = std::min(count, at(columns - 1 - soft.column));
    const int end = soft.column + static_cast<int>(count);
    if (count > 0 && mirrors_writes()) {
        std::reverse_copy(bytes, bytes + count, &cell(end - 1));
        mark_written(&cell(end - 1), count);
    } else {
        std::copy_n(bytes, count, &cell(soft.column));
        mark_written(&cell(soft.column), count);
    }
    soft.column = end;
    return count;
}

ReadResult FamilyController::load() {
    if (!in_range(address_exists(), "page {}, column {} was read; DDRAM ends at page 8, column 131",
                  soft.page, soft.column)) {
        return {0, false};
    }
    const std::uint8_t value = existing_bits(cell(soft.column));
    if (!soft.modifying) {
        advance_column();
    }
    return {value};
}

void FamilyController::decode_row(const Memory& memory, int row, std::uint8_t* codes) const {
    unpack_row(&memory[at(row / page_height * columns)], columns, row % page_height, codes);
    if (hard.seg_reversed && member_->mirror == Member::Mirror::on_scan) {
        std::reverse(codes, codes + columns);
    }
}

void FamilyController::lay_out(FrameLayout& layout) const {
    const int strapped = strapped_lines();
    const int first = hard.partial && hard.partial_start < strapped ? hard.partial_start : 0;
    const int count = duty().lines - 1;
    const bool backwards = soft.com_reversed && member_->flip == Member::Flip::row_order;
    layout.assign(count, [=, start = soft.start_line, reversed = soft.com_reversed](int n) {
        const int line = wrap_once(first + (backwards ? count - 1 - n : n), strapped);
        const int pad = pad_of(line, strapped);
        return FrameLayout::Line{reversed ? lines - 1 - pad : pad, wrap_once(start + line, lines)};
    });
    layout.add(lines, lines);
}

double FamilyController::v0(int ratio, int volume) const {
    const Member::Regulator& regulator = member_->regulator;
    return config().supply.external_ratio.value_or(regulator.ratios[at(ratio)]) *
           (1 - (63 - volume) / 162.0) * regulator.reference_volts *
           thermal_factor(regulator.percent_per_degree[hard.other_gradient ? 1 : 0],
                          config().temperature);
}

SupplySetup FamilyController::supply() const {
    const Supply& board = config().supply;
    SupplySetup result;
    // A slave's own circuits are off. Its bias register stands in for the master's.
    result.booster = !is_slave() && bit(hard.power, 2);
    result.regulator = !is_slave() && bit(hard.power, 1);
    result.follower = is_slave() ? !board.external_bias : bit(hard.power, 0);
    result.v0 = v0(soft.regulator.ratio, soft.regulator.volume);
    result.bias =
        hard.partial ? hard.partial_bias : biases(strapped_lines() + 1)[hard.low_bias ? 1 : 0];
    result.boost = member_->levels == PanelFacts::Levels::symmetric
                       ? symmetric_boost(booster_stages(), result.bias)
                       : booster_stages();
    return result;
}

void FamilyController::configure(ScanSetup& setup) {
    const Member::Duty& scanned = duty();
    const bool divides_pad = config().clock.source != Clock::Source::internal &&
                             member_->external_clock == Member::ExternalClock::oscillator;
    lay_out(setup.layout);
    setup.frame_hz = (hard.slow_oscillator ? slow_oscillator_hz : scanned.oscillator_hz) /
                     scanned.clocks_per_line / scanned.lines;
    setup.clocks_per_line = divides_pad ? scanned.clocks_per_line : 1;
    setup.asleep =
        !hard.display_on && (hard.all_on || member_->display_off == Member::DisplayOff::sleeps);
    setup.display_on = hard.display_on && (!is_slave() || is_high(Pin::dof));
    setup.off = member_->display_off == Member::DisplayOff::scans_blank_lines
                    ? ScanSetup::Off::scan_blank_lines
                    : ScanSetup::Off::ground;
    setup.content = ScanSetup::content_of(hard.all_on, hard.inverse);
    setup.inversion.lines = hard.n_line_inversion && scanned.lines > 17 ? hard.n_lines : 0;
    setup.indicator = is_slave() ? ScanSetup::Indicator::off : soft.indicator;
    setup.supply = supply();
    setup.power = &member_->power;
    charged_ |= member_->only_reset_drains && hard.display_on && setup.supply.booster;
    member_->rate(*this, setup);
    if (setup.display_on && setup.supply.regulator && !setup.supply.follower &&
        config().supply.external_bias) {
        setup.faults.push_back(
            {Rule::supply, "followers", patience::none,
             "the regulator is used without the followers, which it needs",
             "send 2Fh and leave the external divider out, or supply V0 too and send 28h"});
    }
}

// Such a picture, and above all a cleared one, is the same in either SEG direction.
bool FamilyController::ram_is_symmetric() const {
    for (auto page = ram_.begin(); page != ram_.end(); page += columns) {
        if (!std::equal(page, page + columns, std::make_reverse_iterator(page + columns))) {
            return false;
        }
    }
    return true;
}

// A supply that was still running, or that a reset has just stopped, is judged as on any chip.
void FamilyController::check_drained() const {
    in_sequence(!charged_ || hard.display_on,
                "the power was cut in sleep, which leaves the LCD supply's capacitors charged",
                "drain them with E2h or the reset pin before cutting the power");
    expect_wait(draining_since_, member_->power.discharge_in_reset,
                "the power was cut {} after a reset, and the LCD supply needs {} to drain",
                "wait {1} before cutting the power");
}

void FamilyController::on_end(Ending ending) {
    if (ending == Ending::power) {
        check_drained();
        charged_ = false;
        draining_since_ = long_ago;
    }
    if (!hard.display_on) {
        return;
    }
    // A board's settings hold from the start, so only a reset of a running display is judged.
    if (ending == Ending::reset && !is_slave() && config().supply.external_v0 > 0.0) {
        warn(Rule::supply, {"/RES fell while the board supplied V0",
                            "switch the external supply off before a reset, and on after it"});
    }
    in_sequence(ending != Ending::input || !needs_rewriting() || ram_is_symmetric(),
                "the SEG direction changed after the last data, and it does not turn what DDRAM "
                "already holds",
                "write the picture again after A0h or A1h");
}

} // namespace lcdsim::detail
