// Two wires are crossed.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {
namespace {

std::uint32_t with_bits_swapped(std::uint32_t bits, Pin a, Pin b) {
    const std::uint32_t differ = (bits >> at(a) ^ bits >> at(b)) & 1U;
    return bits ^ (differ << at(a) | differ << at(b));
}

} // namespace

Variants swapped_pins(const Recording& recording) {
    const std::vector<Pin> pins = pins_in_use(recording);
    Variants variants;
    for (auto first = pins.begin(); first != pins.end(); ++first) {
        for (auto second = first + 1; second != pins.end(); ++second) {
            const Pin a = *first;
            const Pin b = *second;
            const Cause cause{
                Mistake::swapped_pins,
                fmt::format("{} and {} are swapped", pin_name(a), pin_name(b)),
                "exchange the two wires, or their pin numbers in the driver or in --map"};
            if (a < Pin::rst) {
                variants.push_back({cause, mapping_words([=](std::uint32_t value) {
                                        return with_bits_swapped(value, a, b);
                                    })});
            } else if (recording.has_edges()) {
                // Only pins of one peripheral can change places while the firmware runs.
                const bool is_wired =
                    a == Pin::rst || b < Pin::rst || (a == Pin::a0 && is_spi(recording.bus()));
                variants.push_back({cause, altering_levels([=](Pins& levels) {
                                        levels = {with_bits_swapped(levels.high, a, b),
                                                  with_bits_swapped(levels.unknown, a, b)};
                                    }),
                                    is_wired ? Reach::whole_run : Reach::any_transfers});
            }
        }
    }
    return variants;
}

} // namespace lcdsim::detail::causes
