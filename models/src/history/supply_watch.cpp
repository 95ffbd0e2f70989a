#include "history/supply_watch.hpp"

#include "base/archive.hpp"
#include "scan/v0_advice.hpp"
#include "text/wording.hpp"

namespace lcdsim::detail {

void SupplyWatch::follow(const Sight& sight, const MarkedTime& cause) {
    if (std::exchange(running_, sight.supply.powered()) && !running_) {
        stopped_at_ = cause.time;
        stopped_by_reset_ = sight.state == RunState::reset;
    }
    // What a cut has interrupted was judged then.
    stopped_at_ = sight.state == RunState::unpowered ? long_ago : stopped_at_;
    idle_.follow(running_ && sight.state == RunState::off, cause);
    overload_.follow(running_ && sight.overloads_booster, cause);
}

void SupplyWatch::check_power_cut(Time now, const PanelView& view) {
    const PowerFacts& facts = *view.setup.power;
    const Time needed = stopped_by_reset_ ? facts.discharge_in_reset : facts.discharge_in_sleep;
    if (running_) {
        checker_.report({now, Rule::sequence},
                        {"the power was cut while the LCD supply was running at {:.2f} V; what is "
                         "left of it discharges through the glass",
                         "before cutting the power, turn the display off, {1}, and wait {2}"},
                        view.supply.v0, view.source.remedies().supply_left_on.text,
                        facts.discharge_in_sleep > Time{} ? to_string(facts.discharge_in_sleep)
                                                          : "until the supply has discharged");
    } else if (now - stopped_at_ < needed) {
        checker_.report({now, Rule::sequence},
                        {"the power was cut {} after {}, and it needs {} to discharge",
                         "wait {2} before cutting the power"},
                        roughly(now - stopped_at_),
                        stopped_by_reset_ ? "a reset stopped the LCD supply"
                                          : "the LCD supply was stopped",
                        to_string(needed));
    }
}

void SupplyWatch::report_due(Time now, bool at_end, const PanelView& view) {
    if (idle_.due() <= now) {
        report_idling(now, view);
    }
    if (overload_.is_due(now, at_end)) {
        report_overload(now, view);
    }
}

void SupplyWatch::report_overload(Time now, const PanelView& view) {
    const SupplySetup& supply = view.setup.supply;
    const LoadedBooster booster = loaded_booster(view.config, view.setup);
    const Remedies remedies = view.source.remedies();
    overload_.report(
        now,
        fmt::format("from a VDD2 of {:g} V and at {:.0f}% efficiency the booster gives {:.2f} V, "
                    "and yet V0 was set to {:.2f} V",
                    booster.vdd2, 100 * booster.efficiency, booster.reach(supply.boost.value_or(0)),
                    supply.v0),
        either(raise_ceiling(remedies, supply), lower_v0(view.config, view.setup, remedies)).text +
            "; if the board does better, set vdd2 and booster-efficiency");
}

void SupplyWatch::report_idling(Time now, const PanelView& view) {
    const PowerFacts& facts = *view.setup.power;
    idle_.report(
        now, fmt::format("the display was off, and yet its supply ran at {:.2f} V", view.supply.v0),
        fmt::format("to sleep at {:g} µA in place of {:g} µA, {}", facts.asleep.typical,
                    facts.off.value_or(facts.on).typical,
                    view.source.remedies().supply_left_on.text));
}

void SupplyWatch::archive(Archive& archive) {
    idle_.archive(archive);
    overload_.archive(archive);
    archive.fields(running_, stopped_by_reset_);
    archive.moment(stopped_at_);
}

} // namespace lcdsim::detail
