// The serial clock bounces, or picks up a spike.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {
namespace {

/// The samples from one edge of the clock up to the next.
struct Phase {
    Range samples;
    Time length{};
};

std::vector<Phase> phases_of(const Samples& samples, Range selection) {
    std::vector<Phase> phases;
    std::optional<std::size_t> edge;
    for (std::size_t n = selection.first; n < selection.last; ++n) {
        if (change_at(samples, n).moved(mask_of(Pin::scl))) {
            if (edge) {
                phases.push_back({{*edge, n}, samples[n].time - samples[*edge].time});
            }
            edge = n;
        }
    }
    return phases;
}

/// The phases that are `times` shorter than most of those at the same level in the word around
/// them, the shortest first. A spike also shortens its neighbours, which are left out.
std::vector<Phase> out_of_step(const std::vector<Phase>& phases, int times) {
    constexpr std::size_t reach = 8;
    std::vector<Phase> found;
    for (std::size_t n = 0; n < phases.size(); ++n) {
        int majority = 0;
        for (std::size_t k = n < reach ? n % 2 : n - reach;
             k < std::min(n + reach + 1, phases.size()); k += 2) {
            majority += phases[k].length / times > phases[n].length ? 1 : -1;
        }
        const bool adjoins = !found.empty() && found.back().samples.last == phases[n].samples.first;
        if (majority > 0 && !adjoins) {
            found.push_back(phases[n]);
        } else if (majority > 0 && phases[n].length < found.back().length) {
            found.back() = phases[n];
        }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](Phase a, Phase b) { return a.length < b.length; });
    return found;
}

// A master may well have a ragged clock, so pulses are taken out only as far as that leaves whole
// words: those that are left over, and more only if they are mere spikes.
std::optional<Repaired> remove_stray_pulses(const Recording& recording) {
    constexpr int ragged = 2;
    constexpr int spike = 4;
    const auto word = at(word_clocks(recording.spec()));
    const int lead_out = recording.bus() == Bus::i2c ? 1 : 0; // Before a STOP or START.
    return mend_selections(recording, [=](Samples& samples, Range selection) {
        const auto clocks = at(std::max(count_clocks(samples, selection) - lead_out, 0));
        const std::size_t left_over = clocks % word;
        if (clocks < word || (left_over == 0 && selection.last < samples.size())) {
            return Mended::nothing;
        }
        const std::vector<Phase> phases = phases_of(samples, selection);
        std::vector<Phase> strays = out_of_step(phases, spike);
        if (strays.size() < left_over) {
            strays = out_of_step(phases, ragged);
            strays.resize(std::min(strays.size(), left_over));
        }
        if (strays.size() < left_over) {
            return Mended::nothing;
        }
        strays.resize(strays.size() - (strays.size() - left_over) % word);
        for (const Phase stray : strays) {
            for (std::size_t n = stray.samples.first; n < stray.samples.last; ++n) {
                invert(samples[n].pins, Pin::scl);
            }
        }
        return strays.empty()  ? Mended::nothing
               : left_over > 0 ? Mended::an_odd_shape
                               : Mended::something;
    });
}

} // namespace

Variants stray_clock(const Recording& recording) {
    if (is_parallel(recording.bus()) || !recording.has_edges()) {
        return {};
    }
    return {{{Mistake::stray_clock,
              "the clock has a pulse that is out of step with its neighbours, and the chip takes "
              "it for a bit",
              "look for ringing or crosstalk on the clock line: shorten it, slow its edges with a "
              "series resistor, and do not gate it with logic that can glitch"},
             remove_stray_pulses,
             Reach::own_shape}};
}

} // namespace lcdsim::detail::causes
