// A beam search: it adds one pin at a time, and keeps the best assignments so far.
#include "capture/pins/pin_search.hpp"

#include <algorithm>
#include <deque>
#include <set>

namespace lcdsim::detail::capture {
namespace {

// These bound the work.
constexpr std::size_t beam_width = 64;
constexpr std::size_t most_tries = 50'000; // For one pin, so a huge dump narrows the beam.
constexpr std::size_t most_clocks = 8;     // Of the busiest signals, where the pins are guessed.
constexpr std::size_t most_rivals = 16;    // Sets of signals with close names.

using Beam = std::vector<Scored>;

void keep_best(Beam& beam) {
    std::stable_sort(beam.begin(), beam.end(),
                     [](const Scored& a, const Scored& b) { return a.score > b.score; });
    beam.resize(std::min(beam.size(), beam_width));
}

/// Those that are as good as the first.
Beam leaders(Beam beam) {
    while (!beam.empty() && beam.back().score <= beam.front().score - pin_margin) {
        beam.pop_back();
    }
    return beam;
}

/// The different nets that the pin has, in the order of the beam.
std::vector<SignalBit> nets_of(const Beam& beam, Pin pin) {
    std::vector<SignalBit> nets;
    for (const Scored& entry : beam) {
        const Candidate* const one = candidate_for(entry.assignment, pin);
        if (one != nullptr && std::count(nets.begin(), nets.end(), one->bits.front()) == 0) {
            nets.push_back(one->bits.front());
        }
    }
    return nets;
}

/// Two names may be one net, as constant wires are in a simulator. One name is never two pins.
bool is_taken(const Assignment& assignment, const Candidate& one) {
    return std::any_of(assignment.begin(), assignment.end(), [&](const Candidate* other) {
        return other->bits.front() == one.bits.front() &&
               (other->name == one.name || other->source == Source::traffic ||
                one.source == Source::traffic);
    });
}

Assignment with(Assignment assignment, const Candidate& one) {
    assignment.push_back(&one);
    return assignment;
}

Claim claim_of(const Candidate* clock) {
    if (clock == nullptr) {
        return Claim::none;
    }
    return clock->name->owner == Owner::display ? Claim::display
           : clock->fit == Fit::weak            ? Claim::weak
                                                : Claim::usual;
}

class PinSearch {
public:
    PinSearch(const PinQuery& query, const CaptureSignals& signals, TrafficEvidence& traffic,
              bool traffic_first)
        : query_{query}, signals_{signals}, traffic_{traffic}, scorer_{query, signals.names,
                                                                       traffic, traffic_first},
          open_{named_candidates(query, signals.names)} {
        for (const auto& [pin, signal] : query.known) {
            if (signal && (pin == Pin::d0 || (Pins::mask(pin) & Pins::data_mask) == 0)) {
                given_.push_back(unnamed(pin, *signal, Source::given));
                beam_.front().assignment.push_back(&given_.back());
            }
        }
    }

    BusFit fit() {
        settle_needed_pins();
        const std::vector<Pin> needed = needed_pins(query_.bus);
        const Pin clock = latching_pin(query_.bus);
        const auto is_known = [&](Pin pin) { return query_.known.count(pin) > 0; };
        const auto is_there = [&](Pin pin) { return is_known(pin) || best(pin) != nullptr; };
        return {query_.bus,
                std::all_of(needed.begin(), needed.end(), is_there),
                is_known(clock) ? Claim::given : claim_of(best(clock)),
                scorer_.name_score(best()) / static_cast<double>(needed.size()),
                uses_own_names(best()),
                bus_signals(best())};
    }

    /// The pins that carry the words come first. Another device's select must not draw them away.
    PinChoices find() {
        settle_needed_pins();
        for (const Scored& entry : beam_) {
            if (const auto* clock = candidate_for(entry.assignment, latching_pin(query_.bus))) {
                traffic_.watch(clock->signal());
            }
        }
        watch_named(query_.optional);
        for (const auto& [pin, passing] : query_.optional) {
            extend(pin);
        }
        return choices();
    }

    /// In this order, since the evidence for each pin rests on those before it.
    PinChoices guess() {
        for (const Candidate& given : given_) {
            traffic_.watch(given.signal());
        }
        watch_named(open_);
        for (const SignalBit bit : channels_of(signals_.table, max_preview_lines)) {
            traffic_.watch({bit});
        }
        const std::vector<PinSignal> moving = traffic_.busiest();
        for (const Pin pin : {Pin::scl, Pin::cs, Pin::sda, Pin::a0, Pin::rst}) {
            const std::size_t most = pin == Pin::scl ? most_clocks : moving.size();
            for (std::size_t n = 0; n < std::min(most, moving.size()) && open_.count(pin) > 0;
                 ++n) {
                open_[pin].push_back(unnamed(pin, moving[n], Source::traffic));
            }
            extend(pin);
        }
        PinChoices found = choices();
        for (const Candidate* one : best()) {
            found[one->pin].evidence = scorer_.evidence(best(), *one);
        }
        return found;
    }

private:
    [[nodiscard]] const Assignment& best() const { return beam_.front().assignment; }
    [[nodiscard]] const Candidate* best(Pin pin) const { return candidate_for(best(), pin); }

    void settle_needed_pins() {
        for (const Pin pin : needed_pins(query_.bus)) {
            extend(pin);
        }
        if (Beam agreeing = settle_close_calls(); !agreeing.empty()) {
            beam_ = std::move(agreeing);
        }
        note_ties();
    }

    /// The best names yield to close ones only if their own signals disagree, and those agree.
    /// Empty if the traffic decides nothing.
    [[nodiscard]] Beam settle_close_calls() const {
        const Scored& first = beam_.front();
        const auto is_close = [&](const Scored& any) { return may_replace(any, first, true); };
        Beam close;
        std::copy_if(beam_.begin(), beam_.end(), std::back_inserter(close), is_close);
        std::set<BusSignals> rivals;
        for (const Scored& entry : close) {
            rivals.insert(bus_signals(entry.assignment));
        }
        const Beam tied = leaders(beam_);
        if (rivals.size() < 2 || rivals.size() > most_rivals ||
            !std::all_of(tied.begin(), tied.end(), is_close)) {
            return {};
        }
        // It asks no more than it must, since lines that seldom move are read to the file's end.
        Beam agreeing;
        for (const Scored& entry : close) {
            if (!agreeing.empty() && entry.score <= agreeing.front().score - pin_margin) {
                break;
            }
            const Agreement seen =
                signals_.agreement(bus_signals(entry.assignment), query_.bus, query_.word_bits);
            if (seen == Agreement::unproven && nets_of(tied, Pin::a0).size() > 1) {
                return {}; // An A0 at rest may still be the one.
            }
            if (seen >= Agreement::unproven &&
                may_replace(entry, first, seen == Agreement::confirmed && query_.bus != Bus::i2c)) {
                agreeing.push_back(entry);
            }
        }
        return agreeing;
    }

    /// On SPI, also the select that the names would give it, if they leave no doubt.
    [[nodiscard]] BusSignals bus_signals(const Assignment& assignment) const {
        const Bus bus = query_.bus;
        const Beam selects =
            bus == Bus::spi4 || bus == Bus::spi3 ? ranked_by_name(assignment, Pin::cs) : Beam{};
        const bool is_sure = !selects.empty() && selects[0].score > scorer_.name_score(assignment);
        BusSignals signals;
        for (const Candidate* one : is_sure ? selects[0].assignment : assignment) {
            if (is_parallel(bus) ? one->pin == latching_pin(bus) : one->pin != Pin::rst) {
                signals[one->pin] = one->signal();
            }
        }
        return signals;
    }

    /// Gives each of the pins an equal share of the preview, for its likeliest names.
    template <typename ByPin>
    void watch_named(const ByPin& pins) {
        const std::size_t share = max_preview_lines / (2 * std::max<std::size_t>(pins.size(), 1));
        for (const auto& [pin, ignored] : pins) {
            const std::vector<SignalBit> nets = nets_of(ranked_by_name(best(), pin), pin);
            for (std::size_t n = 0; n < std::min(share, nets.size()); ++n) {
                traffic_.watch({nets[n]});
            }
        }
    }

    /// The assignment with each named candidate for a pin that it lacks.
    [[nodiscard]] Beam ranked_by_name(const Assignment& assignment, Pin pin) const {
        Beam ranked;
        if (const auto open = open_.find(pin); open != open_.end()) {
            for (const Candidate& one : open->second) {
                if (one.source == Source::name && !is_taken(assignment, one)) {
                    const Assignment longer = with(assignment, one);
                    ranked.push_back({longer, scorer_.name_score(longer)});
                }
            }
        }
        keep_best(ranked);
        return ranked;
    }

    void extend(Pin pin) {
        const auto open = open_.find(pin);
        if (open == open_.end()) {
            return;
        }
        beam_.resize(std::min(beam_.size(), 2 + most_tries / (open->second.size() + 1)));
        Beam longer;
        for (const Scored& entry : beam_) {
            longer.push_back({entry.assignment, scorer_.score(entry.assignment)});
            for (const Candidate& one : open->second) {
                const Assignment assignment = with(entry.assignment, one);
                const bool is_groundless = one.source == Source::traffic && pin != Pin::scl &&
                                           scorer_.evidence(assignment, one).count == 0;
                if (!is_taken(entry.assignment, one) && !is_groundless) {
                    longer.push_back({assignment, scorer_.score(assignment)});
                }
            }
            keep_best(longer);
        }
        beam_ = std::move(longer);
    }

    void note_ties() {
        beam_ = leaders(beam_);
        for (const auto& [pin, candidates] : open_) {
            std::vector<SignalBit> nets = nets_of(beam_, pin);
            if (nets.size() > std::max<std::size_t>(choices_[pin].tied.size(), 1)) {
                choices_[pin].tied = std::move(nets);
            }
        }
    }

    PinChoices choices() {
        note_ties();
        for (auto& [pin, choice] : choices_) {
            const Candidate* const one = best(pin);
            if (one == nullptr) {
                choice.passed_over = nets_of(leaders(ranked_by_name(best(), pin)), pin);
            } else if (!choice.tied.empty() && one->passing && !one->has_own_name &&
                       !scorer_.traffic_first && uses_own_names(best())) {
                // A command line that names every other pin is complete as it is.
                choice.passed_over = std::exchange(choice.tied, {});
            } else {
                choice.bits = one->bits;
            }
        }
        return choices_;
    }

    Candidate unnamed(Pin pin, PinSignal signal, Source source) {
        names_.push_back(read_signal_name(signals_.table.path(*signal.bit.signal)));
        Candidate one{pin, &names_.back(), {signal.bit}};
        one.source = source;
        one.inverted = signal.inverted;
        if (source != Source::given && query_.optional.count(pin) > 0) {
            one.passing = query_.optional.at(pin);
        }
        return one;
    }

    const PinQuery& query_;
    const CaptureSignals& signals_;
    TrafficEvidence& traffic_;
    PinScorer scorer_;
    CandidatesByPin open_;
    std::deque<SignalName> names_; ///< Of the signals that are candidates whatever they are called.
    std::deque<Candidate> given_;
    Beam beam_{Scored{}}; ///< The best first.
    PinChoices choices_;
};

} // namespace

PinChoices find_pins(const PinQuery& query, const CaptureSignals& signals) {
    TrafficEvidence traffic{signals.previewer, brief_preview};
    return PinSearch{query, signals, traffic, false}.find();
}

PinChoices guess_pins(const PinQuery& query, const CaptureSignals& signals,
                      TrafficEvidence& traffic) {
    return PinSearch{query, signals, traffic, true}.guess();
}

BusFit fit_by_names(const PinQuery& query, const CaptureSignals& signals) {
    TrafficEvidence unread{signals.previewer, 0};
    return PinSearch{query, signals, unread, false}.fit();
}

} // namespace lcdsim::detail::capture
