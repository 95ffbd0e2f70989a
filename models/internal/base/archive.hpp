// The encoding of saved state.
#pragma once

#include <lcdsim/types.hpp>

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <type_traits>
#include <vector>

namespace lcdsim::detail {

/// Saves or loads, so that each part lists its fields once. Every field comes with its range, and a
/// value outside it throws Error: no state, however it was made, can lead a model out of bounds.
///
/// The order of the calls is the format. A new field needs a new format, and a value to take when
/// an older one is loaded.
class Archive {
public:
    static constexpr int newest_format = 3;
    static constexpr std::size_t checksum_size = 8;
    static void append_checksum(std::vector<std::uint8_t>& bytes);

    /// A state that never leaves the process can do without.
    enum class Checksum : std::uint8_t { used, skipped };

    /// Saves. Moments are stored relative to `now`.
    explicit Archive(Time now, std::size_t expected_size = 0);

    /// Loads, after checking the signature, the version and the checksum. `state` is not copied.
    Archive(Time now, const std::vector<std::uint8_t>& state, Checksum checksum = Checksum::used);
    Archive(Time now, std::vector<std::uint8_t>&& state, Checksum checksum = {}) = delete;

    [[nodiscard]] bool loading() const { return state_ != nullptr; }
    [[nodiscard]] bool has_format(int format) const { return format_ >= format; }
    [[nodiscard]] Time now() const { return now_; }

    template <typename T>
    void field(T& value, std::common_type_t<T> low, std::common_type_t<T> high) {
        value =
            static_cast<T>(number(static_cast<std::int64_t>(value), static_cast<std::int64_t>(low),
                                  static_cast<std::int64_t>(high)));
    }

    /// Fields for which any value of their type will do: bool and unsigned up to 32 bits.
    template <typename... T>
    void fields(T&... values) {
        static_assert(((std::is_unsigned_v<T> && sizeof(T) <= 4) && ...));
        (field(values, T{}, std::numeric_limits<T>::max()), ...);
    }

    /// Registers that are `count` bits wide.
    template <typename... T>
    void bits(int count, T&... values) {
        (field(values, T{}, static_cast<T>((1 << count) - 1)), ...);
    }

    template <std::size_t Size>
    void flags(std::bitset<Size>& set) {
        unsigned long value = set.to_ulong();
        bits(Size, value);
        set = value;
    }

    template <typename Bytes>
    void bytes(Bytes& values, std::uint8_t high = 0xFF) {
        for (std::uint8_t& value : values) {
            field(value, 0, high);
        }
    }

    /// A large memory.
    void memory(std::vector<std::uint8_t>& values, std::uint8_t high = 0xFF);

    void counter(std::uint64_t& value) { field(value, 0, std::uint64_t{1} << 62); }
    void pins(Pins& value) { fields(value.high, value.unknown); }
    void real(double& value, double low, double high);
    void text(std::string& value);
    void length(Time& value, Time low, Time high);

    /// A point in time up to the present, or long_ago.
    void moment(Time& value);

    /// Stores a fact about the chip; on loading, refuses a state that has another.
    void identity(const std::string& fact);

    /// Ends saving.
    std::vector<std::uint8_t> seal(Checksum checksum = Checksum::used);

    /// Ends loading.
    void expect_end() const;

    /// On loading, refuses the state unless its fields agree with each other.
    void require(bool consistent) const {
        if (loading() && !consistent) {
            refuse();
        }
    }

private:
    /// A memory of formats 1 and 2, which have runs of equal bytes.
    void load_runs(std::vector<std::uint8_t>& values, std::uint8_t high);
    std::int64_t number(std::int64_t value, std::int64_t low, std::int64_t high);
    [[noreturn]] void refuse() const;

    std::vector<std::uint8_t> saved_;
    const std::uint8_t* state_ = nullptr; ///< What is being loaded.
    std::size_t position_ = 0;
    std::size_t end_ = 0; ///< Of the fields in `state_`.
    Time now_;
    int format_ = newest_format;
};

/// Copies what a part would save to another of its kind.
template <typename Part>
void copy_state(Part& from, Part& to, Time now) {
    Archive saving{now};
    from.archive(saving);
    const std::vector<std::uint8_t> state = saving.seal();
    Archive loading{now, state};
    to.archive(loading);
}

} // namespace lcdsim::detail
