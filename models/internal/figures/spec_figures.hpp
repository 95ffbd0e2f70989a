// Figures that follow from a BusSpec.
#pragma once

#include <lcdsim/findings.hpp>

#include <algorithm>
#include <vector>

namespace lcdsim::detail {

/// The limit of a timing rule; zero if the bus has none.
inline Time minimum(const BusSpec& spec, Rule rule) {
    return spec.limit(rule).value_or(Limit{}).minimum;
}

/// The rules for which the bus has a limit.
inline std::vector<Rule> timing_rules(const BusSpec& spec) {
    std::vector<Rule> rules;
    for (std::size_t n = 0; n < timing_rule_count; ++n) {
        if (spec.limits[n]) {
            rules.push_back(static_cast<Rule>(n));
        }
    }
    return rules;
}

constexpr bool is_reset_rule(Rule rule) {
    return rule == Rule::reset_width || rule == Rule::reset_recovery;
}

constexpr bool can_read(const BusSpec& spec, Register reg) {
    return reg == Register::data ? spec.reads_data : spec.reads_status;
}

/// Whether each word begins with the level of A0.
constexpr bool has_ninth_bit(const BusSpec& spec) {
    return spec.bus == Bus::spi3 && spec.spi3_framing == Spi3Framing::ninth_bit;
}

constexpr int spi_word_bits(const BusSpec& spec) { return has_ninth_bit(spec) ? 9 : 8; }

/// Eight bits and the acknowledge.
inline constexpr int i2c_byte_clocks = 9;

/// The clocks of one word on a serial bus.
inline int word_clocks(const BusSpec& spec) {
    return spec.bus == Bus::i2c ? i2c_byte_clocks : spi_word_bits(spec);
}

/// The shortest legal time from a write to the next word.
inline Time write_time(const BusSpec& spec) {
    if (!is_parallel(spec.bus)) {
        return word_clocks(spec) *
               std::max(minimum(spec, Rule::clock_period),
                        minimum(spec, Rule::clock_high) + minimum(spec, Rule::clock_low));
    }
    return std::max(minimum(spec, Rule::write_cycle),
                    minimum(spec, Rule::write_active) + minimum(spec, Rule::write_idle));
}

/// The same for a read.
inline Time read_time(const BusSpec& spec) {
    if (!is_parallel(spec.bus)) {
        return write_time(spec);
    }
    const Time active = std::max(minimum(spec, Rule::read_active), spec.access_time);
    return std::max(minimum(spec, Rule::read_cycle), active + minimum(spec, Rule::read_idle));
}

} // namespace lcdsim::detail
