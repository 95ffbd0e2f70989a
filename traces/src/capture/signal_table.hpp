// The signals that a capture declares, whatever its format.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

namespace lcdsim::detail::capture {

inline constexpr std::size_t max_signals = 2'000'000; ///< Scopes count too.
inline constexpr std::size_t max_scope_depth = 256;
inline constexpr std::size_t max_name_length = 4096;
inline constexpr std::size_t max_total_name_length = std::size_t{128} << 20;
inline constexpr int max_signal_width = 1 << 20;

/// A stream of values in a capture: a VCD identifier or a CSV column. Aliases share one.
using Channel = std::uint32_t;

/// The indices of a vector's bits. The left one is the most significant, be it higher or lower.
struct BitRange {
    int left = 0;
    int right = 0;

    [[nodiscard]] int width() const { return std::abs(left - right) + 1; }
    [[nodiscard]] int index_at(int offset) const {
        return right + (left < right ? -offset : offset);
    }
    [[nodiscard]] int offset_of(int index) const {
        return left < right ? right - index : index - right;
    }
    [[nodiscard]] bool holds(int index) const {
        return offset_of(index) >= 0 && offset_of(index) < width();
    }
};

struct RangedName {
    std::string_view name;
    BitRange range;
};

/// Splits "bus[7:0]", "bus [3]", "bus[7..0]", "bus(3)" or "bus<3>". Empty if the text ends in no
/// such range.
std::optional<RangedName> split_range(std::string_view text);

struct Signal {
    enum class Kind : std::uint8_t {
        bits,
        number,        ///< Has as many bits as are asked of it.
        bit_or_number, ///< A column that may hold either, to judge by its first value.
        not_logic,     ///< A real, a string, an event, or a variable that is not understood.
    };

    std::string name; ///< Without its scope and range.
    Channel channel = 0;
    BitRange range;
    Kind kind = Kind::bits;
    std::uint32_t scope = 0;

    [[nodiscard]] bool may_be_one_bit() const {
        return kind == Kind::bit_or_number || (kind == Kind::bits && range.width() == 1);
    }
};

/// Whether the character stands between a scope and a name.
constexpr bool ends_scope(char c) { return c == '.' || c == '/' || c == '|'; }

/// The members that add to it throw Error, without a place, at the limits above.
class SignalTable {
public:
    /// How well a name fits a signal; a later one is better.
    enum class Match : std::uint8_t { none, loose_tail, loose_path, exact_tail, exact_path };

    void enter_scope(std::string_view name);
    void leave_scope();

    /// Adds the signal to the scope entered last.
    void add(Signal signal);

    /// Counts a name that the reader keeps for itself against max_total_name_length.
    void count_name(std::string_view name);

    [[nodiscard]] const std::deque<Signal>& signals() const { return signals_; }

    /// Such as "tb.dut.bus".
    [[nodiscard]] std::string path(const Signal& signal) const;

    /// The length of that path, which is quicker to find.
    [[nodiscard]] std::size_t path_length(const Signal& signal) const {
        return scopes_[signal.scope].path_length + signal.name.size();
    }

    /// `wanted` may be the path or a tail of it. A loose match differs in letter case or in the
    /// marks between scopes, or has spaces for underscores.
    [[nodiscard]] Match match(const Signal& signal, std::string_view wanted) const;

private:
    struct Scope {
        std::string name;
        std::uint32_t parent = 0;
        std::size_t path_length = 0; ///< With the point that follows it.
    };

    static constexpr std::uint32_t root = 0;

    void count_entry(std::string_view name);

    std::deque<Signal> signals_;
    std::deque<Scope> scopes_{Scope{}};
    std::uint32_t current_ = root;
    std::size_t depth_ = 0;
    std::size_t name_length_ = 0;
};

} // namespace lcdsim::detail::capture
