#include "capture/pins/pin_guess.hpp"

#include "figures/spec_figures.hpp"

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

/// One for each net that is no known pin, and at most one more than can be surveyed.
std::vector<SignalBit> other_bits(const SignalSearch& search, const KnownPins& known) {
    constexpr int channels_in_number = 16;
    std::vector<SignalBit> bits;
    const auto add = [&](SignalBit bit) {
        const auto is_pin = [&](const auto& pin) {
            return pin.second && pin.second->bit.is_same_net(bit);
        };
        const auto is_alias = [&](SignalBit other) { return other.is_same_net(bit); };
        if (bits.size() <= max_probes && std::none_of(known.begin(), known.end(), is_pin) &&
            std::none_of(bits.begin(), bits.end(), is_alias)) {
            bits.push_back(bit);
        }
    };
    const auto& signals = search.table().signals();
    for (const Signal& signal : signals) {
        if (signals.size() == 1 && signal.kind != Signal::Kind::not_logic) {
            // All the channels come as one number.
            for (int offset = 0; offset < std::min(signal.range.width(), channels_in_number);
                 ++offset) {
                add({&signal, offset});
            }
        } else if (signal.may_be_one_bit()) {
            add({&signal, 0});
        }
    }
    return bits;
}

} // namespace

SpiShape spi_shape_of(const BusSpec& spec) {
    return {has_ninth_bit(spec) ? 9U : 8U, spec.bus == Bus::spi4};
}

PinGuesser::PinGuesser(const SignalSearch& search, const Surveyor& surveyor, const KnownPins& known,
                       std::size_t moments) {
    for (const auto& [pin, probe] : known) {
        known_[pin] = {};
        if (probe) {
            known_[pin] = {probes_.size()};
            probes_.push_back(*probe);
        }
    }
    for (const SignalBit bit : other_bits(search, known)) {
        if (probes_.size() < max_probes) {
            spare_.push_back(probes_.size());
            probes_.push_back({bit});
        }
    }
    moments_ = surveyor.record(probes_, moments);
}

bool PinGuesser::has_few_others(const SignalSearch& search, const KnownPins& known) {
    const std::size_t count = other_bits(search, known).size();
    return count > 0 && count + known.size() <= max_probes;
}

GuessedPins PinGuesser::on_spi(SpiShape shape) const {
    return with_reset(find_spi_roles(moments_, known_, spare_, shape));
}

GuessedPins PinGuesser::on_i2c() const {
    return with_reset(find_i2c_roles(moments_, known_, spare_));
}

GuessedPins PinGuesser::with_reset(Roles roles) const {
    if (roles.count(Pin::rst) == 0 && !roles[Pin::scl].empty()) {
        roles[Pin::rst] =
            find_resets(moments_, roles[Pin::scl].front(), without_roles(spare_, roles));
    }
    GuessedPins pins;
    for (const auto& [pin, probes] : roles) {
        for (const std::size_t probe : probes) {
            pins[pin].push_back(probes_[probe].bit);
        }
    }
    return pins;
}

} // namespace lcdsim::detail::capture
