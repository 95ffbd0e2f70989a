// The chip select is released before the SPI master has finished.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {
namespace {

/// The shortest time from one rising edge of the clock to the next; `never` without two.
Time shortest_period(const Samples& samples, Range range) {
    Time period = never;
    std::optional<Time> last_rise;
    for (std::size_t n = range.first; n < range.last; ++n) {
        if (clock_rises(samples, n)) {
            period = last_rise ? std::min(period, samples[n].time - *last_rise) : period;
            last_rise = samples[n].time;
        }
    }
    return period;
}

/// Keeps the chip selected while the clock runs on without a pause, for two words at most.
std::optional<Repaired> deselect_late(const Recording& recording) {
    constexpr int periods_of_a_pause = 4;
    const int bits = spi_word_bits(recording.spec());
    Time period = never;
    return mend_selections(recording, [&](Samples& samples, Range selection) {
        const Time own_period = shortest_period(samples, selection);
        period = own_period == never ? period : own_period;
        Time latest = samples[selection.last - 1].time;
        std::size_t end = selection.last;
        int late_clocks = 0;
        for (std::size_t n = end; n < samples.size() && samples[n].pins[Pin::cs] != Level::low &&
                                  (samples[n].time - latest) / periods_of_a_pause <= period;
             ++n) {
            if (clock_rises(samples, n)) {
                latest = samples[n].time;
                end = n + 1;
                ++late_clocks;
            }
        }
        const int clocks = count_clocks(samples, selection);
        if (clocks == 0 || late_clocks == 0 || late_clocks > 2 * bits ||
            (clocks + late_clocks) % bits != 0) {
            return Mended::nothing;
        }
        // The last bit needs its hold time too.
        const bool has_room =
            end + 1 < samples.size() && samples[end + 1].pins[Pin::cs] != Level::low;
        for (std::size_t n = selection.last; n < end + (has_room ? 1 : 0); ++n) {
            samples[n].pins.set(Pin::cs, false);
        }
        return clocks % bits != 0 ? Mended::an_odd_shape : Mended::something;
    });
}

} // namespace

Variants select_early(const Recording& recording) {
    if (!is_spi(recording.bus()) || !recording.has_edges()) {
        return {};
    }
    return {{{Mistake::select_early,
              "the chip select is released while the last bits are still being shifted out",
              "wait until the transmitter is idle, and not only its buffer empty, before releasing "
              "the chip select"},
             deselect_late,
             Reach::own_shape}};
}

} // namespace lcdsim::detail::causes
