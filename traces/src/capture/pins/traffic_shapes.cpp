#include "capture/pins/traffic_shapes.hpp"

#include "capture/pins/pin_habits.hpp"

#include <algorithm>
#include <array>

namespace lcdsim::detail::capture {
namespace {

/// Whether, between most STARTs and the next START or STOP, there are whole bytes with their
/// acknowledge.
bool carries_i2c(const Moments& moments, std::size_t scl, std::size_t sda) {
    constexpr std::size_t clocks_in_byte = 9;
    std::size_t whole = 0;
    std::size_t broken = 0;
    std::size_t clocks = 0;
    bool started = false;
    for (const Moment& moment : moments) {
        clocks += moment.rose(scl) ? 1U : 0U;
        if (moment.moved(sda) && moment.is_high(scl) && !moment.moved(scl)) {
            if (started) {
                // The last clock only leads up to the START or STOP.
                ++(clocks > clocks_in_byte && clocks % clocks_in_byte == 1 ? whole : broken);
            }
            started = moment.fell(sda);
            clocks = 0;
        }
    }
    return whole > 2 * broken;
}

} // namespace

Roles find_i2c_roles(const Moments& moments, const Roles& known, const ProbeList& spare) {
    constexpr std::size_t most_tried = 8;
    const ProbeList tried = busiest(moments, spare, most_tried);
    const auto probes_for = [&](Pin pin) { return known.count(pin) > 0 ? known.at(pin) : tried; };
    Roles roles = known;
    roles.erase(Pin::scl);
    roles.erase(Pin::sda);
    const auto add = [](ProbeList& list, std::size_t probe) {
        if (std::find(list.begin(), list.end(), probe) == list.end()) {
            list.push_back(probe);
        }
    };
    for (const std::size_t scl : probes_for(Pin::scl)) {
        for (const std::size_t sda : probes_for(Pin::sda)) {
            if (scl != sda && carries_i2c(moments, scl, sda)) {
                add(roles[Pin::scl], scl);
                add(roles[Pin::sda], sda);
            }
        }
    }
    return roles;
}

ProbeList find_resets(const Moments& moments, std::size_t clock, const ProbeList& spare) {
    constexpr std::size_t most_pulses = 4;
    ProbeList resets;
    for (const std::size_t probe : spare) {
        const PinHabits habits = habits_of(moments, probe, clock);
        if (habits.seldom_blocks() && habits.early_pulses > 0 && habits.pulses <= most_pulses) {
            resets.push_back(probe);
        }
    }
    return resets;
}

ProbeList busiest(const Moments& moments, const ProbeList& probes, std::size_t most) {
    std::array<std::size_t, max_probes> edges{};
    for (const Moment& moment : moments) {
        for (const std::size_t probe : probes) {
            edges[probe] += moment.moved(probe) ? 1U : 0U;
        }
    }
    ProbeList moving;
    std::copy_if(probes.begin(), probes.end(), std::back_inserter(moving),
                 [&](std::size_t probe) { return edges[probe] > 0; });
    std::stable_sort(moving.begin(), moving.end(),
                     [&](std::size_t a, std::size_t b) { return edges[a] > edges[b]; });
    moving.resize(std::min(moving.size(), most));
    return moving;
}

ProbeList without_roles(const ProbeList& probes, const Roles& roles) {
    ProbeList rest = probes;
    for (const auto& [pin, taken] : roles) {
        for (const std::size_t probe : taken) {
            rest.erase(std::remove(rest.begin(), rest.end(), probe), rest.end());
        }
    }
    return rest;
}

} // namespace lcdsim::detail::capture
