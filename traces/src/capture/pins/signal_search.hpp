// Finding the bits that a user means by "sck", "tb.dut.bus", "port[11:4]" or "#3".
#pragma once

#include "capture/signal_table.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdsim::detail::capture {

struct SignalBit {
    const Signal* signal = nullptr;
    int offset = 0; ///< From the least significant bit.

    /// All names of one net are equal.
    [[nodiscard]] std::pair<Channel, int> net() const { return {signal->channel, offset}; }
    friend bool operator==(SignalBit a, SignalBit b) { return a.net() == b.net(); }
};

/// A bit as a pin sees it.
struct PinSignal {
    SignalBit bit;
    bool inverted = false;

    friend bool operator==(PinSignal a, PinSignal b) { return !(a < b || b < a); }
    friend bool operator<(PinSignal a, PinSignal b) {
        return std::pair{a.bit.net(), a.inverted} < std::pair{b.bit.net(), b.inverted};
    }
};

/// The first bits that may each be a pin, one for each net.
std::vector<SignalBit> channels_of(const SignalTable& table, std::size_t most);

/// The searches throw Error, without a place, for a name that fits several different signals or
/// one that carries no logic levels.
class SignalSearch {
public:
    using Signals = std::vector<const Signal*>;

    /// Signals in `scope`, if it is not empty, go before others of the same name.
    SignalSearch(const SignalTable& table, std::string scope)
        : table_{table}, scope_{std::move(scope)} {}

    /// The bits of a signal or of a part of it, the least significant first; empty if there is no
    /// such signal. A vector may also be stored bit by bit, as "bus[0]" or "bus0" and so on.
    [[nodiscard]] std::vector<SignalBit> find(std::string_view text) const;

    /// Whether a logic signal has this name, be it ambiguous or not.
    [[nodiscard]] bool has(std::string_view name) const;

    /// Whether it begins with a "!" that is no part of a name; a channel may be called "!CS".
    [[nodiscard]] bool is_inverted(std::string_view text) const {
        return text.substr(0, 1) == "!" && !has(text);
    }

    /// Such as "tb.dut.bus[3]". A column that may be one bit has no index 0 unless it is a word.
    [[nodiscard]] std::string name_of(SignalBit bit, bool is_word = false) const;

    /// Its name, or its number if --map could not take that name.
    [[nodiscard]] std::string map_name_of(SignalBit bit) const;

    /// "the capture has a, b and c", beginning with the names most like `wanted`.
    [[nodiscard]] std::string candidates(std::string_view wanted) const;

    /// "a, b and c".
    [[nodiscard]] std::string list(const Signals& signals) const;

private:
    [[nodiscard]] Signals named(std::string_view name) const;
    [[nodiscard]] Signals best_matches(std::string_view name) const;
    [[nodiscard]] std::vector<SignalBit> whole(std::string_view name, const Signals& found) const;
    [[nodiscard]] std::vector<SignalBit> part(std::string_view name, BitRange range) const;
    [[nodiscard]] std::optional<SignalBit> only_bit(std::string_view name, const Signals& found,
                                                    int index) const;
    [[noreturn]] void refuse_ambiguous(std::string_view name, const Signals& found) const;

    const SignalTable& table_;
    std::string scope_;
};

} // namespace lcdsim::detail::capture
