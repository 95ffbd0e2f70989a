// Lines and frames. What the pins do within a line is in scan_outputs.cpp.
#include "scan/scan.hpp"

#include "figures/numbers.hpp"

#include <algorithm>
#include <cmath>

namespace lcdsim::detail {
namespace {

constexpr Time longest_line = std::chrono::seconds{100};

} // namespace

Scan::Scan(const PanelFacts& facts, const ScanSetup& setup, const Clock& clock,
           const ScanSource& source, const Observers& observers)
    : facts_{facts}, setup_{setup}, clock_{clock}, source_{source}, observers_{observers},
      latched_(at(facts.geometry.segs) * at(facts.geometry.rows())), drivers_{facts} {}

bool Scan::has_frames() const {
    return !setup_.asleep || setup_.indicator != ScanSetup::Indicator::off;
}

// The edges on the clock pad are counted in sleep too, since their rate is limited.
bool Scan::has_clock() const {
    const bool ticks = clock_.source != Clock::Source::internal || setup_.oscillator_on;
    return !in_reset_ && ticks && (has_frames() || follows_pin());
}

bool Scan::driving() const {
    return !in_reset_ && !setup_.asleep &&
           (setup_.display_on || setup_.off == ScanSetup::Off::scan_blank_lines);
}

Time Scan::line_period() const {
    if (follows_pin()) {
        return period_;
    }
    const double seconds = clock_.source == Clock::Source::steady
                               ? setup_.clocks_per_line / clock_.hz
                               : 1 / (setup_.frame_hz * setup_.layout.duty);
    return Time{std::llround(seconds * 1e12)};
}

double Scan::frame_hz() const {
    if (follows_pin() && (!running_ || period_ == tick)) {
        return 0;
    }
    if (clock_.source == Clock::Source::internal) {
        return setup_.frame_hz;
    }
    return 1e12 / static_cast<double>(line_period().count()) / setup_.layout.duty;
}

double Scan::external_hz() const {
    if (!follows_pin()) {
        return clock_.source == Clock::Source::steady ? clock_.hz : 0;
    }
    return edges_in_last_line_ * 1e12 / static_cast<double>(period_.count());
}

Time Scan::line_end() const {
    return !running_       ? never
           : follows_pin() ? last_clock_edge_ + clock_timeout
                           : line_start_ + period_;
}

Time Scan::settled_at(Time now) const {
    if (!running_ || follows_pin() || !(changed_ || changed_before_)) {
        return now;
    }
    const Time frame_end = line_start_ + period_ * (layout_.duty - counter_.position().line);
    return changed_ ? frame_end + line_period() * setup_.layout.duty : frame_end;
}

void Scan::update(Time time, bool in_reset, SupplyLevels supply) {
    in_reset_ = in_reset;
    begun_ &= !in_reset;
    changed_ = layout_outdated_ = true;
    drivers_.set_supply(supply);
    if (running_ && !has_clock()) {
        stop(time);
    } else if (!running_ && has_clock() && !follows_pin()) {
        begin_line(time);
        return;
    }
    drive_outputs(time);
}

void Scan::stop(Time time) {
    running_ = false;
    stopped_at_ = time;
    if (!driving()) {
        std::fill(latched_.begin(), latched_.end(), 0);
    }
    notify(observers_.frames, &Observer::on_frame, time);
}

void Scan::advance(Time time) {
    while (due_ <= time) {
        const Time now = due_;
        if (now != line_end()) {
            drive_outputs(now);
        } else if (follows_pin()) {
            stop(now);
            drive_outputs(now);
        } else {
            begin_line(now);
            if (time >= now + period_) {
                skip_unwatched_lines(now, time);
            }
        }
    }
}

void Scan::clock_edge(Time time, std::optional<bool> polarity) {
    if (!has_clock()) {
        return;
    }
    last_clock_edge_ = time;
    ++edges_in_line_;
    if (running_ && ++clocks_in_line_ < setup_.clocks_per_line) {
        plan();
        return;
    }
    clocks_in_line_ = running_ ? std::fmod(clocks_in_line_, setup_.clocks_per_line) : 0;
    if (running_) {
        period_ = std::clamp(time - line_start_, tick, longest_line);
        edges_in_last_line_ = edges_in_line_;
    }
    edges_in_line_ = 0;
    begin_line(time, polarity);
}

void Scan::begin_line(Time time, std::optional<bool> master_polarity) {
    // With frame inversion, the master's change of polarity marks its first line.
    const bool forces_frame = master_polarity && setup_.inversion.lines == 0 &&
                              *master_polarity != counter_.position().polarity;
    running_ = true;
    line_start_ = time;
    if (!begun_) {
        counter_.rewind();
        begin_frame(time);
    } else if (forces_frame || counter_.position().line + 1 >= layout_.duty) {
        counter_.next_frame(setup_.inversion);
        begin_frame(time);
    } else {
        counter_.next_line(setup_.inversion);
    }
    if (master_polarity) {
        counter_.force_polarity(*master_polarity);
    }
    if (changed_ || changed_before_) {
        latch();
    }
    if (has_frames()) {
        notify(observers_.lines, &Observer::on_line, time, counter_.position());
    }
    drive_outputs(time);
}

void Scan::begin_frame(Time time) {
    if (std::exchange(begun_, true) && (changed_ || changed_before_)) {
        notify(observers_.frames, &Observer::on_frame, time);
    }
    changed_before_ = std::exchange(changed_, false);
    if (!std::exchange(layout_outdated_, false)) {
        return;
    }
    layout_ = setup_.layout;
    period_ = line_period();
    const auto scanned = layout_.scanned_coms();
    for (int com = 0; com < facts_.geometry.rows(); ++com) {
        if (!scanned[at(com)]) {
            std::fill_n(row_of(com), facts_.geometry.segs, 0);
        }
    }
}

std::uint8_t* Scan::row_of(int com) { return &latched_[at(com) * at(facts_.geometry.segs)]; }

void Scan::latch() {
    const FrameLayout::Line line = layout_.lines[at(counter_.position().line)];
    render({line.com, shows_ram() ? line.row : FrameLayout::blank}, row_of(line.com));
}

void Scan::render(FrameLayout::Line line, std::uint8_t* codes) const {
    using Content = ScanSetup::Content;
    const int segs = facts_.geometry.segs;
    const std::uint8_t full = byte(facts_.geometry.max_code);
    if (line.row == FrameLayout::blank || setup_.content == Content::all_off) {
        std::fill_n(codes, segs, 0);
    } else if (setup_.content == Content::all_on) {
        std::fill_n(codes, segs, full);
    } else {
        source_.read_row(line.row, codes);
        if (setup_.content == Content::inverse) {
            std::transform(codes, codes + segs, codes,
                           [full](std::uint8_t code) { return byte(full - code); });
        }
    }
}

void Scan::skip_unwatched_lines(Time now, Time until) {
    Time wanted_from = never;
    for (const Observers::List* list : {&observers_.lines, &observers_.pads, &observers_.sync}) {
        for (const Observer* observer : *list) {
            wanted_from =
                std::min(wanted_from, std::max(now, observer->scan_wanted_from(now, until)));
        }
    }
    // The line in which an observer's interest begins is still announced.
    const Time unwatched_until = std::min(until, wanted_from - period_);
    if (unwatched_until >= now + period_) {
        skip_idle_frames(unwatched_until);
        run_through_frame(unwatched_until);
        next_pad_step_ = next_sync_step_ = never;
        plan();
    }
}

void Scan::run_through_frame(Time until) {
    const bool latching = changed_ || changed_before_;
    while (line_start_ + period_ <= until && counter_.position().line + 1 < layout_.duty) {
        line_start_ += period_;
        counter_.next_line(setup_.inversion);
        if (latching) {
            latch();
        }
    }
}

void Scan::skip_idle_frames(Time until) {
    if (counter_.position().line != 0 || changed_ || changed_before_) {
        return;
    }
    const std::int64_t frames = (until - line_start_) / (period_ * layout_.duty);
    if (frames > 0) {
        const std::int64_t lines = frames * layout_.duty;
        counter_.skip_frames(at(frames), at(lines), setup_.inversion);
        line_start_ += period_ * lines;
    }
}

void Scan::plan() { due_ = std::min({line_end(), next_pad_step_, next_sync_step_}); }

void Scan::archive(Archive& archive) {
    archive.fields(changed_, changed_before_, running_, begun_);
    counter_.archive(archive);
    archive.field(layout_.duty, 0, max_lines);
    archive.require(begun_ ? counter_.position().line < layout_.duty : !running_);
    for (int n = 0; n < layout_.duty; ++n) {
        archive.field(layout_.lines[at(n)].com, 0, facts_.geometry.rows() - 1);
        archive.field(layout_.lines[at(n)].row, FrameLayout::blank, facts_.geometry.rows() - 1);
    }
    for (Time* moment : {&line_start_, &stopped_at_, &last_clock_edge_}) {
        archive.moment(*moment);
    }
    archive.length(period_, tick, longest_line);
    archive.require(!running_ || line_end() > archive.now());
    archive.real(clocks_in_line_, 0, 1e6);
    archive.memory(latched_, byte(facts_.geometry.max_code));
    if (archive.has_format(2)) {
        archive.fields(edges_in_line_, edges_in_last_line_);
    } else {
        edges_in_line_ = edges_in_last_line_ = 0;
    }
}

} // namespace lcdsim::detail
