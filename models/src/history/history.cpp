#include "history/history.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {
namespace {

/// About a frame. It is no round number, so that firmware on a timer does not keep step with it.
constexpr Time look_period = std::chrono::microseconds{12'700};

constexpr Time noticeable = std::chrono::milliseconds{200};
constexpr double slowest_steady_hz = 30;
constexpr std::size_t most_injections = 256;

} // namespace

History::Watches::Watches(Checker& checker, const CommandSet& commands)
    : setup{checker, commands}, supply{checker}, contrast{checker}, unseen{checker},
      flicker{checker}, snow{checker, Rule::snow, "", noticeable}, slow_scan{checker, Rule::flicker,
                                                                             "slow scan",
                                                                             noticeable} {}

History::History(const Panel& panel, const Controller& controller, Checker& checker)
    : panel_{panel}, controller_{controller}, checker_{checker} {
    watches_.emplace(checker, controller.commands());
    seen_ram_ = controller.ram();
}

void History::set_to_present(MarkedTime& moment, Time now) const {
    moment.time = now;
    moment.mark = checker_.mark_at(now);
}

Sight History::present_sight() const {
    const ScanSetup& setup = panel_.setup();
    Sight sight;
    sight.state = !powered_           ? RunState::unpowered
                  : panel_.in_reset() ? RunState::reset
                  : setup.asleep      ? RunState::asleep
                  : setup.display_on  ? RunState::on
                                      : RunState::off;
    sight.standby = sight.state == RunState::asleep && setup.indicator != ScanSetup::Indicator::off;
    sight.content = setup.content;
    sight.supply = panel_.supply();
    sight.duty = setup.layout.duty;
    if (sight.state == RunState::on) {
        const PanelView view = panel_.view();
        sight.blank_because = blank_causes(view, on_glass_);
        sight.overloads_booster = overloads_booster(view.config, setup);
        sight.scans_slowly = view.scan.frame_hz() > 0 && view.scan.frame_hz() < slowest_steady_hz;
    }
    return sight;
}

void History::begin_drawing(Time now) {
    if (const std::string& mark = checker_.mark_at(now); mark != drawing_.mark) {
        drawing_.mark = mark;
    }
    watches_->setup.add_use(now);
}

void History::follow(Time now, bool powered, Origin origin) {
    powered_ = powered;
    if (std::exchange(resuming_, false)) {
        resume(now);
        return;
    }
    setup_changed_ = true;
    set_to_present(command_, now);
    if (const Sight sight = present_sight(); sight != sight_) {
        if (origin == Origin::master && sight.supply.powered() && sight_.supply.powered() &&
            (sight.supply.v0 != sight_.supply.v0 || sight.supply.bias != sight_.supply.bias)) {
            watches_->contrast.add_step(command_);
        }
        // What was drawn so far was drawn under the old sight.
        look_at_ram();
        see(command_);
        plan();
    }
}

void History::resume(Time now) {
    watches_->setup.follow(panel_.setup());
    sight_ = present_sight();
    sight_since_ = std::min(sight_since_, now);
    timeline_.rewind(now);
    timeline_.add(now, sight_);
    while (!injections_.empty() && injections_.back().time > now) {
        injections_.pop_back();
    }
    plan();
}

void History::follow_command(Time now, const CommandInfo& row, const Call& call, Origin origin) {
    if (row.name == "reset") {
        follow_reset(now, SetupWatch::Reset::command);
    } else if (origin == Origin::master) {
        watches_->setup.follow_command(panel_.setup(), row, call, now);
    } else {
        follow_board();
    }
}

void History::follow_reset(Time now, SetupWatch::Reset kind) {
    watches_->setup.follow_reset(panel_.setup(), kind, {now, command_.mark});
}

void History::follow_ram(Time now) {
    seen_ram_ = controller_.ram();
    watches_->flicker.forget_picture();
    setup_changed_ = true;
    set_to_present(command_, now);
}

void History::add_injection(Time now, Upset upset) {
    if (injections_.size() < most_injections) {
        injections_.push_back({now, to_string(upset)});
    }
}

bool History::look_at_ram() {
    const std::uint64_t count = words_.count() - std::exchange(words_looked_at_, words_.count());
    if (count == 0) {
        return false;
    }
    watches_->unseen.count_traffic(count, std::min(words_.last() - drawing_.time, look_period));
    drawing_.time = words_.last();
    const Memory& ram = controller_.ram();
    if (ram == seen_ram_) {
        return false;
    }
    if (sight_.shows_ram() && !seen_ram_.empty()) {
        watches_->flicker.follow(panel_.view(), seen_ram_, ram, drawing_);
    } else {
        watches_->flicker.forget_picture();
    }
    if (watches_->unseen.add_change(drawing_, ram.size())) {
        report_unseen_drawing();
    }
    seen_ram_ = ram;
    return true;
}

void History::look(Time now) {
    const bool had_words = words_.count() != words_looked_at_;
    const bool drew = look_at_ram();
    // Zeros can end snow without changing DDRAM.
    if (drew || (had_words && watches_->snow.active())) {
        see(setup_changed_ && command_.time >= drawing_.time ? command_ : drawing_);
    } else if (setup_changed_) {
        see(command_);
    } else if (present_sight() != sight_) {
        // Only the clock on the pad changes by itself.
        const Scan& scan = panel_.view().scan;
        see({scan.running() ? now : scan.stopped_at(), checker_.mark_at(now)});
    }
    watches_->contrast.look(sight_, sight_since_);
    if (sight_.has_picture()) {
        watches_->setup.add_picture();
    }
}

void History::see(const MarkedTime& cause) {
    const PanelView view = panel_.view();
    if (view.setup.display_on) {
        on_glass_ = content_of_glass(view);
    }
    const MarkedTime moment{std::max(cause.time, sight_since_), cause.mark};
    const bool showed_ram = sight_.shows_ram();
    if (const Sight sight = present_sight(); sight != sight_) {
        sight_ = sight;
        sight_since_ = moment.time;
        timeline_.add(moment.time, sight);
    }
    Watches& watches = *watches_;
    watches.supply.follow(sight_, moment);
    watches.unseen.follow(sight_, moment);
    watches.slow_scan.follow(sight_.has_picture() && sight_.scans_slowly, moment);

    // Drawing never brings unwritten DDRAM onto the glass.
    const bool may_snow =
        std::exchange(setup_changed_, false) || !showed_ram || watches.snow.active();
    if (may_snow && sight_.shows_ram() && shows_unwritten_ram(view)) {
        watches.snow.begin(showed_ram ? command_ : moment);
    } else {
        watches.snow.end(moment.time);
    }
}

void History::report_unseen_drawing() {
    DisplayState state;
    diagnose(panel_.view(), state);
    if (sight_.content == ScanSetup::Content::all_on && sight_.state == RunState::on) {
        watches_->unseen.report("all on", controller_.end_of_all_on().phrase);
    } else if (state.blank_because.empty()) {
        watches_->unseen.report("blank", "show it sooner");
    } else {
        // Its advice names the problem first, and the remedy after a semicolon.
        const Blank& blank = state.blank_because.front();
        watches_->unseen.report(fmt::format("blank ({})", to_string(blank.cause)),
                                blank.advice.substr(blank.advice.find("; ") + 2));
    }
}

void History::report_due(Time now, bool at_end) {
    Watches& watches = *watches_;
    if (watches.setup.episode().is_due(now, at_end)) {
        watches.setup.report(now);
    }
    if (watches.contrast.episode().is_due(now, at_end)) {
        watches.contrast.report(now, controller_.remedies());
    }
    watches.supply.report_due(now, at_end, panel_.view());
    if (watches.snow.due() <= now) {
        watches.snow.report(
            now,
            "the glass showed DDRAM that nothing had written, which is noise on a "
            "real chip,",
            "clear all of DDRAM that the glass can show before turning the display on");
    }
    if (watches.slow_scan.is_due(now, at_end)) {
        watches.slow_scan.report(
            now,
            fmt::format("the picture flickered: it was scanned at {:.1f} Hz",
                        panel_.view().scan.frame_hz()),
            fmt::format("bring the frame rate above {:g} Hz, with a faster clock or fewer lines",
                        slowest_steady_hz));
    }
}

void History::advance(Time until) {
    const Time now = due_;
    // What is about to be reported may have ended since the last look.
    look(now);
    report_due(now, false);
    if (now == last_look_ + look_period) {
        // Nothing but a clock can change before `until`, so one more look will do.
        const Time::rep idle_looks = std::max<Time::rep>((until - now) / look_period - 1, 0);
        last_look_ = now + idle_looks * look_period;
    }
    plan();
}

void History::plan() {
    const Watches& watches = *watches_;
    due_ =
        std::min({last_look_ + look_period, watches.setup.episode().due(), watches.supply.due(),
                  watches.contrast.episode().due(), watches.snow.due(), watches.slow_scan.due()});
}

void History::finish(Time now) {
    look(now);
    report_due(now, true);
    Watches& watches = *watches_;
    watches.setup.finish(now);
    watches.supply.finish(now);
    watches.contrast.finish(now);
    watches.unseen.finish();
    watches.snow.extend(now);
    watches.slow_scan.extend(now);
    plan();
}

RunHistory History::until(Time now) const {
    RunHistory run;
    run.timeline = timeline_.until(now);
    for (const TimelineEntry& stretch : run.timeline) {
        run.time_in += stretch.time_in;
    }
    run.injections = injections_;
    run.current = mean_current(run.time_in, *panel_.setup().power);
    return run;
}

void History::archive(Archive& archive) {
    if (archive.loading()) {
        resuming_ = true;
        watches_.emplace(checker_, controller_.commands());
    }
    // What has not been looked at yet.
    auto words = std::min<std::uint64_t>(words_.count() - words_looked_at_, 1U << 31);
    bool drew = words > 0 && seen_ram_ != controller_.ram();
    Time last_word = words_.last();
    if (archive.has_format(3)) {
        archive.counter(words);
        archive.fields(drew, setup_changed_);
        archive.field(on_glass_, GlassContent::nothing, GlassContent::picture);
        for (Time* moment : {&last_word, &last_look_, &sight_since_}) {
            archive.moment(*moment);
        }
        archive.require(last_look_ + look_period > archive.now());
        command_.archive(archive);
        drawing_.archive(archive);
        Watches& watches = *watches_;
        watches.setup.archive(archive);
        watches.supply.archive(archive);
        watches.contrast.archive(archive);
        watches.unseen.archive(archive);
        watches.snow.archive(archive);
        watches.slow_scan.archive(archive);
    } else {
        words = 0;
        drew = false;
        setup_changed_ = true;
        last_word = long_ago;
        last_look_ = sight_since_ = archive.now();
        command_ = drawing_ = {archive.now()};
    }
    if (archive.loading()) {
        words_looked_at_ = words_.count() - words;
        words_.set_last(last_word);
        // An empty memory differs from DDRAM, as did the one that was not saved.
        seen_ram_ = drew ? Memory{} : controller_.ram();
    }
}

} // namespace lcdsim::detail
