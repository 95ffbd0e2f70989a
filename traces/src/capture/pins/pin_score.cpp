#include "capture/pins/pin_score.hpp"

#include "text/text.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace lcdsim::detail::capture {
namespace {

/// All that the score is made of. A pin without a signal adds nothing.
namespace weight {
constexpr double shown = 2000; // By the traffic, where that goes first: a label may be misplaced.
constexpr double doubt = 1000; // The traffic lifts most of one, so a sure name still goes first.
constexpr double named = 400;  // Any name is better than no signal.
constexpr double asked = 200;  // The user named the signal, or its scope.
constexpr double clue = close_call; // Tells one bus from another.
constexpr double habit = 4;         // What one way of naming suggests.
constexpr double hint = pin_margin; // Tells one name of a pin from another.
} // namespace weight

constexpr double when(bool holds, double points) { return holds ? points : 0; }

bool is_in_asked_scope(const SignalName& name, std::string_view scope) {
    if (scope.empty()) {
        return false;
    }
    std::string wanted = '.' + lower_case(scope) + '.';
    std::replace_if(wanted.begin(), wanted.end(), ends_scope, '.');
    const bool may_be_prefix = std::none_of(scope.begin(), scope.end(), ends_scope);
    return ('.' + lower_case(name.scope) + '.').find(wanted) != std::string::npos ||
           (may_be_prefix && !name.prefix.empty() &&
            name.prefix == read_signal_name(std::string{scope} + "_cs").prefix);
}

int count_enclosing(std::string_view scope, const std::set<std::string_view>& scopes) {
    int count = 0;
    while (!scope.empty()) {
        const std::size_t point = scope.rfind('.');
        scope = scope.substr(0, point == std::string_view::npos ? 0 : point);
        count += scopes.count(scope) > 0 ? 1 : 0;
    }
    return count;
}

double own_points(const Candidate& one, Bus bus) {
    const SignalName& name = *one.name;
    double points = weight::named - when(one.fit == Fit::weak, weight::clue);
    points -= when(scope_belongs_to(name.scope, Owner::other_device), weight::clue);
    if (name.owner == Owner::display) { // A bus is shared, but "lcd_cs" and "lcd_rst" are not.
        points += one.passing ? weight::clue : weight::clue * 3 / 4;
    } else if (name.owner == Owner::bus) {
        points += names_i2c(name.prefix) == (bus == Bus::i2c) ? weight::hint : -weight::clue;
    } else if (name.owner == Owner::unknown) {
        points -= weight::habit;
    }
    // Beside "cs_n_o", a plain "cs" is its active-high source.
    points += when(name.marked_low, 2 * weight::habit) - weight::hint * name.extras;
    return points + when(one.fit == Fit::preferred, weight::hint) +
           when(one.in_display_scope, weight::hint);
}

std::vector<Candidate> with_points(std::vector<Candidate> candidates, const PinQuery& query,
                                   std::optional<Level> passing) {
    std::set<std::string_view> scopes;
    std::set<std::string_view> weak_scopes;
    for (const Candidate& one : candidates) {
        (one.fit == Fit::weak ? weak_scopes : scopes).insert(one.name->scope);
    }
    for (Candidate& one : candidates) {
        one.passing = passing;
        one.in_display_scope = scope_belongs_to(one.name->scope, Owner::display);
        one.has_rivals = candidates.size() > 1;
        // A port and its wire are one net, and the outermost is the nearest to the chip.
        one.depth = count_enclosing(one.name->scope, one.fit == Fit::weak ? weak_scopes : scopes);
        one.points = own_points(one, query.bus) - weight::clue * one.depth +
                     when(is_in_asked_scope(*one.name, query.scope), weight::asked);
    }
    return candidates;
}

/// An inner scope with all the needed pins, A0 among them, is a display's driver. The wires outside
/// that have the words of its ports are likelier than others.
void credit_ports_of_drivers(CandidatesByPin& needed) {
    std::map<std::string_view, std::set<Pin>> pins_in_scope;
    for (const auto& [pin, candidates] : needed) {
        for (const Candidate& one : candidates) {
            if (pin != Pin::a0 || one.depth > 0) {
                pins_in_scope[one.name->scope].insert(pin);
            }
        }
    }
    for (auto& [pin, candidates] : needed) {
        std::set<std::string_view> ports;
        for (const Candidate& one : candidates) {
            const std::set<Pin>& pins = pins_in_scope[one.name->scope];
            if (pins.size() == needed.size() && pins.count(Pin::a0) > 0) {
                ports.insert(one.name->word);
            }
        }
        for (Candidate& one : candidates) {
            one.points += when(ports.count(one.name->word) > 0, 2 * weight::habit);
        }
    }
}

/// Nearly every design has a reset of its own, which is active high unless it says otherwise.
bool is_bare_reset(const Candidate& one) {
    return one.pin == Pin::rst && one.name->owner == Owner::nobody && one.name->word != "res";
}

/// To have no prefix is something in common only within one scope.
bool share_prefix(const SignalName& a, const SignalName& b) {
    return a.prefix == b.prefix && (a.scope == b.scope || !a.prefix.empty());
}

/// The mean of what it has in common with each other pin that carries the words.
double likeness(const Assignment& assignment, const Candidate& one) {
    double points = 0;
    int others = 0;
    for (const Candidate* other : assignment) {
        if (other != &one && !other->passing && other->source != Source::traffic) {
            points += when(one.name->scope == other->name->scope, weight::clue / 2) +
                      when(share_prefix(*one.name, *other->name), weight::clue / 2 + weight::habit);
            ++others;
        }
    }
    return points / std::max(others, 1);
}

/// From the nearest pin that carries the words: 0 with its scope and prefix, 1 if near, 2 if far.
int distance(const Assignment& assignment, const Candidate& one) {
    const SignalName& name = *one.name;
    const bool is_unclaimed = name.owner == Owner::nobody || name.owner == Owner::bus;
    int nearest = 2;
    bool beside_a_display = false;
    for (const Candidate* other : assignment) {
        if (other != &one && !other->passing) { // Two doubtful pins cannot vouch for each other.
            const bool same_scope = name.scope == other->name->scope;
            const bool same_prefix = share_prefix(name, *other->name);
            const bool is_near =
                same_prefix || (is_unclaimed && (same_scope || one.in_display_scope));
            nearest = std::min(nearest, same_scope && same_prefix ? 0 : is_near ? 1 : 2);
            beside_a_display = beside_a_display || other->name->owner == Owner::display;
        }
    }
    return name.owner == Owner::display && (nearest < 2 || !beside_a_display) ? 0 : nearest;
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

const Candidate* candidate_for(const Assignment& assignment, Pin pin) {
    const auto found = std::find_if(assignment.begin(), assignment.end(),
                                    [&](const Candidate* any) { return any->pin == pin; });
    return found == assignment.end() ? nullptr : *found;
}

bool uses_own_names(const Assignment& assignment) {
    return std::all_of(assignment.begin(), assignment.end(), [](const Candidate* any) {
        return any->passing || any->source != Source::name || any->has_own_name;
    });
}

CandidatesByPin named_candidates(const PinQuery& query, const PinNames& names) {
    CandidatesByPin open;
    for (const Pin pin : needed_pins(query.bus)) {
        if (query.known.count(pin) == 0) {
            open[pin] = with_points(names.of(pin, query.bus), query, std::nullopt);
        }
    }
    credit_ports_of_drivers(open);
    for (const auto& [pin, passing] : query.optional) {
        open[pin] = with_points(names.of(pin, query.bus), query, passing);
    }
    return open;
}

double PinScorer::name_score(const Assignment& assignment) const {
    const bool own_names = uses_own_names(assignment);
    // A pin that the user settled speaks for its bus.
    double points = (weight::named + weight::asked) * static_cast<double>(query.known.size());
    for (const Candidate* one : assignment) {
        const Trust trusted = trust(assignment, *one);
        points -= when(trusted != Trust::sure, weight::doubt) +
                  when(trusted == Trust::none, weight::doubt);
        if (one->source != Source::traffic) {
            points += one->points + likeness(assignment, *one);
        }
        if (own_names && one->has_own_name) {
            points += 3 * weight::habit +
                      when(one->name->leaf == lower_case(one->name->leaf), weight::hint);
        }
    }
    return points;
}

double PinScorer::score(const Assignment& assignment) const {
    double points = name_score(assignment);
    for (const Candidate* one : assignment) {
        points += gating_score(assignment, *one);
    }
    return traffic_first ? points + traffic_score(assignment) : points;
}

double PinScorer::traffic_score(const Assignment& assignment) const {
    double points = 0;
    int sound_lines = 0; // Of the select and the data.
    for (const Candidate* one : assignment) {
        const Evidence seen = evidence(assignment, *one);
        if (seen.count == 0) {
            points -= when(one->source == Source::traffic, weight::doubt);
            continue;
        }
        sound_lines += (one->pin == Pin::cs || one->pin == Pin::sda) && !seen.odd_timing ? 1 : 0;
        // What fits only as a mistake needs four times the evidence. Any slow line has an edge or
        // two that fit A0, so there a lead of so few says little.
        const int oddities = (seen.odd_level ? 1 : 0) + (seen.odd_timing ? 1 : 0);
        const double doublings = std::log2(seen.count + (one->pin == Pin::a0 ? 2 : 0));
        points += traffic.pace(line_of(one)).is_periodic // A bus pauses; a system clock does not.
                      ? -weight::doubt
                      : weight::shown + weight::hint * (doublings - 2 * oddities);
    }
    // Chance gives no select that frames whole words of data, so both may keep an even pace.
    const auto is_periodic = [&](Pin pin) {
        return traffic.pace(line_of(candidate_for(assignment, pin))).is_periodic;
    };
    return points + when(sound_lines == 2 && (is_periodic(Pin::scl) || is_periodic(Pin::cs)),
                         weight::shown + weight::doubt);
}

// A weak word is one doubt, and so is each step of distance. The traffic can lift only one.
PinScorer::Trust PinScorer::trust(const Assignment& assignment, const Candidate& one) const {
    if (one.source != Source::name) {
        return Trust::sure;
    }
    const SignalName& name = *one.name;
    const int doubts = (one.fit == Fit::weak ? 1 : 0) + distance(assignment, one);
    if (!one.passing) {
        return one.fit == Fit::weak && doubts > 1 ? Trust::none : Trust::sure;
    }
    const Candidate* const clock = candidate_for(assignment, latching_pin(query.bus));
    if (one.pin == Pin::cs && query.bus == Bus::i2c) { // Most selects there are another bus's.
        const bool is_pad =
            (one.has_own_name || lower_case(name.leaf) == "csb") && !names.has_spi(clock);
        if (doubts > 0 || !(one.names_display() || is_pad)) {
            return Trust::none;
        }
        return one.names_display() ? Trust::sure : Trust::if_strapped;
    }
    const bool may_be_designs = is_bare_reset(one) && names.has_system_clock(name.scope, clock);
    const bool own_names = uses_own_names(assignment);
    if (one.has_own_name && (own_names || doubts == 0)) { // Whoever uses these names means them.
        return doubts > 0 || may_be_designs ? Trust::unless_it_blocks : Trust::sure;
    }
    if (doubts == 0 && !may_be_designs) {
        return own_names && is_bare_reset(one) && !name.marked_low ? Trust::unless_it_blocks
                                                                   : Trust::sure;
    }
    return doubts <= 1 ? Trust::if_it_fits : Trust::none;
}

double PinScorer::gating_score(const Assignment& assignment, const Candidate& one) const {
    const auto seen = [&] {
        return traffic.gating(line_of(candidate_for(assignment, latching_pin(query.bus))),
                              line_of(&one), one.passing.value_or(Level::high));
    };
    const auto edges = [&] { return traffic.pace(line_of(&one)).edges; };
    const auto fits = [&] { // A design's own reset begins asserted, or is too short for a chip.
        return seen().seldom_blocks() &&
               (one.pin == Pin::rst ? seen().longest_pulse >= std::chrono::microseconds{1}
                                    : one.pin != Pin::cs || edges() > 0);
    };
    constexpr double lifted = weight::doubt - weight::asked;
    switch (trust(assignment, one)) {
    case Trust::sure: // It may be the active-high source of a "cs_n", or the design's own reset.
        if (one.passing && one.has_rivals && one.has_own_name && uses_own_names(assignment)) {
            return -when(seen().mostly_blocks(), weight::clue);
        }
        return -when(one.has_rivals && is_bare_reset(one) && !fits(), weight::clue / 2);
    case Trust::unless_it_blocks: return when(!seen().mostly_blocks(), lifted);
    case Trust::if_strapped: return when(edges() <= 1 || seen().seldom_blocks(), lifted);
    case Trust::if_it_fits: { // A fitting "lcd_ce" goes before "spi_cs", but not before "lcd_cs".
        const bool is_displays =
            one.name->owner == Owner::display && distance(assignment, one) == 0;
        return when(fits(), is_displays ? weight::doubt + weight::clue * 3 / 4 : lifted);
    }
    default: return 0;
    }
}

Evidence PinScorer::evidence(const Assignment& assignment, const Candidate& one) const {
    const Candidate* const select = candidate_for(assignment, Pin::cs);
    SpiFraming framing{line_of(candidate_for(assignment, Pin::scl)), line_of(select),
                       query.word_bits};
    const Line line = line_of(&one);
    if (framing.clock == 0 || line == 0) {
        return {};
    }
    if (one.pin == Pin::scl) { // It is shown by what it clocks.
        const auto is_shown = [&](const Candidate* other) {
            return (other->pin == Pin::cs || other->pin == Pin::sda) &&
                   evidence(assignment, *other).count > 0;
        };
        return {std::any_of(assignment.begin(), assignment.end(), is_shown) ? 1 : 0};
    }
    if (one.pin == Pin::rst) {
        return traffic.as_reset(framing.clock, line);
    }
    if (query.bus == Bus::i2c) {
        return one.pin == Pin::sda ? traffic.as_i2c_data(framing.clock, line) : Evidence{};
    }
    const Evidence frames = framing.select == 0
                                ? Evidence{}
                                : traffic.as_select(framing.clock, framing.select, query.word_bits);
    framing.inverted = frames.odd_level ? framing.select : 0;
    if (frames.count == 0 && select != nullptr && select->source != Source::given) {
        framing.select = 0; // It may be stuck, which the replay must show.
    }
    switch (one.pin) {
    case Pin::cs: return frames;
    case Pin::sda: return traffic.as_spi_data(framing, line);
    case Pin::a0: return traffic.as_a0(framing, line);
    default: return {};
    }
}

Line PinScorer::line_of(const Candidate* one) const {
    return one == nullptr ? 0 : traffic.line_of(one->signal());
}

} // namespace lcdsim::detail::capture
