#include "base/archive.hpp"

#include "figures/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace lcdsim::detail {
namespace {

constexpr std::array<std::uint8_t, 6> signature{'l', 'c', 'd', 's', 'i', 'm'};
constexpr std::size_t header_size = signature.size() + 1;
constexpr std::size_t longest_text = 1 << 16;

/// FNV-1a, least significant byte first.
std::array<std::uint8_t, Archive::checksum_size> checksum(const std::vector<std::uint8_t>& bytes) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const std::uint8_t value : bytes) {
        hash = (hash ^ value) * 0x100000001B3;
    }
    std::array<std::uint8_t, Archive::checksum_size> result{};
    for (std::uint8_t& value : result) {
        value = byte(hash);
        hash >>= 8;
    }
    return result;
}

} // namespace

Archive::Archive(Time now)
    : bytes_{signature.begin(), signature.end()}, now_{now}, loading_{false} {
    bytes_.push_back(newest_format);
}

Archive::Archive(Time now, const std::vector<std::uint8_t>& state)
    : position_{header_size}, now_{now}, loading_{true} {
    if (state.size() < header_size + checksum_size ||
        !std::equal(signature.begin(), signature.end(), state.begin())) {
        throw Error{"this is not a state that Chip::save() gave"};
    }
    format_ = state[signature.size()];
    if (format_ < 1 || format_ > newest_format) {
        throw Error{fmt::format("the saved state has format {}; this release reads formats 1 to {}",
                                format_, newest_format)};
    }
    const auto stored_sum = state.end() - checksum_size;
    bytes_.assign(state.begin(), stored_sum);
    const auto sum = checksum(bytes_);
    if (!std::equal(sum.begin(), sum.end(), stored_sum)) {
        throw Error{"the saved state is damaged: its checksum is wrong"};
    }
}

// Seven bits a byte, with the sign in the lowest bit.
std::int64_t Archive::number(std::int64_t value, std::int64_t low, std::int64_t high) {
    std::uint64_t code = 0;
    if (!loading_) {
        code = (static_cast<std::uint64_t>(value) << 1) ^ (value < 0 ? ~std::uint64_t{} : 0);
        for (; code >= 0x80; code >>= 7) {
            bytes_.push_back(byte(code | 0x80));
        }
        bytes_.push_back(byte(code));
        return value;
    }
    for (int shift = 0;; shift += 7) {
        require(position_ < bytes_.size() && shift < 64);
        const std::uint8_t next = bytes_[position_++];
        code |= std::uint64_t{next & 0x7FU} << shift;
        if (next < 0x80) {
            break;
        }
    }
    value = static_cast<std::int64_t>((code >> 1) ^ (0 - (code & 1)));
    require(value >= low && value <= high);
    return value;
}

void Archive::memory(std::vector<std::uint8_t>& values, std::uint8_t high) {
    for (auto run = values.begin(); run != values.end();) {
        std::uint8_t value = *run;
        const auto differs = [&](std::uint8_t next) { return next != value; };
        auto length = loading_ ? 1 : std::find_if(run, values.end(), differs) - run;
        field(value, 0, high);
        field(length, 1, values.end() - run);
        run = std::fill_n(run, length, value);
    }
}

void Archive::real(double& value, double low, double high) {
    std::int64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    field(bits, std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max());
    std::memcpy(&value, &bits, sizeof bits);
    require(value >= low && value <= high);
}

void Archive::text(std::string& value) {
    std::size_t size = std::min(value.size(), longest_text);
    field(size, 0, longest_text);
    if (loading_) {
        value.resize(size);
    }
    for (std::size_t n = 0; n < size; ++n) {
        value[n] = static_cast<char>(number(byte(value[n]), 0, 0xFF));
    }
}

void Archive::length(Time& value, Time low, Time high) {
    value = Time{number(value.count(), low.count(), high.count())};
}

void Archive::moment(Time& value) {
    Time age = std::clamp(now_ - value, Time{}, -long_ago);
    length(age, Time{}, -long_ago);
    if (loading_) {
        value = age == -long_ago ? long_ago : now_ - age;
    }
}

void Archive::identity(const std::string& fact) {
    std::string stored = fact;
    text(stored);
    if (stored != fact) {
        throw Error{fmt::format("the state was saved from {}, and this is {}", stored, fact)};
    }
}

void Archive::append_checksum(std::vector<std::uint8_t>& bytes) {
    for (const std::uint8_t value : checksum(bytes)) {
        bytes.push_back(value);
    }
}

std::vector<std::uint8_t> Archive::seal() {
    append_checksum(bytes_);
    return std::move(bytes_);
}

void Archive::expect_end() const { require(position_ == bytes_.size()); }

void Archive::require(bool consistent) const {
    if (loading_ && !consistent) {
        throw Error{fmt::format("the saved state is damaged near byte {}", position_)};
    }
}

} // namespace lcdsim::detail
