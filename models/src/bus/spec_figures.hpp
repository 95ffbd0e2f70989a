// Figures that follow from a BusSpec.
#pragma once

#include <lcdsim/findings.hpp>

namespace lcdsim::detail {

/// The limit of a timing rule; zero if the bus has none.
inline Time minimum(const BusSpec& spec, Rule rule) {
    return spec.limit(rule).value_or(Limit{}).minimum;
}

/// Whether each word begins with the level of A0.
constexpr bool has_ninth_bit(const BusSpec& spec) {
    return spec.bus == Bus::spi3 && spec.spi3_framing == Spi3Framing::ninth_bit;
}

constexpr int spi_word_bits(const BusSpec& spec) { return has_ninth_bit(spec) ? 9 : 8; }

} // namespace lcdsim::detail
