// Two wires are crossed.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {
namespace {

std::uint32_t with_bits_swapped(std::uint32_t bits, Pin a, Pin b) {
    const std::uint32_t differ = (bits >> at(a) ^ bits >> at(b)) & 1U;
    return bits ^ (differ << at(a) | differ << at(b));
}

auto swapping(Pin a, Pin b) {
    return altering_levels([=](Pins& levels) {
        levels = {with_bits_swapped(levels.high, a, b), with_bits_swapped(levels.unknown, a, b)};
    });
}

/// This pair leaves little but 00h and FFh, which may well be commands. It has a shape, though: A0
/// moves more often than the data.
std::optional<Repaired> swap_a0_and_data(const Recording& recording) {
    const Samples& samples = recording.at(Layer::edges).samples;
    std::optional<Repaired> repaired = swapping(Pin::a0, Pin::sda)(recording);
    int excess = 0;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const traffic::LevelChange change = change_at(samples, n);
        excess -= change.moved(mask_of(Pin::sda)) ? 1 : 0;
        if (change.moved(mask_of(Pin::a0)) && ++excess > word_bits(recording.bus())) {
            mark_odd(*repaired, recording, samples[n].time);
        }
    }
    return excess > 0 ? repaired : std::nullopt;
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
            } else if (recording.has_edges() && a == Pin::a0 && b == Pin::sda) {
                variants.push_back({cause, swap_a0_and_data, Reach::whole_run});
            } else if (recording.has_edges()) {
                // Only pins of one peripheral can change places while the firmware runs.
                const bool is_wired =
                    a == Pin::rst || b < Pin::rst || (a == Pin::a0 && b == Pin::scl);
                variants.push_back(
                    {cause, swapping(a, b), is_wired ? Reach::whole_run : Reach::any_transfers});
            }
        }
    }
    return variants;
}

} // namespace lcdsim::detail::causes
