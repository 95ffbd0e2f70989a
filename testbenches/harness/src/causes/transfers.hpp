// Divides a traffic into the transfers that a mistake can strike.
#pragma once

#include "record/record.hpp"
#include "traffic/serial_decoders.hpp"

#include <algorithm>

namespace lcdsim::detail::causes {

using record::Traffic;
using CallKind = WordCall::Kind;

/// The bus has been left alone for so long between two updates, or for a wait.
inline constexpr Time least_pause = record::Stretch::long_pause;

/// The inputs up to a deselection, a STOP, a change of A0, a burst or a pause.
struct Transfer {
    Time begin{}; ///< Its first input,
    Time end{};   ///< and its last.
    bool follows_pause = false;
    bool follows_gap = false;
    bool is_cut = false; ///< The gap may have taken its beginning.
};

/// In order of time. Every input is in one of them.
using Transfers = std::vector<Transfer>;

Transfers transfers_of(const record::Excerpt& excerpt, const BusSpec& spec);

/// The place of the transfer that holds `time`, or of the last one before it.
std::size_t transfer_at(const Transfers& transfers, Time time);

/// The place of the first input at or after `time`.
template <typename Input>
std::size_t first_from(const std::vector<Input>& inputs, Time time) {
    const auto is_earlier = [time](const Input& input) { return input.time < time; };
    return static_cast<std::size_t>(std::partition_point(inputs.begin(), inputs.end(), is_earlier) -
                                    inputs.begin());
}

/// The places in a list from `first` up to `last`, which is not among them.
struct Range {
    std::size_t first = 0;
    std::size_t last = 0;

    [[nodiscard]] std::size_t size() const { return last - first; }
};

template <typename Input>
Range inputs_of(const std::vector<Input>& inputs, const Transfer& transfer) {
    return {first_from(inputs, transfer.begin), first_from(inputs, transfer.end + Time{1})};
}

/// What sample `n` changes. X and Z count as high.
inline traffic::LevelChange change_at(const std::vector<PinSample>& samples, std::size_t n) {
    const auto levels = [](Pins pins) { return pins.high | pins.unknown; };
    return {levels(samples[n > 0 ? n - 1 : 0].pins), levels(samples[n].pins)};
}

inline constexpr traffic::SpiLines spi_lines{Pins::mask(Pin::scl), Pins::mask(Pin::sda),
                                             Pins::mask(Pin::cs)};
inline constexpr traffic::I2cLines i2c_lines{Pins::mask(Pin::scl), Pins::mask(Pin::sda)};

} // namespace lcdsim::detail::causes
