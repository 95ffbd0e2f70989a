#include "capture/pins/pin_score.hpp"

#include "text/text.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace lcdsim::detail::capture {
namespace {

/// All that the score is made of. A pin without a signal adds nothing.
namespace weight {

// Whether a signal is taken at all.
constexpr double named = 400;     // A name is believed, even if the signal then blocks the traffic.
constexpr double doubt = -1000;   // For each reason to think that it is not the display's.
constexpr double confirmed = 800; // The traffic lifts one doubt, but a sure name still goes first.

// Which of several names.
constexpr double asked_for = 200;  // The user named it, or its scope.
constexpr double own_control = 80; // A bus is shared, but "lcd_cs" and "lcd_rst" are not.
constexpr double usual_word = 50;  // A design has many a "clk" and "data", but few an "sck".
constexpr double copy = -28;       // For each outer scope with such a signal, nearer to the chip.
constexpr double together = 20;    // For each pair of pins in one scope, and again for one prefix.
constexpr double display = 20;     // Its prefix names a display.
constexpr double elsewhere = -20;  // Its scope, prefix or traffic is another device's or bus's.
constexpr double own_name = 12;    // Pins that all have lcdsim's names were named for lcdsim.
constexpr double marked_low = 10;  // Beside "cs_n", a plain "cs" is its active-high source.
constexpr double this_bus = 8;     // Its prefix names the bus, as "spi_" does.
constexpr double serial = 4;       // Beside an SPI master, a parallel port is mostly its host's.
constexpr double hint = 4;         // For a display's scope. It comes off for "_o" or an odd prefix.
constexpr double plainest = 2;     // The word that datasheets use most; an exact spelling.

// Where the traffic goes first. Each doubling of the evidence adds pin_margin.
constexpr double shown = 2000;  // Above all names, since a label may be on the wrong wire.
constexpr double framed = 3000; // Chance may give one more pin, but no select that frames the data.
constexpr double periodic = -3000; // A bus pauses; a system clock or a PWM does not.
constexpr double needed = 100;     // A line that fits both A0 and reset is A0, which the bus needs.
constexpr double odd = -4;         // A level or a timing that fits only if it is a mistake.

} // namespace weight

constexpr int same_family = 2;

/// One for the same scope and one for the same prefix. To have no prefix counts only in one scope.
int closeness(const SignalName& a, const SignalName& b) {
    const bool same_scope = a.scope == b.scope;
    return (same_scope ? 1 : 0) +
           (a.prefix == b.prefix && (same_scope || !a.prefix.empty()) ? 1 : 0);
}

bool is_in_asked_scope(const SignalName& name, std::string_view scope) {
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

constexpr double when(bool holds, double points) { return holds ? points : 0; }

bool is_bare_reset(const Candidate& one) {
    return one.pin == Pin::rst && one.name->owner == Owner::nobody && one.name->word != "res";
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

std::vector<Candidate> named_candidates(const PinNames& names, Pin pin, std::optional<Bus> bus,
                                        std::optional<Level> passing, std::string_view scope) {
    const std::vector<NamedSignal> signals = names.of(pin, bus.value_or(Bus::spi3));
    std::map<bool, std::set<std::string_view>> scopes; // By whether the word is a weak one.
    for (const NamedSignal& signal : signals) {
        scopes[signal.fit == Fit::weak].insert(signal.name->scope);
    }
    std::vector<Candidate> candidates;
    for (const NamedSignal& signal : signals) {
        const SignalName& name = *signal.name;
        Candidate one{signal, pin, Candidate::Source::name, false, passing};
        one.in_display_scope = scope_belongs_to(name.scope, Owner::display);
        one.has_rivals = signals.size() > 1;
        const bool names_this_bus = names_i2c(name.prefix) == (bus == Bus::i2c);
        one.points = weight::named + when(signal.fit != Fit::weak, weight::usual_word) +
                     when(signal.fit == Fit::preferred, weight::plainest) +
                     when(name.marked_low, weight::marked_low) - weight::hint * name.clutter -
                     when(name.owner == Owner::unknown, weight::hint) +
                     when(name.owner == Owner::display,
                          weight::display + when(passing.has_value(), weight::own_control)) +
                     when(name.owner == Owner::bus && bus,
                          names_this_bus ? weight::this_bus : weight::elsewhere) +
                     when(one.in_display_scope, weight::hint) +
                     when(scope_belongs_to(name.scope, Owner::other_device), weight::elsewhere) +
                     weight::copy * count_enclosing(name.scope, scopes[signal.fit == Fit::weak]) +
                     when(!scope.empty() && is_in_asked_scope(name, scope), weight::asked_for);
        candidates.push_back(std::move(one));
    }
    return candidates;
}

double PinScorer::name_score(const Assignment& assignment) const {
    const bool own_names = uses_own_names(assignment);
    double points = 0;
    for (auto one = assignment.begin(); one != assignment.end(); ++one) {
        const Candidate& candidate = **one;
        if (candidate.source == Candidate::Source::traffic) {
            continue;
        }
        points += candidate.points + weight::doubt * doubts(assignment, candidate);
        if (own_names && candidate.has_own_name) {
            const std::string& leaf = candidate.name->leaf;
            points += weight::own_name + when(leaf == lower_case(leaf), weight::plainest);
        }
        for (auto other = assignment.begin(); other != one; ++other) {
            points += when((*other)->source != Candidate::Source::traffic,
                           weight::together * closeness(*candidate.name, *(*other)->name));
        }
    }
    return points;
}

double PinScorer::score(const Assignment& assignment) const {
    double points = name_score(assignment);
    for (const Candidate* one : assignment) {
        if (one->source == Candidate::Source::name && one->passing) {
            points += gating_score(assignment, *one);
        }
        const Evidence seen = traffic_first_ ? evidence(assignment, *one) : Evidence{};
        if (seen.count == 0) {
            points += when(one->source == Candidate::Source::traffic, weight::doubt);
            continue;
        }
        points += weight::shown + pin_margin * std::log2(seen.count) +
                  when(!one->passing, weight::needed) + when(seen.odd_level, weight::odd) +
                  when(seen.odd_timing, weight::odd) +
                  when(traffic_.is_periodic(line_of(one)), weight::periodic);
        if (const Candidate* const data = candidate_for(assignment, Pin::sda);
            one->pin == Pin::cs && data != nullptr) {
            points += when(evidence(assignment, *data).count > 0, weight::framed);
        }
    }
    return points;
}

double PinScorer::bus_score(const Assignment& assignment, std::size_t given) const {
    double points = static_cast<double>(given) * (weight::named + weight::asked_for);
    for (const Candidate* one : assignment) {
        const auto is_near = [&](const Candidate* other) {
            return other != one && closeness(*one->name, *other->name) > 0;
        };
        // A FIFO's "wr", far from the other pins, says no more than a weak name.
        const bool is_stray =
            assignment.size() > 1 && std::none_of(assignment.begin(), assignment.end(), is_near);
        points += one->points + when(!is_parallel(bus_), weight::serial) -
                  when(is_stray, weight::usual_word);
    }
    return points / static_cast<double>(needed_pins(bus_).size());
}

bool PinScorer::uses_own_names(const Assignment& assignment) {
    return std::all_of(assignment.begin(), assignment.end(), [](const Candidate* any) {
        return any->passing || any->source != Candidate::Source::name || any->has_own_name;
    });
}

int PinScorer::doubts(const Assignment& assignment, const Candidate& one) const {
    if (one.source != Candidate::Source::name) {
        return 0;
    }
    const SignalName& name = *one.name;
    int closest = 0;
    bool shares_prefix = false;
    bool beside_a_display = false;
    for (const Candidate* other : assignment) {
        if (other != &one && !other->passing) { // Two doubtful pins cannot vouch for each other.
            closest = std::max(closest, closeness(name, *other->name));
            shares_prefix = shares_prefix || other->name->prefix == name.prefix;
            beside_a_display = beside_a_display || other->name->owner == Owner::display;
        }
    }
    const bool in_family = closest == same_family;
    const bool is_weak = one.fit == Fit::weak;
    if (!one.passing) {
        return is_weak && !in_family ? 1 : 0;
    }
    const bool is_displays = name.owner == Owner::display && (shares_prefix || !beside_a_display);
    if (is_i2c_select(one)) { // Beside I2C, most selects are another bus's.
        const bool has_pad_name = one.has_own_name || lower_case(name.leaf) == "csb";
        return !is_weak && (is_displays || (in_family && one.in_display_scope))     ? 0
               : has_pad_name && in_family && !names_.has_spi(clock_of(assignment)) ? 1
                                                                                    : 2;
    }
    const bool own_names = uses_own_names(assignment);
    const bool is_apart = !in_family && !is_displays;
    const bool has_foreign_prefix =
        !shares_prefix && name.owner != Owner::nobody && name.owner != Owner::bus;
    const bool is_far = is_apart && (has_foreign_prefix || (closest == 0 && !one.in_display_scope));
    // Nearly every design has a reset of its own, which is active high unless it says otherwise.
    const bool may_be_designs =
        in_family && is_bare_reset(one) &&
        (has_system_clock(assignment, one) || (own_names && !one.has_own_name && !name.marked_low));
    const int count = (is_weak ? 1 : 0) + (is_apart ? 1 : 0) + (is_far || may_be_designs ? 1 : 0);
    return own_names && one.has_own_name ? std::min(count, 1) : count;
}

// The traffic is not asked about a sure name, since a pin that blocks it is the fault to be found.
double PinScorer::gating_score(const Assignment& assignment, const Candidate& one) const {
    const bool own_names = uses_own_names(assignment);
    const bool is_doubtful = doubts(assignment, one) == 1;
    if (!is_doubtful && !(own_names && one.has_own_name && one.has_rivals)) {
        return 0;
    }
    const Gating seen = traffic_.gating(line_of(candidate_for(assignment, latching_pin(bus_))),
                                        line_of(&one), one.passing.value_or(Level::high));
    if (!is_doubtful) {
        return when(seen.mostly_blocks(), weight::elsewhere);
    }
    if (is_i2c_select(one)) { // A strap moves only as the board powers up.
        return when(seen.edges <= 1 || seen.seldom_blocks(), weight::confirmed);
    }
    if (own_names && (one.has_own_name || (is_bare_reset(one) && !one.name->marked_low &&
                                           !has_system_clock(assignment, one)))) {
        return when(!seen.mostly_blocks(), weight::confirmed);
    }
    // A design's own reset begins asserted, or lasts a few cycles. No chip takes one under 1 us.
    const bool is_long = one.pin != Pin::rst || seen.longest_pulse >= std::chrono::microseconds{1};
    return when(seen.seldom_blocks() && is_long, weight::confirmed);
}

Evidence PinScorer::evidence(const Assignment& assignment, const Candidate& one) const {
    const Candidate* const select = candidate_for(assignment, Pin::cs);
    SpiFraming framing{line_of(candidate_for(assignment, Pin::scl)), line_of(select), word_bits_};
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
        return traffic_.as_reset(framing.clock, line);
    }
    if (bus_ == Bus::i2c) {
        return one.pin == Pin::sda ? traffic_.as_i2c_data(framing.clock, line) : Evidence{};
    }
    const Evidence frames = framing.select == 0
                                ? Evidence{}
                                : traffic_.as_select(framing.clock, framing.select, word_bits_);
    framing.select_is_inverted = frames.odd_level;
    if (frames.count == 0 && select != nullptr && select->source != Candidate::Source::given) {
        framing.select = 0; // It may be stuck, which the replay must show.
    }
    switch (one.pin) {
    case Pin::cs: return frames;
    case Pin::sda: return traffic_.as_spi_data(framing, line);
    case Pin::a0: return traffic_.as_a0(framing, line);
    default: return {};
    }
}

bool PinScorer::is_i2c_select(const Candidate& one) const {
    return one.pin == Pin::cs && bus_ == Bus::i2c;
}

bool PinScorer::has_system_clock(const Assignment& assignment, const Candidate& one) const {
    return names_.has_system_clock(one.name->scope, clock_of(assignment));
}

SignalBit PinScorer::clock_of(const Assignment& assignment) const {
    const Candidate* const clock = candidate_for(assignment, latching_pin(bus_));
    return clock == nullptr ? SignalBit{} : clock->bits.front();
}

Line PinScorer::line_of(const Candidate* one) const {
    return one == nullptr ? 0 : traffic_.line_of(one->signal());
}

} // namespace lcdsim::detail::capture
