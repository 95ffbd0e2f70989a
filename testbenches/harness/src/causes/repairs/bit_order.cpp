// The bits of each word are in the reverse order.
#include "causes/repairs/altering.hpp"

namespace lcdsim::detail::causes {

Variants bit_order(const Recording& recording) {
    const BusSpec& spec = recording.spec();
    const int bits = word_bits(spec.bus);
    const auto reverse_words =
        mapping_words([bits](unsigned value) { return reversed_bits(value, bits); });
    if (is_parallel(spec.bus)) {
        return {
            {{Mistake::bit_order,
              fmt::format("the data bus is wired the other way round: D0 carries bit {}", bits - 1),
              "wire bit 0 to D0"},
             reverse_words}};
    }
    const Cause cause{Mistake::bit_order,
                      "the master sends the low bit first, but the chip takes the top bit first",
                      "send the top bit first (MSB first)"};
    Variants variants{{cause, reverse_words}};
    // The master may reverse its framing too.
    if (spec.bus != Bus::spi4) {
        const int frame_bits = spi_word_bits(spec);
        const CallKind kind = spec.bus == Bus::i2c ? CallKind::i2c_write : CallKind::spi_write;
        variants.push_back(
            {cause, altering_calls(Layer::frames, kind, [frame_bits](WordCall& call) {
                 call.value = static_cast<std::uint16_t>(reversed_bits(call.value, frame_bits));
             })});
        variants.back().least_kept = spec.bus == Bus::spi3 && !has_ninth_bit(spec) ? 0.25 : 1;
    }
    return variants;
}

} // namespace lcdsim::detail::causes
