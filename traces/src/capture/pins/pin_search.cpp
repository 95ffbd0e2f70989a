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
constexpr std::size_t most_clocks = 8;     // Of the busiest signals, where the traffic goes first.
constexpr std::size_t most_rivals = 16;    // Sets of signals with close names.

using Beam = std::vector<Scored>;

void keep_best(Beam& beam) {
    std::stable_sort(beam.begin(), beam.end(),
                     [](const Scored& a, const Scored& b) { return a.score > b.score; });
    beam.resize(std::min(beam.size(), beam_width));
}

/// Those whose score is less than `margin` below the best.
Beam within(double margin, Beam beam) {
    keep_best(beam);
    while (!beam.empty() && beam.back().score <= beam.front().score - margin) {
        beam.pop_back();
    }
    return beam;
}

/// The different nets that the pin has, in the order of the beam.
std::vector<SignalBit> nets_of(const Beam& beam, Pin pin) {
    std::vector<SignalBit> nets;
    for (const Scored& entry : beam) {
        const Candidate* const one = candidate_for(entry.assignment, pin);
        if (one != nullptr && std::none_of(nets.begin(), nets.end(), [&](SignalBit net) {
                return net.is_same_net(one->bits.front());
            })) {
            nets.push_back(one->bits.front());
        }
    }
    return nets;
}

/// Two names may be one net, as constant wires are in a simulator. One name is never two pins.
bool is_taken(const Assignment& assignment, const Candidate& one) {
    return std::any_of(assignment.begin(), assignment.end(), [&](const Candidate* other) {
        return other->bits.front().is_same_net(one.bits.front()) &&
               (other->name == one.name || other->source == Candidate::Source::traffic ||
                one.source == Candidate::Source::traffic);
    });
}

Assignment with(Assignment assignment, const Candidate& one) {
    assignment.push_back(&one);
    return assignment;
}

class PinSearch {
public:
    PinSearch(const PinQuery& query, const CaptureSignals& signals, const SignalSearch& search,
              TrafficEvidence& traffic)
        : query_{query}, signals_{signals}, search_{search}, traffic_{traffic},
          scorer_{signals.names, traffic, query.bus, query.word_bits, query.traffic_first} {
        for (const auto& [pin, signal] : query.known) {
            if (signal && (pin == Pin::d0 || (Pins::mask(pin) & Pins::data_mask) == 0)) {
                given_.push_back(unnamed(pin, *signal, Candidate::Source::given));
                beam_.front().assignment.push_back(&given_.back());
            }
        }
        const auto open = [&](Pin pin, std::optional<Level> passing) {
            if (query.known.count(pin) == 0) {
                open_[pin] =
                    named_candidates(signals.names, pin, query.bus, passing, search.scope());
            }
        };
        for (const Pin pin : needed_pins(query.bus)) {
            open(pin, std::nullopt);
        }
        credit_ports_of_drivers(open_);
        for (const auto& [pin, passing] : query.optional) {
            open(pin, passing);
        }
        if (query.known.count(Pin::cs) == 0 && !query.traffic_first &&
            (query.bus == Bus::spi4 || query.bus == Bus::spi3)) {
            selects_ =
                named_candidates(signals.names, Pin::cs, query.bus, Level::low, search.scope());
        }
    }

    FoundPins finish() && {
        query_.traffic_first ? search_by_traffic() : search_by_names();
        note_ties();
        const Assignment& best = beam_.front().assignment;
        for (const auto& [pin, candidates] : open_) {
            PinChoice& choice = choices_[pin];
            const Candidate* const one = candidate_for(best, pin);
            if (one == nullptr) {
                choice.passed_over = nets_of(within(pin_margin, ranked_by_name(pin)), pin);
            } else if (!choice.tied.empty() && one->passing && !one->has_own_name &&
                       !query_.traffic_first && uses_own_names(best)) {
                // A command line that names every other pin is complete as it is.
                choice.passed_over = std::exchange(choice.tied, {});
            } else {
                choice.bits = one->bits;
            }
        }
        for (const Candidate* one : query_.traffic_first ? best : Assignment{}) {
            choices_[one->pin].evidence = scorer_.evidence(best, *one);
        }
        const std::vector<Pin> needed = needed_pins(query_.bus);
        const auto is_there = [&](Pin pin) {
            return query_.known.count(pin) > 0 || candidate_for(best, pin) != nullptr;
        };
        const auto is_family = [&](const Candidate* one) { return is_same_family(*one, *best[0]); };
        return {std::move(choices_),
                std::all_of(needed.begin(), needed.end(), is_there),
                claim(best),
                std::all_of(best.begin(), best.end(), is_family),
                !best.empty() && !best[0]->name->prefix.empty(),
                uses_own_names(best),
                scorer_.name_score(best),
                signals_with_select(best)};
    }

private:
    /// The pins that carry the words come first. Another device's select must not draw them away.
    void search_by_names() {
        for (const Pin pin : needed_pins(query_.bus)) {
            extend(pin);
        }
        let_traffic_settle_close_calls();
        note_ties();
        for (const Scored& entry : beam_) {
            if (const Candidate* clock =
                    candidate_for(entry.assignment, latching_pin(query_.bus))) {
                traffic_.watch(clock->signal());
            }
        }
        watch_named(query_.optional);
        for (const auto& [pin, passing] : query_.optional) {
            extend(pin);
        }
    }

    /// The best names yield to close ones only if their own signals disagree, and those agree.
    void let_traffic_settle_close_calls() {
        const Scored first = beam_.front();
        const Bus bus = query_.bus;
        const auto is_close = [&](const Scored& any) { return may_replace(any, first, true); };
        Beam close;
        std::set<BusSignals> rivals;
        for (const Scored& entry : beam_) {
            if (is_close(entry)) {
                close.push_back(entry);
                rivals.insert(bus_signals(entry.assignment, bus));
            }
        }
        const Beam tied = within(pin_margin, beam_);
        if (rivals.size() < 2 || rivals.size() > most_rivals ||
            !std::all_of(tied.begin(), tied.end(), is_close)) {
            return;
        }
        // It asks no more than it must, since lines that seldom move are read to the file's end.
        Beam agreeing;
        for (const Scored& entry : close) {
            if (!agreeing.empty() && entry.score <= agreeing.front().score - pin_margin) {
                break;
            }
            const Agreement seen =
                signals_.agreement(signals_with_select(entry.assignment), bus, query_.word_bits);
            if (seen == Agreement::unproven && nets_of(tied, Pin::a0).size() > 1) {
                return; // An A0 at rest may still be the one.
            }
            if (seen >= Agreement::unproven &&
                may_replace(entry, first, seen == Agreement::confirmed && bus != Bus::i2c)) {
                agreeing.push_back(entry);
            }
        }
        if (!agreeing.empty()) {
            beam_ = std::move(agreeing);
        }
    }

    [[nodiscard]] Claim claim(const Assignment& assignment) const {
        const Candidate* const clock = candidate_for(assignment, latching_pin(query_.bus));
        if (query_.known.count(latching_pin(query_.bus)) > 0) {
            return Claim::given;
        }
        if (clock == nullptr || scope_belongs_to(clock->name->scope, Owner::other_device)) {
            return Claim::none;
        }
        return clock->name->owner == Owner::display ? Claim::display
               : clock->fit == Fit::weak            ? Claim::weak
                                                    : Claim::usual;
    }

    /// With the select that the names would give it, if they leave no doubt.
    [[nodiscard]] BusSignals signals_with_select(const Assignment& assignment) const {
        Scored best{assignment, scorer_.name_score(assignment)};
        for (const Candidate& select : selects_) {
            const Assignment longer = with(assignment, select);
            if (const double score = scorer_.name_score(longer); score > best.score) {
                best = {longer, score};
            }
        }
        return bus_signals(best.assignment, query_.bus);
    }

    /// In this order, since the evidence for each pin rests on those before it.
    void search_by_traffic() {
        for (const Candidate& given : given_) {
            traffic_.watch(given.signal());
        }
        watch_named(open_);
        for (const SignalBit bit : search_.channels(max_preview_lines)) {
            traffic_.watch({bit});
        }
        const std::vector<PinSignal> moving = traffic_.busiest();
        for (const Pin pin : {Pin::scl, Pin::cs, Pin::sda, Pin::a0, Pin::rst}) {
            const std::size_t most = pin == Pin::scl ? most_clocks : moving.size();
            for (std::size_t n = 0; n < std::min(most, moving.size()) && open_.count(pin) > 0;
                 ++n) {
                open_[pin].push_back(unnamed(pin, moving[n], Candidate::Source::traffic));
            }
            extend(pin);
        }
    }

    /// Gives each of the pins an equal share of the preview, for its likeliest names.
    template <typename ByPin>
    void watch_named(const ByPin& pins) {
        const std::size_t share = max_preview_lines / (2 * std::max<std::size_t>(pins.size(), 1));
        for (const auto& entry : pins) {
            const std::vector<SignalBit> nets = nets_of(ranked_by_name(entry.first), entry.first);
            for (std::size_t n = 0; n < std::min(share, nets.size()); ++n) {
                traffic_.watch({nets[n]});
            }
        }
    }

    /// The best assignment, with each named candidate for a pin that it lacks.
    [[nodiscard]] Beam ranked_by_name(Pin pin) {
        Beam ranked;
        const Assignment& best = beam_.front().assignment;
        if (const auto open = open_.find(pin); open != open_.end()) {
            for (const Candidate& one : open->second) {
                if (one.source == Candidate::Source::name && !is_taken(best, one)) {
                    ranked.push_back({with(best, one), scorer_.name_score(with(best, one))});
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
                Assignment assignment = with(entry.assignment, one);
                const bool is_groundless = one.source == Candidate::Source::traffic &&
                                           pin != Pin::scl &&
                                           scorer_.evidence(assignment, one).count == 0;
                if (!is_taken(entry.assignment, one) && !is_groundless) {
                    const double score = scorer_.score(assignment);
                    longer.push_back({std::move(assignment), score});
                }
            }
            keep_best(longer);
        }
        beam_ = std::move(longer);
    }

    void note_ties() {
        beam_ = within(pin_margin, beam_);
        for (const auto& [pin, candidates] : open_) {
            std::vector<SignalBit> nets = nets_of(beam_, pin);
            if (nets.size() > std::max<std::size_t>(choices_[pin].tied.size(), 1)) {
                choices_[pin].tied = std::move(nets);
            }
        }
    }

    Candidate unnamed(Pin pin, PinSignal signal, Candidate::Source source) {
        names_.push_back(read_signal_name(search_.table().path(*signal.bit.signal)));
        Candidate one{{&names_.back(), {signal.bit}}, pin, source, signal.inverted};
        if (const auto found = query_.optional.find(pin);
            found != query_.optional.end() && source != Candidate::Source::given) {
            one.passing = found->second;
        }
        return one;
    }

    const PinQuery& query_;
    const CaptureSignals& signals_;
    const SignalSearch& search_;
    TrafficEvidence& traffic_;
    PinScorer scorer_;
    std::deque<SignalName> names_; ///< Of the signals that are candidates whatever they are called.
    std::deque<Candidate> given_;
    std::map<Pin, std::vector<Candidate>> open_;
    std::vector<Candidate> selects_; ///< Witnesses to an SPI bus, even if no select is asked for.
    Beam beam_{Scored{}};
    std::map<Pin, PinChoice> choices_;
};

} // namespace

Agreement CaptureSignals::agreement(const BusSignals& signals, Bus bus, int word_bits) const {
    constexpr std::size_t most_signals = 20'000; // Each look reads the whole header again.
    const auto [entry, is_new] =
        agreements.try_emplace({signals, bus, word_bits}, Agreement::unproven);
    if (is_new && table.signals().size() <= most_signals) {
        entry->second = agreement_of(signals, bus, word_bits, previewer);
    }
    return entry->second;
}

FoundPins find_pins(const PinQuery& query, const CaptureSignals& signals,
                    const SignalSearch& search, TrafficEvidence& traffic) {
    return PinSearch{query, signals, search, traffic}.finish();
}

} // namespace lcdsim::detail::capture
