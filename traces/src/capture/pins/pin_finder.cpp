#include "capture/pins/pin_finder.hpp"

#include "capture/pins/pin_habits.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

/// A telling name outweighs being in the family of one more pin, but not that of two.
constexpr int usual_name_points = Company::same_family + 1;
constexpr int display_prefix_points = 2 * Company::same_family;
constexpr std::size_t most_passed_over = 3;

template <typename Test>
void keep_if(Candidates& candidates, Test test) {
    candidates.erase(std::remove_if(candidates.begin(), candidates.end(),
                                    [&](const Candidate& any) { return !test(any); }),
                     candidates.end());
}

bool has_own_name(const Candidates& candidates) {
    return std::any_of(candidates.begin(), candidates.end(),
                       [](const Candidate& any) { return any.has_own_name; });
}

} // namespace

std::vector<Pin> needed_pins(Bus bus) {
    if (is_parallel(bus)) {
        return {Pin::a0, latching_pin(bus), Pin::d0};
    }
    if (bus == Bus::spi4) {
        return {Pin::a0, Pin::sda, Pin::scl};
    }
    return {Pin::sda, Pin::scl};
}

Pin latching_pin(Bus bus) { return is_8080(bus) ? Pin::wr : is_6800(bus) ? Pin::e : Pin::scl; }

PinFinder::PinFinder(const PinCandidates& candidates, const SignalSearch& search,
                     const Surveyor& surveyor, Bus bus)
    : candidates_{candidates}, search_{search}, surveyor_{surveyor}, bus_{bus} {}

void PinFinder::note_mapped(Pin pin, const Probe& probe) {
    settle(pin, read_signal_name(search_.table().path(*probe.bit.signal)), probe);
}

void PinFinder::settle(Pin pin, const SignalName& name, const Probe& probe) {
    companies_[pin] = {};
    companies_[pin].add(name);
    has_display_prefix_ = has_display_prefix_ || name.owner == Owner::display;
    if (pin == latching_pin(bus_)) {
        clock_ = {probe.bit, probe.inverted != (pin == Pin::e)};
    }
}

int PinFinder::company_points(const Candidate& candidate, Pin pin) const {
    int points = candidate.fit == Fit::weak ? 0 : usual_name_points;
    for (const auto& [other, company] : companies_) {
        points += other == pin ? 0 : company.closeness(*candidate.name);
    }
    return points;
}

bool PinFinder::is_in_family(const Candidate& candidate, Pin pin) const {
    return std::any_of(companies_.begin(), companies_.end(), [&](const auto& entry) {
        return entry.first != pin &&
               entry.second.closeness(*candidate.name) == Company::same_family;
    });
}

std::map<Pin, PinFinder::Choice> PinFinder::find_needed(const std::vector<Pin>& open) {
    std::map<Pin, Candidates> all;
    for (const Pin pin : open) {
        all[pin] = candidates_.of(pin, bus_);
        uses_own_names_ = uses_own_names_ && has_own_name(all[pin]);
        for (const Candidate& candidate : all[pin]) {
            companies_[pin].add(*candidate.name);
        }
    }
    std::map<Pin, Choice> choices;
    for (const Pin pin : open) {
        Candidates best = all[pin];
        keep_if(best, [&](const Candidate& any) {
            return any.fit != Fit::weak || is_in_family(any, pin);
        });
        keep_in_scope(best, search_.scope());
        keep_highest(best, [&](const Candidate& any) { return company_points(any, pin); });
        break_ties(best, uses_own_names_);
        if (best.size() > 1) {
            refuse_tie(pin, best);
        }
        if (best.empty()) {
            companies_.erase(pin);
            continue;
        }
        settle(pin, *best.front().name, {best.front().bits.front()});
        uses_own_names_ = uses_own_names_ && best.front().has_own_name;
        choices[pin].bits = outermost_alias(best.front(), all[pin]).bits;
    }
    return choices;
}

bool PinFinder::has_spi_beside_i2c() const {
    const auto is_there = [&](Pin pin, std::string_view i2c_word) {
        const Candidates all = candidates_.of(pin, Bus::spi4);
        return std::any_of(all.begin(), all.end(), [&](const Candidate& any) {
            const bool is_i2c_clock =
                clock_.bit.signal != nullptr && clock_.bit.is_same_net(any.bits.front());
            return any.fit != Fit::weak && any.name->word != i2c_word && !is_i2c_clock;
        });
    };
    return is_there(Pin::scl, "scl") || is_there(Pin::sda, "sda");
}

PinFinder::Trust PinFinder::trust(const Candidate& candidate, Pin pin) const {
    const SignalName& name = *candidate.name;
    const bool in_family = is_in_family(candidate, pin);
    const bool shares_prefix =
        std::any_of(companies_.begin(), companies_.end(),
                    [&](const auto& entry) { return entry.second.has_prefix(name.prefix); });
    const bool is_displays =
        name.owner == Owner::display && (shares_prefix || !has_display_prefix_);
    const bool in_display_scope = scope_belongs_to(name.scope, Owner::display);
    if (pin == Pin::cs && bus_ == Bus::i2c) { // Beside I2C, most selects are another bus's.
        if (candidate.fit != Fit::weak && (is_displays || (in_family && in_display_scope))) {
            return Trust::full;
        }
        const bool has_pad_name = candidate.has_own_name || lower_case(name.leaf) == "csb";
        return has_pad_name && in_family && !has_spi_beside_i2c() ? Trust::if_it_fits : Trust::none;
    }
    if (candidate.has_own_name && (in_family || uses_own_names_)) {
        return Trust::unless_it_blocks;
    }
    if (!is_displays && !shares_prefix && name.owner != Owner::nobody && name.owner != Owner::bus) {
        return Trust::none;
    }
    if (candidate.fit == Fit::weak) {
        return in_family || is_displays ? Trust::if_it_fits : Trust::none;
    }
    if (pin == Pin::rst && name.owner == Owner::nobody && name.word != "res") {
        // Nearly every design has a reset of its own.
        if (!in_family || candidates_.has_system_clock(name.scope, clock_.bit)) {
            return company_points(candidate, pin) > usual_name_points ? Trust::if_it_fits
                                                                      : Trust::none;
        }
        return uses_own_names_ && !name.marked_low ? Trust::unless_it_blocks : Trust::full;
    }
    if (in_family || is_displays) {
        return Trust::full;
    }
    return in_display_scope || company_points(candidate, pin) > usual_name_points
               ? Trust::if_it_fits
               : Trust::none;
}

Candidates PinFinder::believable(Candidates candidates, Pin pin, Level passing) const {
    // Where nothing speaks against it, a pin that blocks the traffic is the fault to be found.
    const bool is_alone =
        std::all_of(candidates.begin(), candidates.end(),
                    [&](const Candidate& any) { return any.is_same_net(candidates.front()); });
    const auto needs_proof = [&](const Candidate& any) {
        const Trust level = trust(any, pin);
        const bool may_be_designs =
            pin == Pin::rst && (!any.has_own_name || !is_in_family(any, pin) ||
                                candidates_.has_system_clock(any.name->scope, clock_.bit));
        return level == Trust::if_it_fits ||
               (level == Trust::unless_it_blocks && (!is_alone || may_be_designs));
    };
    std::vector<Probe> probes{clock_};
    std::map<const SignalName*, std::size_t> probe_of;
    for (const Candidate& candidate : candidates) {
        if (needs_proof(candidate)) {
            probe_of[candidate.name] = probes.size();
            probes.push_back({candidate.bits.front(), passing == Level::low});
        }
    }
    const bool can_look = clock_.bit.signal != nullptr && !probe_of.empty();
    const Moments moments = can_look ? surveyor_.record(probes, brief_survey) : Moments{};
    keep_if(candidates, [&](const Candidate& any) {
        const auto probe = probe_of.find(any.name);
        if (probe == probe_of.end() || probe->second >= max_probes) {
            return probe == probe_of.end();
        }
        const PinHabits habits = habits_of(moments, probe->second, 0);
        if (trust(any, pin) == Trust::unless_it_blocks) {
            return !habits.mostly_blocks();
        }
        if (pin == Pin::cs && bus_ == Bus::i2c && habits.edges <= 1) {
            return true; // A strap, which moves only as the board powers up.
        }
        return habits.seldom_blocks() && (pin != Pin::rst || habits.pulses_like_a_reset());
    });
    return candidates;
}

PinFinder::Choice PinFinder::find_optional(Pin pin, Level passing) const {
    const Candidates all = candidates_.of(pin, bus_);
    const auto points = [&](const Candidate& any) {
        return company_points(any, pin) +
               (any.name->owner == Owner::display ? display_prefix_points : 0);
    };
    Candidates best = all;
    keep_if(best, [&](const Candidate& any) { return trust(any, pin) != Trust::none; });
    keep_in_scope(best, search_.scope());

    // A name that needs no proof leaves no room for a doubtful one that is no better.
    int sure_points = -1;
    for (const Candidate& any : best) {
        sure_points =
            trust(any, pin) == Trust::full ? std::max(sure_points, points(any)) : sure_points;
    }
    keep_if(best, [&](const Candidate& any) {
        return sure_points < 0 ||
               (trust(any, pin) != Trust::if_it_fits && points(any) >= sure_points);
    });
    best = believable(std::move(best), pin, passing);
    keep_highest(best, points);
    break_ties(best, uses_own_names_);
    if (best.size() == 1) {
        return {outermost_alias(best.front(), all).bits};
    }
    // A command line that names every other pin is complete as it is.
    if (best.size() > 1 && (!uses_own_names_ || has_own_name(best))) {
        refuse_tie(pin, best);
    }
    if (best.empty()) {
        best = all;
        keep_highest(best, points);
        break_ties(best, uses_own_names_);
    }
    Choice none;
    for (std::size_t n = 0; n < std::min(best.size(), most_passed_over); ++n) {
        none.passed_over.push_back(best[n].bits.front());
    }
    return none;
}

void PinFinder::refuse_tie(Pin pin, const Candidates& tied) const {
    std::vector<const Signal*> signals;
    for (const Candidate& candidate : tied) {
        signals.push_back(candidate.bits.front().signal);
    }
    throw Error{fmt::format("pin {0} is ambiguous, as the capture has {1}; name one with --map "
                            "{0}=SIGNAL, or its scope or prefix with --scope",
                            pin == Pin::d0 ? "d" : to_string(pin), search_.list(signals))};
}

} // namespace lcdsim::detail::capture
