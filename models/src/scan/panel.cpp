#include "scan/panel.hpp"

#include "scan/ratings.hpp"

namespace lcdsim::detail {
namespace {

/// What makers of STN glass commonly allow.
constexpr double harmless_dc_volts = 0.05;

constexpr std::string_view dc_without_clock = "the pads have been driven without a clock since {}, "
                                              "which holds up to {:.2f} V of DC across the glass";
constexpr std::string_view dc_by_inversion =
    "{}-line inversion at 1/{} duty leaves DC across the glass; choose another number of lines";

} // namespace

Panel::Panel(PanelFacts facts, const Config& config, const ScanSource& source, Checker& checker,
             const Observers& observers)
    : facts_{std::move(facts)}, config_{config}, source_{source}, checker_{checker},
      observers_{observers}, scan_{facts_, setup_, config.clock, source, observers},
      glass_{config.glass, facts_}, faults_{checker} {}

void Panel::update(Time time, bool in_reset) {
    in_reset_ = in_reset;
    supply_ = supply_levels(setup_.supply, config_.supply);
    if (std::exchange(announced_v0_, v0()) != v0()) {
        notify(observers_.all, &Observer::on_v0, time, announced_v0_);
    }
    scan_.update(time, in_reset, supply_);
    watch_dc(time);
    watch_faults(time);
}

void Panel::watch_faults(Time time) {
    faults_.update(time,
                   find_faults({config_, setup_, source_, supply_, awake(), scan_.external_hz()}));
    plan();
}

void Panel::check(Time time) {
    faults_.check(time);
    plan();
}

void Panel::advance(Time time) {
    while (due() <= time) {
        const bool was_running = scan_.running();
        const Time until = std::min(time, checks_due_);
        scan_.advance(until);
        if (was_running && !scan_.running()) {
            watch_dc(scan_.stopped_at());
        } else if (until == dc_due_) {
            report_dc(until);
        }
        if (until == faults_.due()) {
            check(until);
        }
    }
}

void Panel::clock_edge(Time time, std::optional<bool> polarity) {
    const bool was_running = scan_.running();
    const std::uint64_t frame = scan_.frame();
    scan_.clock_edge(time, polarity);
    if (!was_running) {
        watch_dc(time);
    } else if (scan_.frame() != frame) {
        watch_faults(time);
    }
}

void Panel::finish(Time time) {
    if (dc_due_ != never && dc_ != Dc::no_clock_yet) {
        report_dc(time);
    }
    end_dc(time);
    watch_faults(time);
    faults_.finish(time);
    plan();
    if (scan_.showing() && supply_.powered()) {
        check_picture(view(), checker_, time);
    }
}

Panel::Dc Panel::dc() const {
    if (!scan_.driving() || !supply_.powered()) {
        return Dc::none;
    }
    if (!scan_.running()) {
        return setup_.display_on || scan_.begun() ? Dc::stopped_clock : Dc::no_clock_yet;
    }
    const double share = unbalanced_share(setup_.layout.duty, setup_.inversion);
    const bool harmful = share == 1 || share * supply_.v0 / setup_.layout.duty > harmless_dc_volts;
    return harmful ? Dc::n_line : Dc::none;
}

// A start-up may have power before it has a clock.
Time Panel::dc_patience() const {
    return dc_ == Dc::no_clock_yet ? std::chrono::seconds{1} : patience::start_up;
}

void Panel::watch_dc(Time time) {
    if (const Dc present = dc(); present != dc_) {
        end_dc(time);
        dc_ = present;
        dc_since_ = time;
        dc_due_ =
            present == Dc::none || checker_.is_muted(Rule::dc_bias) ? never : time + dc_patience();
        plan();
    }
}

void Panel::report_dc(Time time) {
    dc_due_ = never;
    plan();
    if (dc_ != Dc::n_line) {
        checker_.report({time, Rule::dc_bias}, dc_without_clock, to_string(dc_since_), supply_.v0);
    } else {
        checker_.report({time, Rule::dc_bias}, dc_by_inversion, setup_.inversion.lines,
                        setup_.layout.duty);
    }
}

void Panel::end_dc(Time time) {
    if (dc_ != Dc::none) {
        checker_.stood({dc_since_ + dc_patience(), Rule::dc_bias},
                       dc_ == Dc::n_line ? dc_by_inversion : dc_without_clock, time);
    }
}

Panel::Figures Panel::figures() const {
    return {setup_.supply.v0, setup_.supply.bias, setup_.layout.duty, scan_.frame_hz()};
}

std::string Panel::changes_since(const Figures& before) const {
    const Figures after = figures();
    std::string text;
    if (after.v0 != before.v0) {
        text += fmt::format(", V0 = {:.2f} V", after.v0);
    }
    if (after.bias != before.bias) {
        text += fmt::format(", bias = 1/{}", after.bias);
    }
    if (after.duty != before.duty) {
        text += fmt::format(", duty = 1/{}", after.duty);
    }
    if (after.frame_hz != before.frame_hz) {
        text += fmt::format(", frame rate = {:.1f} Hz", after.frame_hz);
    }
    return text;
}

PanelView Panel::view() const {
    SupplySetup clocked = setup_.supply;
    clocked.booster_stalled = false;
    return {facts_, config_, setup_,    source_,       supply_levels(clocked, config_.supply),
            scan_,  glass_,  in_reset_, reset_unknown_};
}

DisplayState Panel::state() const {
    const SupplyLevels levels = supply();
    DisplayState state;
    state.duty = setup_.layout.duty;
    state.bias = levels.bias;
    state.v0 = levels.v0;
    state.frame_hz = awake() ? scan_.frame_hz() : 0;
    state.rms_on = levels.rms(state.duty, 1);
    state.rms_off = levels.rms(state.duty, 0);
    diagnose(view(), state);
    return state;
}

Dots Panel::dots() const {
    Dots dots{facts_.geometry.segs, facts_.geometry.rows(), facts_.geometry.max_code,
              scan_.latched()};
    if (!scan_.showing()) {
        std::fill(dots.codes.begin(), dots.codes.end(), 0);
    }
    return dots;
}

// Glass under DC fades, so a stopped scan shows nothing.
CodeVolts Panel::volts_by_code() const {
    if (!scan_.running() || !scan_.driving()) {
        return {};
    }
    CodeVolts volts =
        code_volts(setup_.gray, facts_.geometry.max_code, scan_.layout().duty, supply_);
    if (!scan_.showing()) {
        volts.fill(volts.front());
    }
    return volts;
}

std::vector<float> Panel::dot_volts() const {
    const CodeVolts volts = volts_by_code();
    const bool driven = scan_.running() && scan_.driving();
    std::vector<float> result(scan_.latched().size(),
                              driven ? static_cast<float>(supply_.v0 / supply_.bias) : 0.0F);
    const std::size_t segs = at(facts_.geometry.segs);
    for (const FrameLayout::Line& line : scan_.layout()) {
        for (std::size_t dot = at(line.com) * segs; dot < at(line.com + 1) * segs; ++dot) {
            result[dot] = static_cast<float>(volts[scan_.latched()[dot]]);
        }
    }
    return result;
}

void Panel::draw(Picture& picture) const {
    const int duty = std::max(scan_.layout().duty, 1);
    const VoltageRange readable{supply_.rms(duty, 0), supply_.rms(duty, 1)};
    glass_.draw(scan_.latched(), scan_.layout(), volts_by_code(),
                config_.glass.threshold ? visible_range(config_) : readable, picture);
}

void Panel::archive(Archive& archive) {
    scan_.archive(archive);
    bool dc_reported = dc_due_ == never;
    archive.field(dc_, Dc::none, Dc::no_clock_yet);
    archive.moment(dc_since_);
    archive.fields(dc_reported);
    dc_due_ = dc_reported ? never : dc_since_ + dc_patience();
    archive.require(dc_due_ > archive.now());
    faults_.archive(archive);
}

} // namespace lcdsim::detail
