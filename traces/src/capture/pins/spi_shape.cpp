// The select frames whole words, the data moves inside them, and A0 moves between them.
#include "capture/pins/traffic_shapes.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace lcdsim::detail::capture {
namespace {

constexpr std::size_t most_word_bits = 9;

struct Select {
    std::size_t probe = 0;
    bool active_level = false;
};

/// Those of `probes` whose score is positive and not under the highest divided by `margin`.
template <typename Score>
ProbeList leaders(const ProbeList& probes, std::size_t margin, Score score) {
    std::array<std::size_t, max_probes> scores{};
    for (const std::size_t probe : probes) {
        scores[probe] = score(probe);
    }
    const std::size_t highest = *std::max_element(scores.begin(), scores.end());
    ProbeList best;
    std::copy_if(probes.begin(), probes.end(), std::back_inserter(best), [&](std::size_t probe) {
        return scores[probe] > 0 && scores[probe] * margin >= highest;
    });
    return best;
}

/// 0 unless it is active for nearly all clocks, which come in whole words. A higher one is better.
std::size_t select_score(const Moments& moments, std::size_t clock, Select select, SpiShape shape) {
    const std::size_t word_bits = shape.word_bits;
    std::size_t inside = 0;
    std::size_t outside = 0;
    std::size_t outside_in_a_row = 0;
    std::size_t whole = 0;
    std::size_t broken = 0;
    std::optional<std::size_t> since_selected;
    const auto end_frame = [&] {
        if (since_selected > 0U) {
            ++(*since_selected % word_bits == 0 ? whole : broken);
        }
    };
    for (const Moment& moment : moments) {
        const bool is_active = moment.is_high(select.probe) == select.active_level;
        if (is_active && moment.moved(select.probe)) {
            end_frame();
            since_selected = 0;
            outside_in_a_row = 0;
        }
        if (moment.rose(clock)) {
            const bool counts = is_active || moment.moved(select.probe);
            ++(counts ? inside : outside);
            since_selected = since_selected ? std::optional{*since_selected + 1} : std::nullopt;
            if (!counts && ++outside_in_a_row >= word_bits) {
                return 0;
            }
        }
    }
    if (!moments.empty() && moments.back().is_high(select.probe) != select.active_level) {
        end_frame();
    } else if (whole + broken == 0 && since_selected >= word_bits) {
        whole = 1; // It is selected once, and for good.
    }
    constexpr std::size_t more_than_a_reset = 3;
    const bool frames_words = whole > broken && inside >= 3 * outside &&
                              (!select.active_level || whole >= more_than_a_reset);
    const bool frames_all = whole + broken >= more_than_a_reset && inside >= 50 * outside;
    return frames_words || (frames_all && shape.may_be_misframed) ? inside + whole : 0;
}

/// How one probe moves against the words.
struct Activity {
    std::array<std::size_t, most_word_bits> changes_before_bit{};
    std::array<std::size_t, 4> edges_in_phase{}; ///< Inside words; see clock_phase().
    bool begins_high = false;

    [[nodiscard]] std::size_t changes() const {
        std::size_t sum = 0;
        for (const std::size_t count : changes_before_bit) {
            sum += count;
        }
        return sum;
    }

    /// Data keeps to one part of the clock's cycle, which a signal from elsewhere does not. If it
    /// is badly sampled, all that can be asked is that it avoids one of the clock's levels.
    [[nodiscard]] std::size_t data_score(bool well_sampled) const {
        const auto [fall, low, rise, high] = edges_in_phase;
        const std::size_t edges = fall + low + rise + high;
        const std::size_t kept =
            well_sampled ? std::max(fall, rise) + std::max(low, high) : edges - std::min(low, high);
        const std::size_t in_words = changes() - changes_before_bit[0];
        return kept * 5 >= edges * 4 && edges <= 2 * in_words ? in_words : 0;
    }

    /// A0 keeps to one place in the word, which is its start unless that is the fault.
    [[nodiscard]] std::size_t a0_score() const {
        const std::size_t most =
            *std::max_element(changes_before_bit.begin(), changes_before_bit.end());
        return most * 10 >= changes() * 9 && (most == changes_before_bit[0] || most > 1) ? most : 0;
    }
};

/// 0 to 3 as the clock falls, is low, rises and is high.
std::size_t clock_phase(const Moment& moment, std::size_t clock) {
    return (moment.is_high(clock) ? 2U : 0U) + (moment.moved(clock) ? 0U : 1U);
}

using Activities = std::array<Activity, max_probes>;

Activities watch_words(const Moments& moments, std::size_t clock, std::optional<Select> select,
                       const ProbeList& probes, std::size_t word_bits) {
    Activities activities{};
    std::optional<std::uint32_t> latched;
    std::size_t bit = 0;
    for (const Moment& moment : moments) {
        const bool reselects = select && moment.moved(select->probe);
        const bool selected =
            !select || reselects || moment.is_high(select->probe) == select->active_level;
        const bool latches = selected && moment.rose(clock);
        for (const std::size_t probe : probes) {
            Activity& activity = activities[probe];
            if (bit > 0 && moment.moved(probe)) {
                ++activity.edges_in_phase[clock_phase(moment, clock)];
            }
            if (latches && !latched) {
                activity.begins_high = moment.was_high(probe);
            } else if (latches && moment.was_high(probe) != ((*latched >> probe & 1U) != 0)) {
                ++activity.changes_before_bit[bit];
            }
        }
        if (latches) {
            latched = moment.high ^ moment.edges;
            bit = (bit + 1) % word_bits;
        }
        if (reselects && moment.is_high(select->probe) != select->active_level) {
            bit = 0;
        }
    }
    return activities;
}

/// An inverted select is found too, so that the replay shows it to be.
std::optional<Select> add_select(const Moments& moments, Roles& roles, const ProbeList& spare,
                                 SpiShape shape) {
    if (roles.count(Pin::cs) > 0) {
        return roles[Pin::cs].empty() ? std::nullopt
                                      : std::optional{Select{roles[Pin::cs].front()}};
    }
    for (const bool level : {false, true}) {
        const ProbeList best = leaders(without_roles(spare, roles), 1, [&](std::size_t probe) {
            return select_score(moments, roles[Pin::scl].front(), {probe, level}, shape);
        });
        if (!best.empty()) {
            roles[Pin::cs] = best;
            return Select{best.front(), level};
        }
    }
    return std::nullopt;
}

void add_data_and_a0(const Activities& activities, Roles& roles, const ProbeList& spare,
                     SpiShape shape) {
    const auto add = [&](Pin pin, const ProbeList& best) {
        if (!best.empty()) {
            roles.try_emplace(pin, best);
        }
    };
    for (const bool well_sampled : {true, false}) {
        add(Pin::sda, leaders(without_roles(spare, roles), 2, [&](std::size_t probe) {
                return activities[probe].data_score(well_sampled);
            }));
    }
    if (shape.has_a0) {
        const ProbeList best = leaders(without_roles(spare, roles), 4, [&](std::size_t probe) {
            return activities[probe].a0_score();
        });
        // The first word is a command.
        add(Pin::a0, leaders(best, 1, [&](std::size_t probe) {
                return activities[probe].begins_high ? 1U : 2U;
            }));
    }
}

} // namespace

Roles find_spi_roles(const Moments& moments, const Roles& known, const ProbeList& spare,
                     SpiShape shape) {
    constexpr std::size_t most_clocks = 4;
    const ProbeList moving = busiest(moments, spare, max_probes);
    const ProbeList clocks =
        known.count(Pin::scl) > 0 ? known.at(Pin::scl) : busiest(moments, moving, most_clocks);
    std::optional<Roles> first_partial;
    for (const bool with_select : {true, false}) {
        for (const std::size_t clock : clocks) {
            Roles roles = known;
            roles[Pin::scl] = {clock};
            const auto select =
                with_select ? add_select(moments, roles, moving, shape) : std::nullopt;
            if (with_select && !select) {
                continue;
            }
            add_data_and_a0(watch_words(moments, clock, select, moving, shape.word_bits), roles,
                            moving, shape);
            if (roles.count(Pin::sda) > 0 && (!shape.has_a0 || roles.count(Pin::a0) > 0)) {
                return roles;
            }
            if (roles.count(Pin::sda) > 0 && !first_partial) {
                first_partial = roles;
            }
        }
        if (first_partial) { // A select that frames words is better evidence than all else.
            break;
        }
    }
    return first_partial.value_or(known);
}

} // namespace lcdsim::detail::capture
