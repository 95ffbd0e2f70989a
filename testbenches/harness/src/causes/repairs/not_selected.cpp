// The chip select never goes low.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {
namespace {

/// A gap of the record may cut a word, and only a deselection brings the chip back into step.
std::optional<Repaired> hold_select(const Recording& recording) {
    std::optional<Repaired> repaired =
        altering_levels([](Pins& pins) { pins.set(Pin::cs, false); })(recording);
    Samples& samples = repaired->traffic.samples;
    for (const Transfer& transfer : recording.transfers()) {
        // The twin is to be in step for the first whole transfer.
        const Range range = inputs_of(samples, transfer);
        if (const std::size_t end = transfer.is_cut ? range.last : range.first;
            transfer.follows_gap && end > 0) {
            std::array pulse{samples[end - 1], samples[end - 1]};
            pulse[0].pins.set(Pin::cs, true);
            pulse[0].time += tick;
            pulse[1].time += 2 * tick;
            samples.insert(samples.begin() + static_cast<std::ptrdiff_t>(end), pulse.begin(),
                           pulse.end());
        }
    }
    return repaired;
}

} // namespace

Variants not_selected(const Recording& recording) {
    const Samples& samples = recording.at(Layer::edges).samples;
    const auto selects = [](PinSample sample) { return sample.pins[Pin::cs] == Level::low; };
    if (samples.empty() || std::any_of(samples.begin(), samples.end(), selects)) {
        return {};
    }
    return {{{Mistake::not_selected, "the chip select never goes low, so the chip ignores the bus",
              "drive the chip select low during each transfer, or tie it low; check that it is the "
              "right pin, and an output"},
             hold_select,
             Reach::whole_run}};
}

} // namespace lcdsim::detail::causes
