// The signals of a waveform, apart from any file format.
#pragma once

#include <lcdsim/types.hpp>

#include <cstdint>
#include <cstring>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail {

/// A place in SignalTable::signals.
using SignalId = std::uint32_t;

/// The value of a signal of any kind, small enough to copy and compare in one step.
class Value {
public:
    /// Bits that are all X, no text, or not a number.
    constexpr Value() = default;

    /// Four-state bits, coded as in Pins. A text's value is its place in SignalTable::texts.
    static constexpr Value bits(std::uint32_t high, std::uint32_t unknown = 0) {
        return Value{std::uint64_t{unknown} << half | high};
    }

    static Value real(double number) {
        Value value;
        std::memcpy(&value.code_, &number, sizeof number);
        return value;
    }

    [[nodiscard]] constexpr std::uint64_t code() const { return code_; }
    [[nodiscard]] constexpr std::uint32_t high() const { return static_cast<std::uint32_t>(code_); }
    [[nodiscard]] constexpr std::uint32_t unknown() const {
        return static_cast<std::uint32_t>(code_ >> half);
    }

    [[nodiscard]] constexpr Level level(int bit) const {
        return Pins{high(), unknown()}[static_cast<Pin>(bit)];
    }

    [[nodiscard]] double number() const {
        double number = 0;
        std::memcpy(&number, &code_, sizeof number);
        return number;
    }

    friend constexpr bool operator==(Value a, Value b) { return a.code_ == b.code_; }
    friend constexpr bool operator!=(Value a, Value b) { return a.code_ != b.code_; }

private:
    static constexpr int half = 32;

    constexpr explicit Value(std::uint64_t code) : code_{code} {}

    std::uint64_t code_ = std::numeric_limits<std::uint64_t>::max();
};

struct Signal {
    enum class Scope : std::uint8_t {
        bus,
        word,
        decoder,
        findings,
        intervals,
        rules,
        scan,
        supply,
        pads
    };

    enum class Kind : std::uint8_t {
        bits,
        number,
        text,  ///< ASCII in a vector, eight bits a character.
        event, ///< Its value counts the times that it happened.
        volts,
        nanoseconds,
    };

    Scope scope = Scope::bus;
    std::string name;
    Kind kind = Kind::bits;
    int width = 1;
};

constexpr bool is_real(Signal::Kind kind) {
    return kind == Signal::Kind::volts || kind == Signal::Kind::nanoseconds;
}

std::string_view name_of(Signal::Scope scope);

struct SignalTable {
    std::vector<Signal> signals;    ///< Those of a scope stand together.
    std::vector<std::string> texts; ///< Grows as new texts turn up.

    /// As many characters of the text as fit in the signal.
    [[nodiscard]] std::string_view text(SignalId signal, Value value) const;
};

} // namespace lcdsim::detail
