// The chip select never goes low.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {

Variants not_selected(const Recording& recording) {
    const Samples& samples = recording.at(Layer::edges).samples;
    const auto selects = [](PinSample sample) { return sample.pins[Pin::cs] == Level::low; };
    if (samples.empty() || std::any_of(samples.begin(), samples.end(), selects)) {
        return {};
    }
    return {{{Mistake::not_selected, "the chip select never goes low, so the chip ignores the bus",
              "drive the chip select low during each transfer, or tie it low; check that it is the "
              "right pin, and an output"},
             altering_levels([](Pins& pins) { pins.set(Pin::cs, false); }),
             Reach::whole_run}};
}

} // namespace lcdsim::detail::causes
