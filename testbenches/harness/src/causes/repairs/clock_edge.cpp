// The SPI master is in another mode than the chip.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {
namespace {

/// Whether the data changes with the rising edge of the clock, or while that is high.
bool shifts_at_rising_edge(const Samples& samples, Range selection) {
    int balance = 0;
    int pending = 0; ///< Counts once another edge of the clock has come.
    bool has_begun = false;
    for (std::size_t n = selection.first; n < selection.last; ++n) {
        const traffic::LevelChange change = change_at(samples, n);
        if (change.moved(mask_of(Pin::scl))) {
            has_begun = true;
            balance += std::exchange(pending, 0);
        }
        if (has_begun && change.moved(mask_of(Pin::sda))) {
            pending += change.is_high(mask_of(Pin::scl)) ? 1 : -1;
        }
    }
    return balance > 0;
}

/// In mode 2 the words arrive whole, but the data changes just after the edge that takes it.
bool lacks_hold_time(const Samples& samples, Range selection, Time limit) {
    Time last_rise = long_ago;
    for (std::size_t n = selection.first; n < selection.last; ++n) {
        last_rise = clock_rises(samples, n) ? samples[n].time : last_rise;
        if (change_at(samples, n).moved(mask_of(Pin::sda)) && samples[n].time - last_rise < limit) {
            return true;
        }
    }
    return false;
}

std::optional<Repaired> use_other_edge(const Recording& recording) {
    const Samples& given = recording.at(Layer::edges).samples;
    const Time hold = minimum(recording.spec(), Rule::data_hold);
    Repaired inverted = copy_of(recording, Layer::edges);
    for (PinSample& sample : inverted.traffic.samples) {
        invert(sample.pins, Pin::scl);
    }
    Scope struck;
    const Transfers& transfers = recording.transfers();
    for (std::size_t n = 0; n < transfers.size(); ++n) {
        const Range range = inputs_of(given, transfers[n]);
        if (shifts_at_rising_edge(given, range)) {
            extend(struck, n);
            if (given[range.last - 1].pins[Pin::scl] == Level::high &&
                lacks_hold_time(given, range, hold)) {
                mark_odd(inverted, recording, transfers[n].begin);
            }
        }
    }
    if (struck.empty()) {
        return std::nullopt;
    }
    inverted.traffic = spliced(recording.at(Layer::edges), inverted.traffic, struck, transfers);
    return inverted;
}

/// Where a selection begins with the clock low, ends with it high, and has one edge too many.
std::optional<Repaired> raise_clock_early(const Recording& recording) {
    const int bits = spi_word_bits(recording.spec());
    return mend_selections(recording, [bits](Samples& samples, Range selection) {
        const auto is_high = [&](std::size_t n) {
            return samples[n].pins[Pin::scl] == Level::high;
        };
        const std::size_t before = selection.first > 0 ? selection.first - 1 : 0;
        const int clocks = count_clocks(samples, selection);
        if (clocks < bits || clocks % bits != 1 || is_high(before) ||
            !is_high(selection.last - 1)) {
            return Mended::nothing;
        }
        for (std::size_t n = before; !is_high(n); ++n) {
            samples[n].pins.set(Pin::scl, true);
        }
        return Mended::an_odd_shape;
    });
}

} // namespace

Variants clock_edge(const Recording& recording) {
    if (!is_spi(recording.bus()) || !recording.has_edges()) {
        return {};
    }
    return {
        {{Mistake::clock_edge,
          "the data is meant for the clock's falling edge (SPI mode 1 or 2), but the chip takes "
          "it at the rising edge",
          "use SPI mode 0 or 3"},
         use_other_edge,
         Reach::own_shape},
        {{Mistake::clock_edge,
          "the clock rises to its idle level after the chip is selected, and the chip counts "
          "that as a bit",
          "set the clock's idle level before selecting the chip"},
         raise_clock_early,
         Reach::own_shape}};
}

} // namespace lcdsim::detail::causes
